// The entry `fast-interp/warp`.
import { queryOf, readOptions, runAsync, runToEnd } from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import type { AnyInterpolator, SomeInterpolator } from '../../runtime/types/public.js';
import { runResize } from './resize.js';
import { runWarp } from './run.js';
import type { ResizeOptions, WarpAsyncOptions, WarpFunction, WarpMatrix, WarpOptions } from './types.js';

export type { ResizeOptions, WarpAsyncOptions, WarpFunction, WarpMatrix, WarpOptions } from './types.js';

const OPTIONS = ['out', 'fill', 'background', 'margin', 'tolerance'];

/**
 * Evaluates `f` at the place that `map` gives for each pixel of an output. The result is row-major.
 *
 * @param shape The output's length along each of one to three axes, such as `[height, width]`.
 * @param map A matrix or a function, from a pixel's indices to the coordinates of `f`.
 */
export function warp<Out extends OutArray = Float64Array>(
  f: SomeInterpolator,
  shape: ArrayLike<number>,
  map: WarpMatrix | WarpFunction,
  options?: WarpOptions & { readonly out?: Out | undefined },
): Out;
export function warp<Out extends OutArray = Float64Array>(
  f: AnyInterpolator,
  shape: ArrayLike<number>,
  map: WarpMatrix | WarpFunction,
  options?: WarpOptions & { readonly out?: Out | undefined },
): Out;
export function warp(f: unknown, shape: unknown, map: WarpMatrix | WarpFunction, given?: unknown): OutArray {
  const { out, fill, background, margin, tolerance }: WarpOptions = readOptions(given, OPTIONS);
  return runToEnd(runWarp(queryOf(f), shape, map, { out, fill, background, margin, tolerance, mayBlock: true }));
}

/** The same as {@link warp}, without holding up the event loop. Leave the arrays alone until the promise has settled. */
export function warpAsync<Out extends OutArray = Float64Array>(
  f: SomeInterpolator,
  shape: ArrayLike<number>,
  map: WarpMatrix | WarpFunction,
  options?: WarpAsyncOptions & { readonly out?: Out | undefined },
): Promise<Out>;
export function warpAsync<Out extends OutArray = Float64Array>(
  f: AnyInterpolator,
  shape: ArrayLike<number>,
  map: WarpMatrix | WarpFunction,
  options?: WarpAsyncOptions & { readonly out?: Out | undefined },
): Promise<Out>;
export async function warpAsync(
  f: unknown,
  shape: unknown,
  map: WarpMatrix | WarpFunction,
  given?: unknown,
): Promise<OutArray> {
  const options: WarpAsyncOptions = readOptions(given, [...OPTIONS, 'signal', 'onProgress']);
  return runAsync(runWarp(queryOf(f), shape, map, { ...options, mayBlock: false }), options);
}

/**
 * Gives the picture of `f` another number of pixels. A node is the centre of a pixel. The result is row-major.
 * Along an axis that gets fewer pixels, each is the mean of `f` over it. Along any other, `f` is sampled at their centres.
 *
 * @param f An interpolator on one to three even axes.
 * @param shape The new number of pixels along each of them, such as `[height, width]`.
 */
export function resize(
  f: SomeInterpolator,
  shape: ArrayLike<number>,
  options?: { readonly out?: undefined },
): Float64Array;
/** Fills `out`, and returns it. */
export function resize<Out extends OutArray>(
  f: SomeInterpolator,
  shape: ArrayLike<number>,
  options: { readonly out: Out },
): Out;
export function resize(f: SomeInterpolator, shape: ArrayLike<number>, options?: ResizeOptions): OutArray;
export function resize(f: unknown, shape: unknown, given?: unknown): OutArray {
  return runResize(queryOf(f), shape, readOptions(given, ['out']).out);
}
