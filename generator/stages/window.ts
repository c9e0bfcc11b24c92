// Code may be given just a window of a grid. Points are located on the whole grid, so no result changes.
import { add, clamp, clampIndex, type Expr, less, mul, named, select, sub, toReal, truncate } from '../ir/expr.js';
import { AxisView, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { capitalize } from '../lists.js';
import { cellsFrom, firstNodeAt, type Location, lastFirstNode, storeLocation } from './locate.js';
import { evenSite, type Family } from './weights.js';

/** Only whole numbers are counted from the window, so nothing rounds that does not on the whole axis. */
function locateInWindow(axis: AxisView, k: number, family: Family): Location {
  const before = axis.field('nodesBefore');
  const onWhole = (name: string, inWindow: Expr): Expr => named(`${name}OnWhole`, add(before, inWindow));
  const cells = named('cells', cellsFrom(axis, axis.coordinate, axis.field('wholeOrigin')));
  const limits = [onWhole('lower', axis.field('lower')), onWhole('upper', axis.field('upper'))] as const;
  const place = named('position', clamp(cells, ...limits));
  const room = { earliest: before, latest: onWhole('lastFirst', lastFirstNode(axis, k)) };
  const first = named('firstOnWhole', firstNodeAt(axis, place, k, family, room));
  return { first: named('first', truncate(sub(first, before))), offset: named('offset', sub(place, first)) };
}

/** For a grid that was made from a window alone. Its stencils slide at the window's ends, as at those of any axis. */
export function locateInWindowStage(k: number, family: Family): Routine {
  const doc = `Finds each point's stencil in a window of an even axis, and its weights for k=${k}.`;
  return routine(`locateInWindowK${k}${capitalize(family.name)}`, doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const location = locateInWindow(axis, k, family);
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
