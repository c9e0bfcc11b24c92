// The kernel contract: all that the generator, the generated code and the runtime agree on. Types only.

/** How an axis treats coordinates beyond its nodes. */
export type AxisMode = 'bounded' | 'extrapolating' | 'periodic';

/** The two kinds of array that generated code reads grid values from. */
export type Samples = Float64Array | Float32Array;

/**
 * One axis of a grid. A *position* is a coordinate in the axis's own units: cells from the first node on an
 * even axis, and the coordinate times `scale` on an uneven one. Positions always ascend with the node index.
 */
export interface Axis {
  /** How many distinct nodes there are. */
  nodes: number;
  /** The distance in `values` from one node to the next. */
  stride: number;
  /** The coordinate of the first node. */
  origin: number;
  /** Even axes: the signed coordinate step. */
  spacing: number;
  /** Position per unit of coordinate. A signed power of two on an uneven axis, so scaling is exact. */
  scale: number;
  /** Even bounded axes: the ghost cells at each end. */
  inset: number;
  /** Even extrapolating axes: the accurate cells past each end. */
  overhang: number;
  /** Periodic axes: the length of one turn, positive. */
  period: number;
  /** Periodic axes: coordinates of greater magnitude are first reduced by an exact remainder. */
  far: number;
  /** The fraction of a cell from which the nearest node is the next one. */
  tie: number;
  /** The least coordinate that is inside the range, allowing for rounding. */
  least: number;
  /** The greatest coordinate that is inside the range, allowing for rounding. */
  greatest: number;
  /** Uneven axes: the position at which the range starts. */
  lower: number;
  /** Uneven axes: the position at which the range ends. */
  upper: number;
  /** Uneven axes: the index in `tables` of the first node's position. A periodic axis continues on both sides. */
  knots: number;
  /** Uneven axes: the index in `tables` of the buckets, each the first cell that a position in it can be in. */
  buckets: number;
  /** Uneven axes: buckets per unit of position, counted from `lower`. */
  bucketDensity: number;
  /** Uneven axes: the bisection steps that cover the fullest bucket. */
  searchSteps: number;
}

/** What generated code knows of an interpolator. */
export interface Grid {
  values: Samples;
  /** The node positions and search buckets of the uneven axes. */
  tables: Float64Array;
  axes: Axis[];
  /** The stored value that counts as NaN. */
  noData: number;
  /** The result outside the range. */
  fill: number;
}

/** The points that one call of a stage works on: a run within the columns of `io`. */
export interface Block {
  readonly start: number;
  readonly count: number;
  /** The length of a column of `io`. Always even, as SIMD code takes two points at a time. */
  readonly pitch: number;
}

/** A generated routine. Its further arguments are integers: axes, rows and columns. */
export interface Stage<Arguments extends number[] = number[]> {
  /** Its index in the WebAssembly function table. */
  readonly id: number;
  readonly run: (grid: Grid, block: Block, ...args: Arguments) => void;
  /** The module that holds its SIMD twin. */
  readonly binary: Binary;
}

/** A stage that takes coordinates all the way to results. */
export interface Kernel extends Stage<[]> {
  readonly name: string;
  /** The smallest kernels also have a form for one grid and one point, in columns of length 1. */
  readonly bind?: (grid: Grid, io: Float64Array) => () => void;
}

/** A WebAssembly module, embedded. */
export interface Binary {
  readonly text: string;
  /** The byte that says whether the imported memory is shared. */
  readonly sharedFlagAt: number;
}

/** The kernels of one dimension, by k and then by the axes' modes joined with commas. */
export type KernelTable = Readonly<Record<number, Readonly<Record<string, Kernel>>>>;

/**
 * SIMD stages that take located points to their results in one step: by k, by the number of channels, and by the
 * derivatives that they give, as in '0,0 1,0 0,1'.
 */
export type ContractionTable = Readonly<Record<number, Readonly<Record<number, Contractions>>>>;
export type Contractions = Readonly<Record<string, Omit<Stage<[]>, 'run'>>>;
