// Code may be given just a window of a grid. Points are located on the whole grid, so no result changes.
import { add, clamp, clampIndex, div, floor, less, mul, named, select, sub, toReal, truncate } from '../ir/expr.js';
import { AxisView, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { capitalize } from '../lists.js';
import { type Location, nearestNode, nodeCount, storeLocation } from './locate.js';
import { evenSite, type Family } from './weights.js';

/** Only whole numbers are counted from the window, so nothing rounds that does not on the whole axis. */
function locateInWindow(axis: AxisView, k: number): Location {
  const before = axis.field('nodesBefore');
  const cells = named('cells', div(sub(axis.coordinate, axis.field('wholeOrigin')), axis.field('spacing')));
  const lower = named('lowerOnWhole', add(before, axis.field('lower')));
  const upper = named('upperOnWhole', add(before, axis.field('upper')));
  const place = named('position', clamp(cells, lower, upper));
  const cell = named('cell', floor(place));
  const centred = named('centred', k === 0 ? nearestNode(axis, cell, sub(place, cell)) : sub(cell, (k - 1) / 2));
  const lastFirst = named('lastFirst', sub(nodeCount(axis), k + 1));
  const first = named('first', truncate(clampIndex(sub(centred, before), lastFirst)));
  return { first, offset: named('offset', sub(place, add(first, before))) };
}

/** For a grid that was made from a window alone. Its stencils slide at the window's ends, as at those of any axis. */
export function locateInWindowStage(k: number, family: Family): Routine {
  const doc = `Finds each point's stencil in a window of an even axis, and its weights for k=${k}.`;
  return routine(`locateInWindowK${k}${capitalize(family.name)}`, doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const location = locateInWindow(axis, k);
    storeLocation(code, axis, location, family.weights(k, evenSite(axis, k, location.offset), 0));
  });
}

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
