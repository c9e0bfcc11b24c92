// Divides a resampled grid into tiles that fit the cache.

import { widenForJavaScript } from '../../grid/grid.js';
import { product, range, unravel } from '../../input/shapes.js';
import type { Chunk, Work } from '../../plan/work.js';
import { cutAxis } from './segments.js';
import { type Resampling, type Tiling, tileChunk } from './tile.js';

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
function tileSides({ grid: { axes, channels }, weights }: Resampling): number[] {
  const sides = weights.map(({ taps, length }, axis) => {
    const touched = Math.min(axes[axis].record.nodes + taps - 1, length * taps);
    return Math.min(Math.max(length, touched), MAX_SIDE);
  });
  while (product(sides) * channels > BUFFER_DOUBLES) {
    const slack = sides.map((side, axis) =>
      side > weights[axis].taps ? side / (axis === axes.length - 1 ? LINE_BIAS : 1) : 0,
    );
    const axis = slack.indexOf(Math.max(...slack));
    if (slack[axis] === 0) break;
    sides[axis] = Math.max(Math.ceil(sides[axis] / 2), weights[axis].taps);
  }
  return sides;
}

function tableDoubles({ weights }: Resampling, counts: readonly number[]): number {
  return weights.reduce((total, { taps }, axis) => total + (counts[axis] + 1) * (taps + 1), 0);
}

/** False if no weights would be used twice, or a stencil outgrows a tile. */
export function tilingPays(resampling: Resampling): boolean {
  const { channels } = resampling.grid;
  const lengths = resampling.weights.map(({ length }) => length);
  return (
    lengths.filter((length) => length > 1).length > 1 &&
    product(tileSides(resampling)) * channels <= BUFFER_DOUBLES &&
    tableDoubles(resampling, lengths) <= Math.max(TABLE_DOUBLES, product(lengths) * channels)
  );
}

/** The work of resampling axis by axis. */
export function tiledWork(resampling: Resampling): Work {
  const { grid, weights } = resampling;
  const { axes, channels } = grid;
  const lengths = weights.map(({ length }) => length);
  const sides = tileSides(resampling);
  widenForJavaScript(grid);
  const segments = axes.map(({ record }, axis) => cutAxis(record, weights[axis], sides[axis]));
  const touched = segments.map((cut) => cut.reduce((total, { offsets }) => total + offsets.length, 0));
  // Axes that shrink go first. The last axis, which SIMD code must gather along, goes while the tile is smallest.
  const byAxis = range(axes.length);
  const sequence = [
    ...byAxis.filter((axis) => lengths[axis] < touched[axis]),
    ...byAxis.filter((axis) => lengths[axis] >= touched[axis]).reverse(),
  ];
  // One spare number, as SIMD code writes pairs.
  const bufferLength = product(sides) * channels + 2;
  const tiling: Tiling = { sequence, bufferLength, ...resampling };

  const counts = segments.map(({ length }) => length);
  const tile = (index: number): Chunk =>
    tileChunk(
      tiling,
      unravel(index, counts).map((at, axis) => segments[axis][at]),
    );
  function* chunks(): Generator<Chunk> {
    for (let index = 0; index < product(counts); index++) yield tile(index);
  }
  const taps = Math.max(...weights.map((each) => each.taps));
  return {
    grid,
    points: product(lengths),
    nanoseconds: COST_PER_TAP * taps * channels * Math.max(product(lengths), product(touched) / taps),
    reading: undefined,
    mayBlock: true,
    split: () => ({
      chunks: chunks(),
      ioLength: 2 * bufferLength + tableDoubles(resampling, sides),
      longestPlan: tile(0).plan,
    }),
  };
}
