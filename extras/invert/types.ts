// The public types of `fast-interp/invert`.
import type { Coordinate, ShapedArray, ShapedResult } from '../../runtime/index.js';
import type { Calls, FlatArray, NestedArray, NestedResult } from '../../runtime/types/public.js';

export interface InvertOptions {
  /** The axis whose coordinate is looked for. The default is 0. */
  readonly axis?: number | undefined;
}

export interface InvertPairOptions {
  /** Whether `u` and `v` are latitude and longitude in degrees. The default is false. */
  readonly sphere?: boolean | undefined;
}

/** Takes the arguments of an interpolator with D axes, with a value in place of one coordinate, and gives that coordinate. */
export interface Inverse<D extends number = number> extends Calls<D, number> {}

/** Takes places, and gives their coordinates on the two axes. A number beside an array stands for every place. */
export interface PairInverse {
  (u: Coordinate, v: Coordinate): [number, number];
  (u: Coordinate | FlatArray, v: Coordinate | FlatArray): [Float64Array, Float64Array];
  (u: Coordinate | ShapedArray, v: Coordinate | ShapedArray): [ShapedResult, ShapedResult];
  (u: Coordinate | NestedArray, v: Coordinate | NestedArray): [NestedResult, NestedResult];
}
