// Where things lie in memory. The runtime gets these through generated/layout.ts.
import type { AxisRecord, Block, GridRecord } from '../runtime/types/generated.js';

export const ORDERS: readonly number[] = [1, 3, 5, 7, 9];
/** With k = 0, the nearest node, which has stages but no kernels of its own. */
export const STAGE_ORDERS: readonly number[] = [0, ...ORDERS];
export const MAX_TAPS = Math.max(...ORDERS) + 1;
export const MAX_DERIVATIVE = 2;
export const MAX_AXES = 6;

export const BLOCK_POINTS = 64;
/** In SIMD code a row holds one number for each point of a block. The padding spreads the rows over the cache's sets. */
export const ROW_LENGTH = BLOCK_POINTS + 2;
export const ROW_COUNT = 2048;

/** Always zero. */
export const ZERO_ROW = 0;
/** A step with a `skip` jumps unless this row is set. SIMD code looks at its first pair. */
export const FLAG_ROW = 1;
export const FIRST_AXIS_ROW = 2;
/** What locating an axis leaves behind, in rows from the axis's first. */
export const AXIS_ROWS = { offset: 0, position: 1, knot: 2, weights: 3 } as const;
export const ROWS_PER_AXIS = AXIS_ROWS.weights + MAX_TAPS * (MAX_DERIVATIVE + 1);
export const FIRST_FREE_ROW = FIRST_AXIS_ROW + MAX_AXES * ROWS_PER_AXIS;

export function axisRow(axis: number, kind: keyof typeof AXIS_ROWS): number {
  return FIRST_AXIS_ROW + axis * ROWS_PER_AXIS + AXIS_ROWS[kind];
}

/** How far (b - a)/h may be from a whole number of cells, as h is often given rounded. */
export const CELL_TOLERANCE = 0.01;

/** A point that misses a node by rounding gives the next node a linear weight of at most this. */
export const NEGLIGIBLE_WEIGHT = 2 ** -32;

/** Within this many turns, subtracting whole turns in floating point costs under ten bits of the offset. */
export const NEAR_TURNS = 1024;

/** The most integer arguments that a stage takes. */
export const MAX_ARGUMENTS = 8;
export const SORT_BUCKETS = 1024;
export const CACHE_LINE = 64;

/** An output's entry in a table of weights for resampling. It ends with a weight for each tap. */
export const WEIGHTS_ENTRY = { first: 0, taps: 1, weights: 2 } as const;

/** How many sums each resampling stage keeps in registers: of a long line, of a pixel, and of different slabs. */
export const RESAMPLED_TOGETHER = { ofLine: 16, ofPixel: 4, slabs: 4 } as const;

export type FieldType = 'int' | 'real';

/** In WebAssembly memory each field of these records takes FIELD_BYTES, in the order given here. */
const FIELD_BYTES = 8;

export const AXIS_FIELDS: Readonly<Record<keyof AxisRecord, FieldType>> = {
  nodes: 'int',
  stride: 'int',
  origin: 'real',
  spacing: 'real',
  scale: 'real',
  period: 'real',
  turnsPerNode: 'real',
  far: 'real',
  tie: 'real',
  least: 'real',
  greatest: 'real',
  fills: 'real',
  fill: 'real',
  lower: 'real',
  upper: 'real',
  knots: 'int',
  buckets: 'int',
  bucketDensity: 'real',
  lastBucket: 'real',
  searchSteps: 'int',
  firstJump: 'real',
  methodTable: 'int',
  rotation: 'int',
  wholeOrigin: 'real',
  nodesBefore: 'real',
};

/** The arrays are addresses. The axes follow these fields. */
export const GRID_FIELDS: Readonly<Record<Exclude<keyof GridRecord, 'axes'>, FieldType>> = {
  values: 'int',
  tables: 'int',
  channels: 'int',
  noData: 'real',
  secondNoData: 'real',
  thirdNoData: 'real',
};

/**
 * A thread's frame starts with these fields. Its rows follow.
 * `size` is the number of points in the block. `count` is the same, except while only some of them are retried.
 */
export const BLOCK_FIELDS: Readonly<Record<Exclude<keyof Block, 'rows'> | 'size', FieldType>> = {
  start: 'int',
  count: 'int',
  pitch: 'int',
  io: 'int',
  size: 'int',
};

export const RECORDS = { axis: AXIS_FIELDS, grid: GRID_FIELDS, block: BLOCK_FIELDS } as const;
export type RecordName = keyof typeof RECORDS;

/** A record takes whole vectors, so that what follows it is aligned. */
export function recordBytes(record: RecordName): number {
  return 2 * FIELD_BYTES * Math.ceil(Object.keys(RECORDS[record]).length / 2);
}

/** The byte offset of a field; for an axis, from the grid's address and as if it were the first. */
export function fieldOffset(record: RecordName, field: string): number {
  const start = record === 'axis' ? recordBytes('grid') : 0;
  return start + Object.keys(RECORDS[record]).indexOf(field) * FIELD_BYTES;
}
