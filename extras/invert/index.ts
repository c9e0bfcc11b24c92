// The entry `fast-interp/invert`: finds the coordinates at which interpolators take given values.
//
// `invert` searches along one axis. With the values 0, 1, 8, 27 and the value 5, along/cells.ts finds the cell from 1
// to 8, and along/root.ts narrows that cell down to where `f` is 5.
//
// `invertPair` searches a surface. pair/guesses.ts starts near the place, and pair/newton.ts walks from there.
// If that fails, pair/boxes.ts lists every cell that may hold the place, and Newton's method tries each of them.
//
// Both take many points through each step together, so that the runtime evaluates them as one batch. No point's steps
// depend on another's, so a single point and a batch give the same bits.
import { ownCall, type Query, queryOf, readFlag, readInteger, readOptions } from '../../runtime/for-extras.js';
import type { Interpolator } from '../../runtime/index.js';
import { searchAlong } from './along/search.js';
import { searchSurface } from './pair/search.js';
import type { Inverse, InvertOptions, InvertPairOptions, PairInverse } from './types.js';

export type { Inverse, InvertOptions, InvertPairOptions, PairInverse } from './types.js';

function readInterpolator(name: string, given: unknown): Query {
  const query = queryOf(given, name);
  const { channels } = query.grid.settings;
  if (channels === undefined) return query;
  throw new TypeError(`${name} must have one value at each node, but it has channels: ${channels}.`);
}

/**
 * Gives a function that takes the arguments of `f`, with a value in place of one axis's coordinate, and returns the
 * coordinate at which `f` has that value. It lies in the first cell whose nodes enclose the value, and is NaN if none do.
 */
export function invert<D extends number>(f: Interpolator<D>, options?: InvertOptions): Inverse<D> {
  const query = readInterpolator('f', f);
  const { axis: given = 0 } = readOptions(options, ['axis']);
  const axis = readInteger('axis', given, 0, query.grid.axes.length - 1);
  return ownCall(query, searchAlong(query, axis)) as Inverse<D>;
}

/**
 * Gives a function from a place to the two coordinates at which `u` and `v` have it. Both are NaN for a place that
 * the grid does not cover.
 *
 * @param u A 2D interpolator, such as that of the latitudes of a model's nodes.
 * @param v Another on the same axes, such as that of their longitudes.
 */
export function invertPair(u: Interpolator, v: Interpolator, options?: InvertPairOptions): PairInverse {
  const queries = [readInterpolator('u', u), readInterpolator('v', v)] as const;
  const isSphere = readFlag('sphere', readOptions(options, ['sphere']).sphere);
  return ownCall(queries[0], searchSurface(queries, isSphere)) as PairInverse;
}
