// The constructor for grids that are given by their coordinates.
import { MAX_AXES } from '../generated/layout.js';
import type { AxisOptions } from './grid/axis.js';
import { createGrid } from './grid/grid.js';
import { type ListedAxis, readListedAxis } from './grid/listed.js';
import { type MethodDefinition, readMethod } from './grid/method.js';
import { mustBe } from './input/describe.js';
import { perAxis, readOptions, readSettings, readTurn, type Settings, SHARED_OPTIONS } from './input/options.js';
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

export const INTERPN_OPTIONS: readonly string[] = /* @__PURE__ */ SHARED_OPTIONS.concat('period');

/** The options of `interpn`, once they have been checked. */
export interface CheckedOptions {
  readonly axes: readonly AxisOptions[];
  readonly settings: Settings;
  readonly method: MethodDefinition;
}

export function readInterpnOptions(options: unknown, dimension: number): CheckedOptions {
  const given = readOptions(options, INTERPN_OPTIONS);
  const settings = readSettings(given, dimension);
  const method = readMethod(given.method);
  const axes = perAxis('period', given.period, dimension, readTurn).map((period, index) => ({
    label: index,
    k: settings.orders[index],
    pick: settings.picks[index],
    period,
    wrap: settings.wraps[index],
    overhang: settings.extrapolate[index],
    outside: settings.outsides[index],
    isInteriorOnly: false,
    shortOrders: method.shortOrders,
  }));
  return { axes, settings, method };
}

/** The interpolator on axes that have been read. It takes their records for its own. */
export function interpolatorOn<Result>(
  lists: readonly ListedAxis[],
  values: unknown,
  { settings, method }: Omit<CheckedOptions, 'axes'>,
): Result {
  const shape = lists.map(({ storedNodes }) => storedNodes);
  const dispatch = forAnyAxes(lists.length);
  const stored = readValues(values, { shape, source: 'the lengths of the axes' }, settings);
  const grid = createGrid({ axes: lists.map(({ axis }) => axis), shape, stored, settings, dispatch });
  return createInterpolator(method.prepare(grid));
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
  const checked = readInterpnOptions(options, countAxes(axes));
  const lists = checked.axes.map((axisOptions, index) => readListedAxis(axes[index], axisOptions));
  return interpolatorOn(lists, values, checked);
}
