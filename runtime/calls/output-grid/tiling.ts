// Divides a resampled grid into tiles that fit the cache.

import { product, range, rowMajorStrides, unravel } from '../../input/shapes.js';
import type { Query } from '../../plan/query.js';
import type { Chunk, Work } from '../../plan/work.js';
import type { OutArray } from '../../types/public.js';
import { cutAxis } from './segments.js';
import { type Tiling, tileChunk } from './tile.js';

/** The doubles in each of a tile's two buffers. */
const BUFFER_DOUBLES = 2 ** 17;

/** How much longer a tile is along the last axis, where it is copied out line by line. */
const LINE_BIAS = 8;

/** Keeps the tables small beside the buffers. */
const MAX_SIDE = 2048;

/** The tables hold k + 2 numbers for each coordinate. They may take this many, or as many as the output. */
const TABLE_DOUBLES = 2 ** 18;

/** In nanoseconds, as in plan/cost.ts. */
const COST_PER_TAP = 0.4;

/** The most outputs or nodes of a tile on each axis. */
function tileSides({ field }: Query, lengths: readonly number[]): number[] {
  const { axes, channels } = field;
  const sides = axes.map(({ k, record }, axis) => {
    const touched = Math.min(record.nodes + k, lengths[axis] * (k + 1));
    return Math.min(Math.max(lengths[axis], touched), MAX_SIDE);
  });
  while (product(sides) * channels > BUFFER_DOUBLES) {
    const slack = sides.map((side, axis) =>
      side > axes[axis].k + 1 ? side / (axis === axes.length - 1 ? LINE_BIAS : 1) : 0,
    );
    const axis = slack.indexOf(Math.max(...slack));
    if (slack[axis] === 0) break;
    sides[axis] = Math.max(Math.ceil(sides[axis] / 2), axes[axis].k + 1);
  }
  return sides;
}

/** The work of resampling axis by axis, unless there are no weights to use twice or a stencil outgrows a tile. */
export function tiledWork(query: Query, lists: readonly Float64Array[], out: OutArray): Work | undefined {
  const { field } = query;
  const { axes, channels } = field;
  const lengths = lists.map(({ length }) => length);
  const sides = tileSides(query, lengths);
  const tableDoubles = (counts: readonly number[]): number =>
    axes.reduce((total, { k }, axis) => total + (counts[axis] + 1) * (k + 2), 0);
  const isLine = lengths.filter((length) => length > 1).length < 2;
  const isTooLarge =
    product(sides) * channels > BUFFER_DOUBLES || tableDoubles(lengths) > Math.max(TABLE_DOUBLES, out.length);
  if (isLine || isTooLarge || field.dispatch.contract) return undefined;

  const segments = lists.map((list, axis) => cutAxis(field, axis, query.derivatives[0][axis], list, sides[axis]));
  const touched = segments.map((cut) => cut.reduce((total, { offsets }) => total + offsets.length, 0));
  // Axes that shrink go first. The last axis, which SIMD code must gather along, goes while the tile is smallest.
  const byAxis = range(axes.length);
  const order = [
    ...byAxis.filter((axis) => lengths[axis] < touched[axis]),
    ...byAxis.filter((axis) => lengths[axis] >= touched[axis]).reverse(),
  ];
  // One spare number, as SIMD code writes pairs.
  const bufferLength = product(sides) * channels + 2;
  const isDerivative = query.derivatives[0].some(Boolean);
  const tiling: Tiling = {
    field,
    isDerivative,
    out,
    order,
    bufferLength,
    outStrides: rowMajorStrides([...lengths, channels]),
  };

  const counts = segments.map(({ length }) => length);
  const tile = (index: number): Chunk =>
    tileChunk(
      tiling,
      unravel(index, counts).map((at, axis) => segments[axis][at]),
    );
  function* chunks(): Generator<Chunk> {
    for (let index = 0; index < product(counts); index++) yield tile(index);
  }
  const taps = Math.max(...axes.map(({ k }) => k + 1));
  return {
    field,
    points: product(lengths),
    nanoseconds: COST_PER_TAP * taps * Math.max(out.length, (product(touched) * channels) / taps),
    readsGrid: false,
    mayBlock: true,
    split: () => ({
      chunks: chunks(),
      ioLength: 2 * bufferLength + tableDoubles(sides),
      longestPlan: tile(0).plan,
    }),
  };
}
