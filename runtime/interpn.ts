// The constructor for grids that are given by their coordinates.
import { MAX_AXES } from '../generated/layout.js';
import { createGrid } from './grid/grid.js';
import { readListedAxis } from './grid/listed.js';
import { readMethod } from './grid/method.js';
import { mustBe } from './input/describe.js';
import { perAxis, readConstructorOptions, readSettings, readTurn } from './input/options.js';
import { asScalar } from './input/times.js';
import { readValues } from './input/values.js';
import { createInterpolator } from './interpolator.js';
import { forAnyAxes } from './plan/dispatch.js';
import type { Channels, CoordinateList, GridValues, InterpnOptions, Interpolator, PointValue } from './types/public.js';

function countAxes(axes: unknown): number {
  const expected = `an array of 1 to ${MAX_AXES} lists of coordinates`;
  if (!Array.isArray(axes) || asScalar(axes[0]) !== undefined) {
    throw new TypeError(mustBe('axes', expected, axes, 'For one axis, write [x].'));
  }
  if (axes.length < 1 || axes.length > MAX_AXES) throw new RangeError(mustBe('axes', expected, axes));
  return axes.length;
}

/**
 * Interpolates values on a grid of one to six axes, even or not.
 *
 * @param axes The coordinates of each axis's nodes, strictly ascending or descending.
 * @param values Row-major, last axis fastest. A contiguous Float64Array or Float32Array is read in place.
 */
export function interpn<const Axes extends readonly CoordinateList[], C extends Channels = undefined>(
  axes: Axes,
  values: GridValues,
  options?: InterpnOptions<C>,
): Interpolator<Axes['length'], PointValue<C>> {
  const dimension = countAxes(axes);
  const given = readConstructorOptions(options, ['period']);
  const settings = readSettings(given, dimension);
  const method = readMethod(given.method);
  const lists = perAxis('period', given.period, dimension, readTurn).map((period, index) =>
    readListedAxis(axes[index], {
      index,
      k: settings.orders[index],
      period,
      wrap: settings.wraps[index],
      overhang: settings.extrapolate[index],
      isInteriorOnly: false,
      takesShortAxes: method.takesShortAxes,
    }),
  );
  const shape = lists.map(({ storedNodes }) => storedNodes);
  const dispatch = forAnyAxes(dimension);
  const stored = readValues(values, { shape, source: 'the lengths of the axes' }, settings);
  const grid = createGrid({ axes: lists.map(({ axis }) => axis), shape, stored, settings, dispatch });
  return createInterpolator(method.prepare(grid));
}
