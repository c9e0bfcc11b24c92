// The types of `fast-interp/light`. Whatever they allow, the main entry's allow too.
import type { Each, PerAxis } from './public.js';

/** A typed or flat array. `null` counts as NaN. The `& object` keeps strings out. */
type Numbers = ArrayLike<number | null> & object;

type LightValues = Numbers | BigInt64Array | BigUint64Array | readonly LightValues[];

/** The options of the light constructors. */
export interface LightOptions {
  /** The order: 1, 3, 5, 7 or 9, or 0 for the nearest node. It must be the same on all axes. The default is 3. */
  readonly k?: PerAxis<number> | undefined;
  /** Whether the nodes cover [a, b) and repeat. */
  readonly periodic?: PerAxis<boolean | number> | undefined;
  /** How many cells past each end stay accurate. With Infinity the range has no end. The default is 0. */
  readonly extrapolate?: PerAxis<number | boolean> | undefined;
  /** Whether the outer (k - 1)/2 nodes are ghost nodes, which the range leaves out. */
  readonly interiorOnly?: PerAxis<boolean | number> | undefined;
}

/** The calls on arrays, which every dimension has. */
interface ArrayCalls<D extends number> {
  /** The values at many points. A number beside arrays stands for every point. */
  (...points: Each<D, number | Numbers>): Float64Array;
  /** Fills `out`, which may be one of the point arrays, and returns it. */
  <Out extends Float64Array | Float32Array>(...args: [...Each<D, number | Numbers>, out: Out]): Out;
}

/** The call that `xs.map(f)` and `Array.from(xs, f)` make. */
type Callback = (x: number, index: number, list?: ArrayLike<unknown>) => number;

/** Evaluates a grid with D axes: at one point, or at arrays of them. */
export type LightInterpolator<D extends number = number> = ((...point: Each<D, number>) => number) &
  ArrayCalls<D> &
  (D extends 1 ? Callback : unknown);

type Bound<D extends number> = D extends 1 ? number : ArrayLike<number>;

/**
 * @param a The first node.
 * @param b The last node, or on a periodic axis where the first comes round again.
 * @param h The spacing, negative if b < a.
 * @param values Row-major, last axis fastest. A Float64Array or Float32Array is read in place.
 */
export type LightConstructor<D extends number> = (
  a: Bound<D>,
  b: Bound<D>,
  h: Bound<D>,
  values: LightValues,
  options?: LightOptions,
) => LightInterpolator<D>;
