// The public types.

/** A Date counts in milliseconds. */
export type Coordinate = number | bigint | Date;

/** A column of Apache Arrow. */
export interface ArrowVector {
  readonly length: number;
  readonly nullCount: number;
  get(index: number): unknown;
}

/** A typed array, a flat array or an Arrow vector. `null` counts as NaN. The `& object` keeps strings out. */
export type FlatArray = (ArrayLike<Coordinate | null> & object) | ArrowVector;

/** Arrays of arrays, with the last axis innermost. */
export type NestedArray = readonly (FlatArray | NestedArray)[];

/** An array as ndarray, stdlib, npyjs and Zarr readers give it. */
export interface ShapedArray {
  /** A typed array, which npyjs types as ArrayBufferView, or a flat array. */
  readonly data: (ArrayLike<Coordinate | null> & object) | ArrayBufferView;
  readonly shape: ArrayLike<number>;
  /** The step in `data` for each axis, in elements. Row-major by default. */
  readonly stride?: ArrayLike<number> | undefined;
  /** The index in `data` of the first element. */
  readonly offset?: number | undefined;
  /** Whether the first axis varies fastest. */
  readonly fortranOrder?: boolean | undefined;
}

/** Every form that values and points may have. */
export type ArrayData = FlatArray | NestedArray | ShapedArray;

/** With `planar`, values may also be a list with an array for each channel. */
export type GridValues = ArrayData | readonly ArrayData[];

/** The coordinates along one axis. */
export type CoordinateList = FlatArray | ShapedArray;

/** The results for points that were given as `{ data, shape }`. Always row-major. */
export interface ShapedResult extends ShapedArray {
  readonly data: Float64Array;
  readonly shape: number[];
  readonly stride?: number[] | undefined;
}

/** The results for points that were given as nested arrays. */
export type NestedResult = (number[] | Float64Array | NestedResult)[];

export type Backend = 'auto' | 'js' | 'wasm';
export type Missing = 'propagate' | 'reduce';
export type Outside = 'clamp' | 'throw' | number;
export type NodePick = 'nearest' | 'previous' | 'next';
export type Channels = number | undefined;

/** What one point gives. */
export type PointValue<C extends Channels> = C extends number ? Float64Array : number;

/** One value for all axes, or one for each. */
export type PerAxis<T> = T | ArrayLike<T>;

/** A way to interpolate, which the package exports. */
export interface Method {
  readonly kind: 'method';
  readonly name: string;
}

/** 'natural' has no curvature at the ends, and 'flat' no slope. Two numbers are the slopes at the first and last node. */
export type SplineEnds = 'natural' | 'flat' | (ArrayLike<number> & object);

export interface SplineMethod extends Method {
  /** The cubic spline with other ends than not-a-knot. Slopes need a grid of one axis. */
  ends(ends: SplineEnds): Method;
}

/** The options that all constructors have. */
export interface CommonOptions<C extends Channels> {
  /** The order: 1, 3, 5, 7 or 9, or 0 for the nearest node. The default is 3. */
  readonly k?: PerAxis<number> | undefined;
  /** The node that an axis with k=0 takes: the nearest (the default), or that at the lower or the higher coordinate. */
  readonly pick?: PerAxis<NodePick> | undefined;
  /** An imported method, for the axes with k of 3 or more. The default is the polynomial through the nearest nodes. */
  readonly method?: Method | undefined;
  /** How many cells past each end stay accurate. With Infinity the range has no end. The default is 0. */
  readonly extrapolate?: PerAxis<number | boolean> | undefined;
  /** The length of a turn, such as 360: coordinates that far apart are the same place. `null` on other axes. */
  readonly wrap?: PerAxis<number | bigint | null> | undefined;
  /** The back end for batches. `'auto'`, the default, takes SIMD where it pays and is possible. */
  readonly backend?: Backend | undefined;
  /** Takes a snapshot of the values, which can stay in WebAssembly memory between calls. */
  readonly copy?: boolean | undefined;
  /** The number of interleaved values at each node. Results are interleaved in the same way. */
  readonly channels?: C | undefined;
  /** Whether the values have the channel first, as in `[u, v]`. Results stay interleaved. */
  readonly planar?: boolean | undefined;
  /** The value is the stored number times `scale`, plus `offset`: for all channels, or for each. */
  readonly scale?: number | ArrayLike<number> | null | undefined;
  /** See `scale`. */
  readonly offset?: number | ArrayLike<number> | null | undefined;
  /**
   * What a point outside the range gives: the nearest end's value (the default), a RangeError, or this number.
   * If it is outside on several axes, 'throw' wins, and then the first number.
   */
  readonly outside?: PerAxis<Outside> | undefined;
  /** What a NaN in the stencil gives: NaN (the default), or the result of the highest order that avoids it. */
  readonly missing?: Missing | undefined;
  /** A stored value that counts as NaN, or `null` for none. */
  readonly noData?: number | bigint | null | undefined;
}

/** The options of `interp1d`, `interp2d` and `interp3d`. Name `number` as the argument to allow `channels`. */
export interface InterpOptions<C extends Channels = undefined> extends CommonOptions<C> {
  /** Whether the nodes cover [a, b) and repeat. */
  readonly periodic?: PerAxis<boolean | number> | undefined;
  /** Whether the outer (k - 1)/2 nodes are ghost nodes, which the range leaves out. */
  readonly interiorOnly?: PerAxis<boolean | number> | undefined;
}

/** The options of `interpn`. Name `number` as the argument to allow `channels`. */
export interface InterpnOptions<C extends Channels = undefined> extends CommonOptions<C> {
  /** The length after which an axis repeats, or `null` for one that does not. */
  readonly period?: PerAxis<number | bigint | null> | undefined;
}

/** An integer array gets results rounded to nearest and saturated, and 0 for NaN. */
export type OutArray =
  | Float64Array
  | Float32Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array;

export type ProgressListener = (done: number, total: number) => void;

/** The options of `evaluateAsync`. */
export interface AsyncOptions {
  /** The array to fill. After an abort it may hold some of the results. */
  readonly out?: OutArray | undefined;
  /** Rejects the call with its reason when it aborts. */
  readonly signal?: AbortSignal | undefined;
  /** Hears how many points are done, at most about a hundred times and last with all of them. */
  readonly onProgress?: ProgressListener | undefined;
}

/** The kernel that fits a grid. Derivatives and missing data run generated stages in its place. */
export interface KernelInfo {
  /** A function in generated/kernels, or `composed(...)` where generated stages are strung together. */
  readonly name: string;
  readonly dimension: number;
  /** The order, or one for each axis if they differ. */
  readonly k: number | readonly number[];
  readonly periodic: readonly boolean[];
  /** Which axes extrapolate. */
  readonly extrapolate: readonly boolean[];
}

/** One T for each of D axes. */
export type Each<D extends number, T, Built extends T[] = []> = number extends D
  ? T[]
  : Built['length'] extends D
    ? Built
    : Each<D, T, [...Built, T]>;

export interface WithGradient<T, Slopes = T[]> {
  value: T;
  /** The derivative along each axis. */
  gradient: Slopes;
}

type WithoutOut = AsyncOptions & { readonly out?: undefined };

/** With more axes, `f` is no callback, and these repeat the call on nested points. */
type CallbackArguments<D extends number> = D extends 1
  ? [x: Coordinate, index: number, list?: ArrayLike<unknown>]
  : Each<D, number extends D ? never : Coordinate | NestedArray>;
type CallbackResult<D extends number, Value> = (1 extends D ? Value : never) | (D extends 1 ? never : NestedResult);

/**
 * The ways to call an interpolator. They are written as a method, whose parameters TypeScript compares loosely.
 * As plain call signatures, they would keep an `Interpolator<2>` from being assigned to an `Interpolator`.
 */
export type Calls<D extends number, Value> = {
  /** The value at one point. */
  call(...point: Each<D, Coordinate>): Value;
  /** The values at many points. A number beside arrays stands for every point. */
  call(...points: Each<D, Coordinate | FlatArray>): Float64Array;
  /** Fills `out`, which may be one of the point arrays, and returns it. */
  call<Out extends OutArray>(...args: [...Each<D, Coordinate | ArrayData>, out: Out]): Out;
  /** The values at shaped points, in the same shape. */
  call(...points: Each<D, Coordinate | ShapedArray>): ShapedResult;
  /** The values at nested points, nested in the same way. */
  call(...points: Each<D, Coordinate | NestedArray>): NestedResult;
  /** In 1D, the call that `xs.map(f)` and `Array.from(xs, f)` make. */
  call(...args: CallbackArguments<D>): CallbackResult<D, Value>;
}['call'];

/** Evaluates a grid with D axes. A single point gives a `Value`: a number, or with channels a Float64Array. */
export interface Interpolator<D extends number = number, Value extends number | Float64Array = number>
  extends Calls<D, Value> {
  /** The generated kernel that fits the grid. A derivative has that of its interpolator. */
  readonly kernel: KernelInfo;

  /** The value and the first derivatives, in one pass. */
  valueAndGradient(...point: Each<D, Coordinate>): WithGradient<Value, Each<D, Value>>;
  valueAndGradient(...points: Each<D, Coordinate | FlatArray>): WithGradient<Float64Array, Each<D, Float64Array>>;
  /** Fills the given arrays, and returns their object. */
  valueAndGradient<Out extends { readonly value: OutArray; readonly gradient: readonly OutArray[] }>(
    ...args: [...Each<D, Coordinate | ArrayData>, out: Out]
  ): Out;
  valueAndGradient(...points: Each<D, Coordinate | ShapedArray>): WithGradient<ShapedResult, Each<D, ShapedResult>>;
  valueAndGradient(...points: Each<D, Coordinate | NestedArray>): WithGradient<NestedResult, Each<D, NestedResult>>;

  /** The values at points that have a row each: `[[x, y], ...]`, or one flat, interleaved array. */
  atPoints(points: FlatArray | readonly FlatArray[]): Float64Array;
  atPoints(points: ShapedArray): ShapedResult;
  atPoints(points: NestedArray): NestedResult;
  atPoints<Out extends OutArray>(points: ArrayData, out: Out): Out;

  /** The values on the product of the coordinate lists, row-major. Far faster than point by point. */
  onGrid(...lists: Each<D, Coordinate | CoordinateList>): Float64Array;
  onGrid<Out extends OutArray>(...args: [...Each<D, Coordinate | CoordinateList>, out: Out]): Out;

  /** Evaluates without holding up the event loop. Leave the arrays alone until the promise has settled. */
  evaluateAsync<Out extends OutArray>(
    ...args: [...Each<D, Coordinate | ArrayData>, options: AsyncOptions & { readonly out: Out }]
  ): Promise<Out>;
  evaluateAsync(...args: Each<D, Coordinate> | [...Each<D, Coordinate>, options: WithoutOut]): Promise<Value>;
  evaluateAsync(
    ...args: Each<D, Coordinate | FlatArray> | [...Each<D, Coordinate | FlatArray>, options: WithoutOut]
  ): Promise<Float64Array>;
  evaluateAsync(
    ...args: Each<D, Coordinate | ShapedArray> | [...Each<D, Coordinate | ShapedArray>, options: WithoutOut]
  ): Promise<ShapedResult>;
  evaluateAsync(
    ...args: Each<D, Coordinate | NestedArray> | [...Each<D, Coordinate | NestedArray>, options: WithoutOut]
  ): Promise<NestedResult>;

  // This comes last. If TypeScript met it before a method with a rest parameter, it would judge D invariant.
  /** The partial derivative of these orders, each 0, 1 or 2, in the units of the coordinates. */
  derivative(orders: ArrayLike<number> | (1 extends D ? number : never)): Interpolator<D, Value>;
}

/** An interpolator with any number of axes and channels. The package exports neither this name nor the next. */
export type AnyInterpolator = Interpolator<number, number | Float64Array>;

/** The same for a caller that is generic in its axes, where TypeScript cannot compare all the ways to call it. */
export type SomeInterpolator = Pick<AnyInterpolator, 'kernel'>;
