// Rough costs in nanoseconds, measured on a 2.6 GHz Xeon. They choose a route, and never change a result.
import type { Field } from '../field.js';
import { product } from '../shapes.js';

/** How much longer the TypeScript kernels take than the SIMD ones. */
export const JAVASCRIPT_SLOWDOWN = 2.5;

/** Setting up a SIMD call, apart from the grid. */
export const SIMD_START = 2000;

/** Waking the workers and waiting for the last of them. */
export const THREADS_START = 150_000;

/** Shared memory is filled word by word, which takes about twice as long. */
export const COPY_PER_BYTE = { plain: 0.1, shared: 0.2 } as const;

export const REPLACE_NO_DATA_PER_VALUE = 1;

/** One point in SIMD code, with its way in and out. */
export function pointCost({ axes, channels }: Field, outputs: number): number {
  const taps = axes.map(({ k }) => k + 1);
  const locating = axes.reduce((total, { k, isEven }) => total + (isEven ? 1.5 + 0.4 * k : 4 + k), 0);
  return locating + channels * outputs * (1 + 0.35 * product(taps));
}
