// The constructor for grids that are given by their coordinates.
import { MAX_AXES } from '../generated/layout.js';
import type { GridAxis } from './grid/axis.js';
import { evenAxis } from './grid/even.js';
import { createField } from './grid/field.js';
import { asEven, type CoordinateAxis, readCoordinateAxis } from './grid/listed.js';
import { unevenAxis } from './grid/uneven.js';
import { mustBe, readNumber } from './input/describe.js';
import { perAxis, readConstructorOptions, readSettings } from './input/options.js';
import { readValues } from './input/values.js';
import { createInterpolator } from './interpolator.js';
import { forAnyAxes } from './plan/dispatch.js';
import type { ArrayData, Channels, CoordinateList, InterpnOptions, Interpolator, PointValue } from './types/public.js';

function countAxes(axes: unknown): number {
  const expected = `an array of 1 to ${MAX_AXES} lists of coordinates`;
  if (!Array.isArray(axes) || typeof axes[0] === 'number') {
    throw new TypeError(mustBe('axes', expected, axes, 'For one axis, write [x].'));
  }
  if (axes.length < 1 || axes.length > MAX_AXES) throw new RangeError(mustBe('axes', expected, axes));
  return axes.length;
}

function readPeriod(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  return readNumber(name, value, 'a positive, finite number or null', (period) => period > 0 && period < Infinity);
}

function buildAxes(lists: readonly CoordinateAxis[]): { axes: GridAxis[]; tables: Float64Array } {
  const parts: [table: Float64Array, start: number][] = [];
  let length = 0;
  const axes = lists.map((list, index) => {
    const even = asEven(list);
    if (even) return evenAxis(even);
    const { table, ...axis } = unevenAxis(list, index, length);
    parts.push([table, length]);
    length += table.length;
    return axis;
  });
  const tables = new Float64Array(length);
  for (const [table, start] of parts) tables.set(table, start);
  return { axes, tables };
}

/**
 * Interpolates values on a grid of one to six axes, even or not.
 *
 * @param axes The coordinates of each axis's nodes, strictly ascending or descending.
 * @param values Row-major, last axis fastest. A contiguous Float64Array or Float32Array is read in place.
 */
export function interpn<const Axes extends readonly CoordinateList[], C extends Channels = undefined>(
  axes: Axes,
  values: ArrayData,
  options?: InterpnOptions<C>,
): Interpolator<Axes['length'], PointValue<C>> {
  const dimension = countAxes(axes);
  const given = readConstructorOptions(options, ['period']);
  const settings = readSettings(given, dimension);
  const lists = perAxis('period', given.period, dimension, readPeriod).map((period, axis) =>
    readCoordinateAxis(axes[axis], axis, { period, k: settings.orders[axis], overhang: settings.extrapolate[axis] }),
  );
  const shape = lists.map(({ storedNodes }) => storedNodes);
  const parts = { ...buildAxes(lists), shape, settings, dispatch: forAnyAxes(dimension) };
  const expected = { shape, source: 'the lengths of the axes' };
  return createInterpolator(createField({ ...parts, values: readValues(values, expected, settings) }));
}
