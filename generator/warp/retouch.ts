// What a warp's options do to its results, while they are still doubles.
import { add, type Expr, equal, isMissing, less, lessOrEqual, mul, named, POINT, select } from '../ir/expr.js';
import { at, COUNT, gridField } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { AVOID_TABLE } from './tables.js';

export function avoidFillStage(): Routine {
  const doc = 'Moves each result that would be rounded to the fill on to the next integer. NaN stays.';
  return routine('avoidFill', doc, ['results', 'table'], (code, results, table) => {
    const entry = (name: keyof typeof AVOID_TABLE): Expr => named(name, load(at('io', table, AVOID_TABLE[name])));
    const place = at('io', add(results, POINT));
    const result = named('result', load(place));
    const neighbour = named('neighbour', select(less(result, entry('fill')), entry('below'), entry('above')));
    const unlessAbove = named('unlessAbove', select(lessOrEqual(result, entry('to')), neighbour, result));
    const moved = named('moved', select(lessOrEqual(entry('from'), result), unlessAbove, result));
    code.eachPoint(named('length', mul(COUNT, gridField('channels'))), () =>
      code.store(place, select(equal(result, entry('outsideMark')), entry('outside'), moved)),
    );
  });
}

export function backgroundStage(): Routine {
  const doc = "Replaces each NaN among the results by its channel's number in the table.";
  return routine('replaceMissing', doc, ['results', 'table'], (code, results, table) => {
    const channels = gridField('channels');
    code.repeat('channel', channels, (channel) => {
      const background = named('background', load(at('io', add(table, channel))));
      const place = at('io', add(named('ofChannel', add(results, channel)), mul(POINT, channels)));
      const result = named('result', load(place));
      code.eachPoint(COUNT, () => code.store(place, select(isMissing(result), background, result)));
    });
  });
}
