// The public types of `fast-interp/warp`.
import type { AsyncOptions, Coordinate, OutArray } from '../../runtime/index.js';

/** A row for each axis of `f`: a factor for each axis of the output, and then a constant. */
export type WarpMatrix = readonly ArrayLike<Coordinate>[];

/**
 * Takes a place in the output, which may lie between pixels, to a coordinate for each axis of `f`.
 * `null` or NaN means that the pixel shows no place.
 */
export type WarpFunction = (...pixel: number[]) => ArrayLike<Coordinate | null> | Coordinate | null;

export interface WarpOptions {
  /** The array to fill: row-major, with the channels interleaved. */
  readonly out?: OutArray | undefined;
  /** What NaN becomes if `out` holds integers. The default is 0. */
  readonly fill?: number | undefined;
  /** How far a function's interpolated coordinates may be off, in cells of `f`. The default is 0.01. */
  readonly tolerance?: number | undefined;
}

/** `onProgress` counts pixels. */
export interface WarpAsyncOptions extends WarpOptions, Omit<AsyncOptions, 'out'> {}
