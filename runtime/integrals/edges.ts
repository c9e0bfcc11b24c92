// Reads the edges of the cells along one axis.
import { type Axis, isOutside, turnOf } from '../grid/axis.js';
import { turner } from '../grid/placing.js';
import { acrossSeams, spanOf } from '../grid/wrap.js';
import { viewList } from '../input/arrays.js';
import { checkSorted, readSortedList } from '../input/sorted-list.js';
import { asScalar } from '../input/times.js';
import { roundingOn } from './stretches.js';

/** A coordinate in place of a list is one cell of no width. */
export interface Edges {
  readonly list: Float64Array;
  readonly isPoint: boolean;
}

/** `cellMeans` takes edges. `integrate` takes limits, which are two edges that may be equal. */
export type EdgeKind = 'edges' | 'limits';

/** Two edges that both lie in a region, and are less than a turn apart, bound the stretch inside it. */
function withinRegion(pair: Float64Array, axis: Axis): Float64Array {
  const turn = turner(axis);
  if (!turn || spanOf(pair) >= turnOf(axis) - roundingOn(axis, pair[0])) return pair;
  const turned = pair.slice();
  turn(turned, 0);
  turn(turned, 1);
  return isOutside(axis.record, turned, 0) || isOutside(axis.record, turned, 1) ? pair : turned;
}

/** On an axis with `wrap`, a list of edges may cross the seam once, as the axis's own list may. */
function withoutSeam(list: Float64Array, axis: Axis): Float64Array {
  if (!axis.wrap) return list;
  if (list.length === 2) return withinRegion(list, axis);
  const unwound = acrossSeams(list, axis.wrap);
  return spanOf(unwound) <= axis.wrap + 2 * roundingOn(axis, list[0]) ? unwound : list;
}

export function readEdges(name: string, given: unknown, axis: Axis, kind: EdgeKind): Edges {
  const scalar = asScalar(given);
  if (scalar !== undefined) return { list: new Float64Array(2).fill(axis.clock.read(scalar)), isPoint: true };
  const view = viewList(name, given, 'a number, ');
  if (view.size < 2 || (kind === 'limits' && view.size > 2)) {
    const expected = kind === 'limits' ? 'two limits' : 'at least two edges';
    throw new RangeError(`${name} must have ${expected}, got ${view.size}. A number evaluates the axis at one place.`);
  }
  const what = `The ${kind} of ${name}`;
  const list = withoutSeam(readSortedList(view, axis.clock, what), axis);
  const areEqualLimits = kind === 'limits' && list[0] === list[1];
  checkSorted(areEqualLimits ? list.subarray(1) : list, what);
  // Only an integral along an axis without turns never divides by the span.
  const needsSpan = kind === 'edges' || turnOf(axis) > 0;
  if (needsSpan && spanOf(list) === Infinity) throw new RangeError(`${what} span more than a number holds.`);
  return { list, isPoint: false };
}
