// SIMD code may be given just a window of the grid. Points are located on the whole grid, so no result changes.
import { add, clampIndex, less, mul, named, select, sub, toReal } from '../ir/expr.js';
import { AxisView, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';

/** A point with no place, or the spare lane, may have been located anywhere. The clamp keeps its loads in the copy. */
export function enterWindowStage(): Routine {
  const doc = "Counts a located stencil from the window's first node, `start`. No stencil begins after `lastFirst`.";
  return routine('enterWindow', doc, ['axis', 'start', 'lastFirst'], (code, index, start, lastFirst) => {
    const axis = new AxisView(index);
    const valuesPerNode = named('valuesPerNode', toReal(axis.field('stride')));
    const moved = named('moved', sub(load(axis.row('offset')), named('before', mul(toReal(start), valuesPerNode))));
    // The window may run round the end of the axis.
    const extent = named('extent', mul(toReal(axis.field('nodes')), valuesPerNode));
    const within = add(moved, select(less(moved, 0), extent, 0));
    const last = named('last', mul(toReal(lastFirst), valuesPerNode));
    code.eachPoint(COUNT, () => code.store(axis.row('offset'), clampIndex(within, last)));
  });
}
