// The constructors for even grids.
import { axisFromBounds, type Bounds, countNodes, expectFromBounds, readEnds } from './grid/bounds.js';
import { createGrid } from './grid/grid.js';
import { readMethod } from './grid/method.js';
import { perAxis, readFlag, readOptions, readSettings, SHARED_OPTIONS } from './input/options.js';
import { readValues } from './input/values.js';
import { createInterpolator } from './interpolator.js';
import { EVEN_1D, EVEN_2D, EVEN_3D } from './plan/dispatch.js';
import type { Dispatch } from './types/generated.js';
import type { Channels, Coordinate, GridValues, InterpOptions, Interpolator, PointValue } from './types/public.js';

function describeCall(dimension: number): string {
  const each = (item: string): string => (dimension === 1 ? item : `[${Array(dimension).fill(item).join(', ')}]`);
  const lasts = ['length - 1', '[rows - 1, columns - 1]', '[layers - 1, rows - 1, columns - 1]'][dimension - 1];
  const name = `interp${dimension}d`;
  return (
    `The call is ${name}(a, b, h, values), with the first node, the last node and the spacing. ` +
    `To count the nodes from 0, write ${name}(${each('0')}, ${lasts}, ${each('1')}, values). ` +
    'For lists of coordinates, use interpn([xs, ...], values).'
  );
}

function construct<Result>(
  dimension: number,
  dispatch: Dispatch,
  [a, b, h, given, givenOptions]: readonly unknown[],
): Result {
  if (h === undefined && given === undefined) throw new TypeError(describeCall(dimension));
  const ends = readEnds({ a, b, h }, dimension);
  const options = readOptions(givenOptions, [...SHARED_OPTIONS, 'periodic', 'interiorOnly']);
  const settings = readSettings(options, dimension);
  const method = readMethod(options.method);
  const periodic = perAxis('periodic', options.periodic, dimension, readFlag);
  const interiorOnly = perAxis('interiorOnly', options.interiorOnly, dimension, readFlag);
  const bounds = settings.orders.map(
    (k, axis): Bounds => ({
      label: axis,
      k,
      pick: settings.picks[axis],
      periodic: periodic[axis],
      wrap: settings.wraps[axis],
      overhang: settings.extrapolate[axis],
      outside: settings.outsides[axis],
      isInteriorOnly: interiorOnly[axis],
      shortOrders: method.shortOrders,
      // Last, here and elsewhere: V8 makes a new hidden class each time that a literal adds keys to a leading spread.
      ...ends[axis],
    }),
  );
  const shape = bounds.map(countNodes);
  const stored = readValues(given, expectFromBounds(bounds, shape), settings);
  const axes = bounds.map((each, axis) => axisFromBounds(each, shape[axis]));
  return createInterpolator(method.prepare(createGrid({ axes, shape, stored, settings, dispatch })));
}

/**
 * Interpolates values on evenly spaced nodes.
 *
 * @param a The first node.
 * @param b The last node, or on a periodic axis where the first comes round again.
 * @param h The spacing, negative if b < a.
 * @param values One for each node. A contiguous Float64Array or Float32Array is read in place.
 */
export function interp1d<C extends Channels = undefined>(
  a: Coordinate,
  b: Coordinate,
  h: number | bigint,
  values: GridValues,
  options?: InterpOptions<C>,
): Interpolator<1, PointValue<C>> {
  return construct(1, EVEN_1D, [a, b, h, values, options]);
}

/**
 * Interpolates values on an even 2D grid.
 *
 * @param a The first node of each axis.
 * @param b The last node of each axis, or on a periodic one where the first comes round again.
 * @param h The spacing of each axis, negative if b < a.
 * @param values Row-major, last axis fastest. A contiguous Float64Array or Float32Array is read in place.
 */
export function interp2d<C extends Channels = undefined>(
  a: ArrayLike<Coordinate>,
  b: ArrayLike<Coordinate>,
  h: ArrayLike<number | bigint>,
  values: GridValues,
  options?: InterpOptions<C>,
): Interpolator<2, PointValue<C>> {
  return construct(2, EVEN_2D, [a, b, h, values, options]);
}

/** Interpolates values on an even 3D grid. The arguments are those of {@link interp2d}, for three axes. */
export function interp3d<C extends Channels = undefined>(
  a: ArrayLike<Coordinate>,
  b: ArrayLike<Coordinate>,
  h: ArrayLike<number | bigint>,
  values: GridValues,
  options?: InterpOptions<C>,
): Interpolator<3, PointValue<C>> {
  return construct(3, EVEN_3D, [a, b, h, values, options]);
}
