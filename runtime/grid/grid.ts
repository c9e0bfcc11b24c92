// A grid with its axes and settings: what an interpolator and its derivatives share.

import { isFloats } from '../core/arrays.js';
import { hasMarkers, type Markers, NO_MARKERS, replaceNoData } from '../input/no-data.js';
import type { Settings } from '../input/options.js';
import { rowMajorStrides } from '../input/shapes.js';
import { valueTypeOf } from '../input/typed.js';
import type { StoredValues } from '../input/values.js';
import type { AxisRecord, Dispatch, GridRecord, Values, ValueType } from '../types/generated.js';
import type { Axis } from './axis.js';

export interface Grid {
  readonly axes: readonly Axis[];
  readonly record: GridRecord;
  readonly settings: Settings;
  /** Values at each node. 1 without the `channels` option. */
  readonly channels: number;
  /** The values as they are stored. Those of the record are the same, unless they have been widened for JavaScript. */
  readonly values: Values;
  /** Those of the stored values that count as NaN. */
  readonly markers: Markers;
  /** Whether the values are the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** The length of the values at construction. */
  readonly size: number;
  readonly dispatch: Dispatch;
}

export interface GridParts {
  readonly axes: readonly Axis[];
  /** The nodes that the values have on each axis, with any repeated seam. */
  readonly shape: readonly number[];
  readonly stored: StoredValues;
  readonly settings: Settings;
  readonly dispatch: Dispatch;
}

const NO_TABLES = new Float64Array(0);

/** Each real starts as a double, so that all grids share one hidden class. */
class StableGridRecord implements GridRecord {
  noData = Number.NaN;
  secondNoData = Number.NaN;
  thirdNoData = Number.NaN;

  constructor(
    public values: Values,
    readonly tables: Float64Array,
    readonly axes: AxisRecord[],
    readonly channels: number,
  ) {}
}

/** The tables start with each channel's scale and offset, if the values are packed. Those of the axes follow. */
function joinTables(axes: readonly Axis[], { packing = [] }: Settings): Float64Array {
  const length = axes.reduce((total, { table }) => total + (table?.length ?? 0), packing.length);
  if (length === 0) return NO_TABLES;
  const tables = new Float64Array(length);
  tables.set(packing);
  let start = packing.length;
  for (const { table, record } of axes) {
    if (!table) continue;
    tables.set(table, start);
    record.knots = (record.knots + start) | 0;
    record.buckets = (record.buckets + start) | 0;
    start += table.length;
  }
  return tables;
}

export function createGrid({ axes, shape, stored, settings, dispatch }: GridParts): Grid {
  const channels = settings.channels ?? 1;
  const strides = rowMajorStrides([...shape, channels]);
  for (const [index, axis] of axes.entries()) axis.record.stride = strides[index] | 0;
  const unread = axes.reduce((total, { skipped = 0 }, index) => total + skipped * strides[index], 0);
  const values = unread > 0 ? stored.values.subarray(unread) : stored.values;
  const axisRecords = axes.map((axis) => axis.record);
  const record = new StableGridRecord(values, joinTables(axes, settings), axisRecords, channels | 0);
  Object.assign(record, stored.markers);
  const { markers, isLive } = stored;
  return { axes, record, settings, channels, values, markers, isLive, size: values.length, dispatch };
}

/** A grid of this many integers stays as it is unless it has a marker, as widening it would take much memory. */
const MOST_WIDENED = 2 ** 24;

/**
 * Gives the record floats in place of integers. Each further kind of array that a JavaScript kernel meets slows it
 * down for all grids. SIMD code reads the integers themselves, so this waits until JavaScript needs the values.
 */
export function widenForJavaScript({ record, size }: Grid): void {
  if (isFloats(record.values) || (size >= MOST_WIDENED && !hasMarkers(record))) return;
  record.values = new Float32Array(record.values);
  replaceNoData(record.values, record, 0, size);
  Object.assign(record, NO_MARKERS);
}

/** Whether SIMD code is sure to get floats. Integers with a marker are widened as they are copied, to hold NaN. */
export function isCopiedAsFloats({ values, markers }: Grid): boolean {
  return isFloats(values) || hasMarkers(markers);
}

/** The narrowest type that a copy of the values can have. */
export function copiedTypeOf({ values, markers }: Grid): ValueType {
  return hasMarkers(markers) && !isFloats(values) ? 'f32' : valueTypeOf(values);
}

/** Whether a result may have to be mended. Integers have no holes, unless a marker makes some. */
export function mendsHoles(grid: Grid): boolean {
  return grid.settings.missing === 'reduce' && isCopiedAsFloats(grid);
}

/** Applies each channel's scale and offset to sums of stored numbers. `totalWeight` is what their weights add up to. */
export function unpack({ channels, settings: { packing } }: Grid, sums: Float64Array, totalWeight: number): void {
  if (!packing) return;
  for (let channel = 0; channel < channels; channel++) {
    const scale = packing[channel];
    const offset = packing[channels + channel];
    const shift = offset === 0 || totalWeight === 0 ? 0 : offset * totalWeight;
    for (let at = channel; at < sums.length; at += channels) sums[at] = sums[at] * scale + shift;
  }
}

export function changedGridRecord(gridRecord: GridRecord, changes: Partial<GridRecord>): GridRecord {
  return Object.assign(
    new StableGridRecord(gridRecord.values, gridRecord.tables, gridRecord.axes, gridRecord.channels),
    gridRecord,
    changes,
  );
}

/** The caller's buffer can be transferred or shrunk under us. */
export function checkAttached({ values, size }: Grid): void {
  if (values.length === size) return;
  throw new TypeError(
    `The ${size} values that this interpolator reads in place are gone: their buffer was transferred or resized. ` +
      'Construct it again, or with copy: true.',
  );
}
