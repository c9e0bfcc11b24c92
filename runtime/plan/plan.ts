// A plan lists the generated stages that make up one kind of evaluation.
import type { Grid } from '../grid/grid.js';
import { product, range, unravel } from '../input/shapes.js';
import type { ArrayStage, PointStage, ResultType, SimdStage, ValueType } from '../types/generated.js';

/** The two languages that the generator prints for the runtime. */
export type Language = 'javascript' | 'simd';

/** A stage with its arguments. */
export interface Step {
  readonly stage: SimdStage | PointStage | ArrayStage;
  readonly args: readonly number[];
  /** Where the plan goes on unless this step has set the flag row. Without it, the next step always follows. */
  readonly unlessFlagged?: Jump;
}

export type Jump =
  /** A condition: leaves out this many of the steps that follow. */
  | { readonly skip: number }
  /** A loop: runs this many steps again, of which this one is the last. */
  | { readonly repeat: number };

/** A part of a plan that is done for a whole chunk before the next part starts. */
export type Pass =
  /** Each step takes the whole chunk at once. */
  | { readonly kind: 'arrays'; readonly steps: readonly Step[] }
  /** SIMD code: all the steps take one block of points after another. */
  | { readonly kind: 'blocks'; readonly steps: readonly Step[] }
  /** What JavaScript has in place of that. */
  | { readonly kind: 'points'; run(io: Float64Array, count: number, pitch: number): void };

export type Plan = readonly Pass[];

/** A plan, with the columns of `io` in which it takes coordinates and leaves results. */
export interface PointPlan {
  readonly plan: Plan;
  readonly firstCoordinate: number;
  readonly firstResult: number;
  readonly columns: number;
  /** The type of the results that it leaves, if they are not doubles. */
  readonly resultType?: ResultType;
}

/** Neighbouring nodes of one axis, counted as they are stored. They may run round its end. */
export interface AxisWindow {
  readonly start: number;
  readonly nodes: number;
}

export type Window = readonly AxisWindow[];

/** How many times to differentiate along each axis. */
export type Derivative = readonly number[];

/** False for the value itself. */
export function isDerivative(derivative: Derivative): boolean {
  return derivative.some((times) => times > 0);
}

/** Every derivative up to this one, lower ones first. */
export function upTo(derivative: Derivative): Derivative[] {
  const shape = derivative.map((derivativeOrder) => derivativeOrder + 1);
  return range(product(shape)).map((position) => unravel(position, shape));
}

export function step<Arguments extends number[]>(
  stage: PointStage<Arguments> | ArrayStage<Arguments>,
  ...args: Arguments
): Step {
  // Whole numbers that were computed in floating point would slow down every stage that they are passed to.
  return { stage, args: args.map((arg) => arg | 0) };
}

/** Which of a stage's SIMD forms reads this type of value, or -1 if none does. */
export function formFor(stage: Step['stage'], type: ValueType): number {
  const types = 'valueTypes' in stage ? stage.valueTypes : undefined;
  return types === undefined ? 0 : types.indexOf(type);
}

/** Coordinates lie in the first columns of `io`. Each output then takes one for each channel, interleaved. */
export function resultColumn({ axes, channels }: Grid, output: number): number {
  return axes.length + output * channels;
}
