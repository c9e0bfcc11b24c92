// Decides whether a batch is worth sorting. On a grid beyond the cache, that is up to four times faster.
import { CACHE_LINE } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { product, range } from '../input/shapes.js';
import type { Language } from '../plan/plan.js';
import { bucketedAxes, MOST_AHEAD_BYTES, type Sorting } from '../plan/sorted.js';
import type { Floats } from '../types/generated.js';

/** Where a batch's coordinates come from. */
export interface PointSource {
  readonly count: number;
  /** May run user code. What it returns holds until that axis is read again. */
  read(axis: number, start: number, count: number): Floats;
}

/** A grid up to this size stays in the second-level cache, in whatever order it is read. */
const CACHED_BYTES = 1.5 * 2 ** 20;

/** With fewer lines of samples to a stencil, a sort pays only on a huge grid. */
const MANY_LINES = 6;

/** A huge grid fills much of the third-level cache. */
const HUGE_BYTES = 12 * 2 ** 20;

/** How often a chunk's stencils cover the grid: the least for which strips pay, and the most that still gains. */
const COVERAGE = { least: 0.5, enough: 24 } as const;

/** Reading the whole grid ahead pays if a chunk takes this many samples for each of its cache lines. */
const LEAST_SAMPLES_PER_LINE = 2;

/**
 * The samples of a point. With fewer, the processor overlaps their cache misses well enough without a sort.
 * With more, the misses count for little beside the sum, and strips do as well as bands with smaller chunks.
 */
const SAMPLES = { leastForBands: 4, mostForBands: 100, leastForStrips: 12 } as const;

/** With more channels and few samples, putting the results back in order takes longer than the sort saves. */
const FEW_CHANNELS = 4;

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

/** What a batch's engine has to read, and how many points it could sort at a time. */
export interface SortLimits {
  readonly language: Language;
  readonly bytesRead: number;
  readonly mostPoints: number;
}

/** How to sort, and how many points at a time. */
export interface Sort {
  readonly sorting: Sorting;
  readonly points: number;
}

function sortIntoBands(
  { axes, channels }: Grid,
  { language, bytesRead, mostPoints }: SortLimits,
  samples: number,
): Sort | undefined {
  const bytesOfStencil = (bytesRead * (axes[0].k + 1)) / axes[0].record.nodes;
  const isPossible = language === 'simd' && bytesOfStencil <= MOST_AHEAD_BYTES / 2;
  const isDense = mostPoints * samples * channels >= (LEAST_SAMPLES_PER_LINE * bytesRead) / CACHE_LINE;
  const leastSamples = channels <= FEW_CHANNELS ? SAMPLES.leastForBands : SAMPLES.leastForStrips;
  const pays = isDense && samples >= leastSamples && samples <= SAMPLES.mostForBands;
  return isPossible && pays ? { sorting: 'bands', points: mostPoints } : undefined;
}

function sortIntoStrips(
  { axes, channels, values }: Grid,
  { bytesRead, mostPoints }: SortLimits,
  samples: number,
): Sort | undefined {
  const taps = axes[axes.length - 1].k + 1;
  const pointsToCover = bytesRead / ((samples / taps) * (CACHE_LINE + taps * channels * values.BYTES_PER_ELEMENT));
  if (axes.length === 1 || samples < SAMPLES.leastForStrips || mostPoints < COVERAGE.least * pointsToCover)
    return undefined;
  const enough = Math.max(4 * LEAST_POINTS, COVERAGE.enough * pointsToCover);
  return { sorting: 'strips', points: Math.min(mostPoints, enough) };
}

/** Nothing if the batch is better left as it is. */
export function chooseSort(grid: Grid, stream: PointSource, limits: SortLimits): Sort | undefined {
  const taps = grid.axes.map(({ k }) => k + 1);
  const lines = product(taps.slice(0, -1));
  const leastBytes = lines >= MANY_LINES ? CACHED_BYTES : HUGE_BYTES;
  if (limits.mostPoints < LEAST_POINTS || limits.bytesRead <= leastBytes) return undefined;
  const sort = sortIntoBands(grid, limits, product(taps)) ?? sortIntoStrips(grid, limits, product(taps));
  return sort && isScattered(grid, stream) ? sort : undefined;
}
