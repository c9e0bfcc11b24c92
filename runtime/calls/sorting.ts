// Decides whether a batch is worth sorting. On a grid beyond the cache, that is up to four times faster.
import type { Grid } from '../grid/grid.js';
import { product, range } from '../input/shapes.js';
import { bucketedAxes } from '../plan/sorted.js';
import type { Floats } from '../types/generated.js';

/** Where a batch's coordinates come from. */
export interface PointSource {
  readonly count: number;
  /** May run user code. What it returns holds until that axis is read again. */
  read(axis: number, start: number, count: number): Floats;
}

/** A grid up to this size stays in the second-level cache, in whatever order it is read. */
const CACHED_BYTES = 1.5 * 2 ** 20;
const CACHE_LINE = 64;

/** With fewer lines of samples to a stencil, the sort costs what it saves. */
const LEAST_LINES = 6;

/** From this size, which fills much of the third-level cache, it pays for any cubic. */
const HUGE_BYTES = 12 * 2 ** 20;

/** How often a chunk's stencils cover the grid: the least that pays, and the most that still gains. */
const COVERAGE = { least: 0.5, enough: 24 } as const;

const LEAST_POINTS = 4096;
const PROBES = 16;

/** A few points from all over the batch, short of its last. The golden ratio keeps them out of step with any rows. */
export function probedPoints({ count }: PointSource): number[] {
  return range(PROBES).map((probe) => Math.floor((((probe + 1) * 0.618034) % 1) * (count - 1)));
}

/** Whether most of the probed points lie far from the point before. */
function isScattered(grid: Grid, stream: PointSource): boolean {
  const bucketed = bucketedAxes(grid);
  const jumps = (start: number): boolean =>
    bucketed.some((axis) => {
      const { k, record } = grid.axes[axis];
      const pair = stream.read(axis, start, 2);
      return Math.abs((pair[1] - pair[0]) * record.scale) > k + 1;
    });
  return probedPoints(stream).filter(jumps).length > PROBES / 2;
}

/** How many points to sort at a time, up to `most`. 0 if the batch is better left as it is. */
export function sortedChunkPoints(grid: Grid, stream: PointSource, most: number, bytesRead: number): number {
  const { BYTES_PER_ELEMENT } = grid.values;
  if (most < LEAST_POINTS || bytesRead <= CACHED_BYTES) return 0;
  const taps = grid.axes.map(({ k }) => k + 1);
  const lines = product(taps.slice(0, -1));
  const pointsToCover = bytesRead / (lines * (CACHE_LINE + taps[taps.length - 1] * grid.channels * BYTES_PER_ELEMENT));
  const isHeavy = lines >= LEAST_LINES || (bytesRead >= HUGE_BYTES && product(taps) >= 16);
  if (!isHeavy || most < COVERAGE.least * pointsToCover || !isScattered(grid, stream)) return 0;
  return Math.min(most, Math.max(4 * LEAST_POINTS, COVERAGE.enough * pointsToCover));
}
