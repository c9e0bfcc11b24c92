// Rough costs in nanoseconds, fitted to where the engines break even on an AMD EPYC. They never change a result.
import type { Grid } from '../grid/grid.js';
import { product } from '../input/shapes.js';

/** How much longer the TypeScript kernels take than the SIMD ones. */
export const JAVASCRIPT_SLOWDOWN = 3.5;

/** On a grid of more bytes than this, SIMD code also saves this much for each point: its cache misses overlap better. */
export const UNCACHED = { bytes: 2 ** 23, saving: 20 } as const;

/** Setting up a SIMD call, apart from the grid, with the general checks that a small batch skips. */
export const SIMD_START = 7000;

/** Waking the workers, handing chunks over and waiting for the last of them. */
export const THREADS_START = 300_000;

export const COPY_PER_BYTE = 0.1;

/** What a copy to or from shared memory takes on top of that, as it goes word by word. */
export const SHARING_PER_BYTE = 0.075;

export const REPLACE_NO_DATA_PER_VALUE = 1;

/** One point in SIMD code, with its way in and out. */
export function pointCost({ axes, channels, dispatch }: Grid, outputs: number): number {
  const taps = axes.map(({ k }) => k + 1);
  const locating = axes.reduce((total, { k, isEven }) => total + (isEven ? 1.5 + 0.4 * k : 4 + k), 0);
  return locating + channels * outputs * (1 + (dispatch.method?.isWeightedSum === false ? 2 : 0.35) * product(taps));
}
