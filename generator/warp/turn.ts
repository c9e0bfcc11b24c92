// What is done to coordinates once they are worked out.
import { add, div, type Expr, floor, less, max, mul, named, POINT, select, sub } from '../ir/expr.js';
import { at, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { TURN_TABLE } from './tables.js';

/** Doubles of this size lie a half apart, so adding it rounds to a whole or half number. */
const HALVES = 1.5 * 2 ** 51;

/** The nearest whole or half cell, if that is nearer than `rounding`. Otherwise the coordinate itself. */
export function snapped(coordinate: Expr, rounding: Expr): Expr {
  const nearest = named('nearest', sub(add(coordinate, HALVES), HALVES));
  const distance = named('distance', max(sub(coordinate, nearest), sub(nearest, coordinate)));
  return select(less(distance, rounding), nearest, coordinate);
}

export function turnStage(): Routine {
  const doc = 'Moves each coordinate of a column by whole turns towards the middle of a region, and snaps it.';
  return routine('turnCoordinates', doc, ['target', 'table'], (code, target, table) => {
    const entry = (name: keyof typeof TURN_TABLE): Expr => named(name, load(at('io', table, TURN_TABLE[name])));
    const place = at('io', add(target, POINT));
    const given = named('given', load(place));
    const turns = named('turns', floor(add(div(sub(given, entry('middle')), entry('turn')), 0.5)));
    const turned = named('turned', sub(given, mul(entry('turn'), turns)));
    code.eachPoint(COUNT, () => code.store(place, snapped(turned, entry('snapping'))));
  });
}
