// A grid with its axes and settings: what an interpolator and its derivatives share.

import type { Settings } from '../input/options.js';
import { rowMajorStrides } from '../input/shapes.js';
import type { Values } from '../input/values.js';
import type { AxisRecord, Dispatch, GridRecord, Samples } from '../types/generated.js';
import type { Axis } from './axis.js';

export interface Grid {
  readonly axes: readonly Axis[];
  readonly record: GridRecord;
  readonly settings: Settings;
  /** Values at each node. 1 without the `channels` option. */
  readonly channels: number;
  /** Whether the values are the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** Whether SIMD code reads 16-bit values without their being widened. */
  readonly isNarrow?: boolean;
  /** The length of the values at construction. */
  readonly size: number;
  readonly dispatch: Dispatch;
}

export interface GridParts {
  readonly axes: readonly Axis[];
  /** The nodes that the values have on each axis, with any repeated seam. */
  readonly shape: readonly number[];
  readonly values: Values;
  readonly settings: Settings;
  readonly dispatch: Dispatch;
}

const NO_TABLES = new Float64Array(0);

/** Each real starts as a double, so that all grids share one hidden class. */
class StableGridRecord implements GridRecord {
  noData = Number.NaN;
  secondNoData = Number.NaN;
  thirdNoData = Number.NaN;
  fill = Number.NaN;

  constructor(
    readonly values: Samples,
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

export function createGrid({ axes, shape, values, settings, dispatch }: GridParts): Grid {
  const channels = settings.channels ?? 1;
  const strides = rowMajorStrides([...shape, channels]);
  for (const [index, { record }] of axes.entries()) record.stride = strides[index] | 0;
  const unread = axes.reduce((total, { skipped = 0 }, index) => total + skipped * strides[index], 0);
  const samples = unread > 0 ? values.samples.subarray(unread) : values.samples;
  const records = axes.map(({ record }) => record);
  const gridRecord = Object.assign(
    new StableGridRecord(samples, joinTables(axes, settings), records, channels | 0),
    values.markers,
  );
  if (typeof settings.outside === 'number') gridRecord.fill = settings.outside;
  return { axes, record: gridRecord, settings, channels, isLive: values.isLive, size: samples.length, dispatch };
}

export function changedGridRecord(gridRecord: GridRecord, changes: Partial<GridRecord>): GridRecord {
  return Object.assign(
    new StableGridRecord(gridRecord.values, gridRecord.tables, gridRecord.axes, gridRecord.channels),
    gridRecord,
    changes,
  );
}

/** The caller's buffer can be transferred or shrunk under us. */
export function checkAttached({ record: gridRecord, size }: Grid): void {
  if (gridRecord.values.length === size) return;
  throw new TypeError(
    `The ${size} values that this interpolator reads in place are gone: their buffer was transferred or resized. ` +
      'Construct it again, or with copy: true.',
  );
}
