// The public types of `fast-interp/warp`.
import type { AsyncOptions, Coordinate, OutArray } from '../../runtime/index.js';

/**
 * A row for each axis of `f`: a factor for each axis of the output, and then a constant.
 * One more row makes it a perspective, in which the others are divided by that last one.
 */
export type WarpMatrix = readonly ArrayLike<Coordinate>[];

/**
 * Takes a place in the output, which may lie between pixels, to a coordinate for each axis of `f`.
 * `null`, `undefined` or NaN means that the pixel shows no place.
 */
export type WarpFunction = (
  ...pixel: number[]
) => ArrayLike<Coordinate | null | undefined> | Coordinate | null | undefined;

export interface ResizeOptions {
  /** The array to fill: row-major, with the channels interleaved. */
  readonly out?: OutArray | undefined;
}

export interface WarpOptions {
  /** The array to fill: row-major, with the channels interleaved. */
  readonly out?: OutArray | undefined;
  /**
   * What NaN becomes if `out` holds integers. The default is 0.
   * If it is also the `noData` of `f`, a valid result that would round to it becomes the next integer.
   */
  readonly fill?: number | undefined;
  /** What NaN becomes in any type of `out`: one number, or one for each channel. 'keep' leaves `out` as it is there. */
  readonly background?: number | ArrayLike<number> | 'keep' | undefined;
  /** How many cells past the range the edge is repeated, before the `outside` of `f` applies. The default is 0. */
  readonly margin?: number | undefined;
  /**
   * How far a function's interpolated coordinates may be off, in cells of `f`. The default is 0.01.
   * The function is then only sampled, up to 26 pixels apart, so a feature that fits between the samples can be missed.
   * With 0 it is called once for each pixel.
   */
  readonly tolerance?: number | undefined;
}

/** `onProgress` counts pixels. */
export interface WarpAsyncOptions extends WarpOptions, Omit<AsyncOptions, 'out'> {}
