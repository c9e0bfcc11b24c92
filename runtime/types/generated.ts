// All that the generator, the generated code and the runtime agree on. Types only.

/** How an axis treats coordinates beyond its nodes. */
export type AxisMode = 'bounded' | 'extrapolating' | 'periodic';

/** The two kinds of array that are read in place. */
export type Floats = Float64Array | Float32Array;

/** The arrays that hold a grid's values. */
export type Values = Floats | Int16Array | Uint16Array | Uint8Array;

/** The types of their elements, as the SIMD code names them. */
export type ValueType = 'f64' | 'f32' | 'i16' | 'u16' | 'u8';

/** The types, other than doubles, that SIMD code can turn results into. */
export type ResultType = 'f32' | 'i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32';

/**
 * What a kernel reads of an axis. A *position* is a coordinate in the axis's own units: cells from the first node on an
 * even axis, and the coordinate times `scale` on an uneven one. Positions always ascend with the node index.
 */
export interface KernelAxisRecord {
  /** How many distinct nodes there are. */
  nodes: number;
  /** The distance in `values` from one node to the next. */
  stride: number;
  /** The coordinate of the first node. */
  origin: number;
  /** Even axes: the signed coordinate step. */
  spacing: number;
  /** Periodic axes: the length of one turn, positive. */
  period: number;
  /** 1 / nodes. */
  turnsPerNode: number;
  /** Periodic axes: coordinates of greater magnitude are first reduced by an exact remainder. */
  far: number;
  /** The fraction of a cell from which the nearest node is the next one. */
  tie: number;
  /** The position at which the range starts. */
  lower: number;
  /** The position at which the range ends. */
  upper: number;
}

/** What a kernel reads of a grid. */
export interface KernelGridRecord {
  values: Values;
  axes: KernelAxisRecord[];
}

/** What all generated code together reads of an axis. */
export interface AxisRecord extends KernelAxisRecord {
  /** Position per unit of coordinate. A signed power of two on an uneven axis, so scaling is exact. */
  scale: number;
  /** The least coordinate that is inside the range, allowing for rounding. */
  least: number;
  /** The greatest coordinate that is inside the range, allowing for rounding. */
  greatest: number;
  /** 1 if a point outside the range gets `fill` as its result, and 0 if not. */
  fills: number;
  fill: number;
  /** Uneven axes: the index in `tables` of the first node's position. A periodic axis continues on both sides. */
  knots: number;
  /** Uneven axes: the index in `tables` of the buckets, each the first cell that a position in it can be in. */
  buckets: number;
  /** Uneven axes: buckets per unit of position, counted from the first node. */
  bucketDensity: number;
  /** Uneven axes: the bucket of the last node. Those at the ends also take all that lies beyond them. */
  lastBucket: number;
  /** Uneven axes: the bisection steps that cover the fullest bucket. */
  searchSteps: number;
  /** Uneven axes: the cells that the first of those steps jumps. */
  firstJump: number;
  /** Uneven axes: how far from `knots` the table lies that a method keeps for itself. */
  methodTable: number;
  /** Axes that are stored in two runs: how many nodes on from the first stored one the first node lies. */
  rotation: number;
  /** Windows of an even axis: the coordinate of that axis's first node. */
  wholeOrigin: number;
  /** Windows of an even axis: how many cells on from there the window starts. */
  nodesBefore: number;
}

/** What all generated code together reads of a grid. */
export interface GridRecord extends KernelGridRecord {
  /** Each channel's scale and offset, if any, then the node positions and search buckets of the uneven axes. */
  tables: Float64Array;
  axes: AxisRecord[];
  /** The interleaved values at each node. */
  channels: number;
  /** The stored value that counts as NaN, and what rounding may have made of it. */
  noData: number;
  secondNoData: number;
  thirdNoData: number;
}

/** The options of a kernel that is used alone. */
export interface KernelOptions {
  /** How many cells past each end of an extrapolating axis stay accurate: for all, or for each. The default is 1. */
  readonly extrapolate?: number | boolean | ArrayLike<number | boolean> | undefined;
}

/** The points that one call of a stage works on: a run within the columns of `io`. */
export interface Block {
  /** A column for each coordinate, then the results. For a single point, each column is one number. */
  readonly io: Float64Array;
  /** What one stage leaves for the next. In TypeScript each row is one number. */
  readonly rows: Float64Array;
  readonly start: number;
  readonly count: number;
  /** The length of a column of `io`. Even for SIMD code, which takes two points at a time. */
  readonly pitch: number;
}

/** A WebAssembly module, embedded. */
export interface Binary {
  readonly text: string;
  /** The byte that says whether the imported memory is shared. */
  readonly sharedFlagAt: number;
}

/** A generated routine in WebAssembly, for a block of points. */
export interface SimdStage {
  /** Its index in the function table. */
  readonly id: number;
  readonly binary: Binary;
  /** For one that reads values: the types that it has a form for. The forms follow `id` in that order. */
  readonly valueTypes?: readonly ValueType[];
}

/** Works on the one point whose columns of `io`, and whose `rows`, start at this index. */
export type PointCode = (point: number) => void;

/** A generated routine in TypeScript, for one point. Its further arguments are integers: axes, rows and columns. */
export interface PointStage<Arguments extends number[] = number[]> {
  /** Returns the routine for this grid and these arguments. */
  bind(gridRecord: GridRecord, io: Float64Array, rows: Float64Array, ...args: Arguments): PointCode;
  /** Calls that for the points up to `end`, which lie `step` apart. */
  loop(run: PointCode, end: number, step: number): void;
}

export interface Stage<Arguments extends number[] = number[]> extends SimdStage, PointStage<Arguments> {}

/** A routine that works on whole arrays, in TypeScript. */
export interface ScalarStage<Arguments extends number[] = number[]> {
  run(gridRecord: GridRecord, block: Block, ...args: Arguments): void;
}

/** The same in both languages. */
export interface ArrayStage<Arguments extends number[] = number[]> extends SimdStage, ScalarStage<Arguments> {}

/** Takes coordinates all the way to a result, in TypeScript. */
export interface Kernel extends PointStage<[]> {
  /** Only one that can be imported alone has a name. */
  readonly name?: string;
  bind(gridRecord: KernelGridRecord, io: Float64Array): PointCode;
}

export type Table<Key extends string | number, Entry> = Readonly<Record<Key, Entry>>;

/** By k, and by the axes' modes joined with commas. */
export type KernelTable<Entry> = Table<number, Table<string, Entry>>;

/** What other code may need to know of a method. No such code tells methods apart by their names. */
export interface MethodTraits {
  /** For messages, and as the key of its generated formulas. */
  readonly name: string;
  /** Whether it is fitted to each whole axis of k=3 or more. It then stores coefficients, and takes no holes. */
  readonly isFitted: boolean;
  /** Whether its fit sets conditions at the ends of an axis, so that a part of the axis cannot stand for all. */
  readonly hasEndConditions: boolean;
  /** Whether each result is a sum of stored numbers, with weights that follow from the point alone. */
  readonly isWeightedSum: boolean;
  /** Whether its weights depend on which cell of the stencil a point is in. */
  readonly weighsByCell: boolean;
  /** The orders that its cubic has on axes of two and of three nodes. Nothing if it has none there. */
  readonly shortOrders: readonly [number, number] | undefined;
}

/** The generated code that a constructor offers its grids. It names no more, so that a bundle holds no more. */
export interface Dispatch {
  /** The core's table, or a method's own. */
  readonly kernels?: KernelTable<Kernel>;
  /** The same kernels for a block of points. */
  readonly simdKernels?: KernelTable<SimdStage>;
  /** From located points to results in one step: by k, by channels, and by derivatives, as in '0,0 1,0 0,1'. */
  readonly fusedSums?: Table<number, Table<number, Table<string, SimdStage>>>;
  /** The same for one point: by k, and 'plain' or 'masked' for any one derivative, or 'gradient'. */
  readonly stencilSums?: Table<number, Table<string, PointStage>>;
  /** The last round of `missing: 'reduce'` in one step, for the value on a grid with no axis at k=0. */
  readonly mendByCorners?: SimdStage;
  /** Unrolled weights for uneven axes. A loop serves without them. */
  readonly weighUneven?: WeighStages;
  /** The method that has put in its own stages, if one has. */
  readonly method?: MethodTraits;
  /** Its stages for even axes: by 'bounded', 'periodic' or 'window' and by k, and then for derivatives. */
  readonly locate?: Table<string, Table<number, Stage<[axis: number]>>>;
  readonly weighEven?: WeighStages;
  /** The means of its weights over a piece, by k. */
  readonly meanWeights?: Table<number, PointStage<[target: number, powers: number, axis: number]>>;
  /** Turns a located cell of an axis with three nodes into a stencil of four. */
  readonly placeShortStencil?: Stage<[axis: number]>;
}

/** By k, and by the order of the derivative. */
export type WeighStages = Table<number, Table<number, Stage<[axis: number]>>>;

/** `-` with one operand negates it. `select` takes a condition, the result if that holds, and the result if not. */
export type ShaderOperator = '+' | '-' | '*' | '/' | '<' | '<=' | '==' | '||' | 'floor' | 'min' | 'max' | 'select';

/** A number, a name, or an operator with its operands. */
export type ShaderExpression = number | string | readonly [ShaderOperator, ...ShaderExpression[]];

/** Arithmetic for a shader, in no language yet. Its inputs are the names that it does not define. */
export interface ShaderFormula<Outputs> {
  /** By name. Each uses only those before it. */
  readonly definitions: Table<string, ShaderExpression>;
  readonly outputs: Outputs;
}
