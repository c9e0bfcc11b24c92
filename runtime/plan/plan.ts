// A plan lists the generated stages that make up one kind of evaluation.
import type { Grid } from '../grid/grid.js';
import type { ArrayStage, PointStage, SimdStage } from '../types/generated.js';

export interface Step {
  /** It has the form that the plan's engine needs. */
  readonly stage: SimdStage | PointStage | ArrayStage;
  readonly args: readonly number[];
  /** How many steps to leave out after this one, unless it has set the flag row. A negative number goes back. */
  readonly skip: number;
}

export interface Pass {
  /** Stages on whole arrays. SIMD code also has passes that run on one block of points after another. */
  readonly steps: readonly Step[];
  readonly inBlocks?: boolean;
  /** What JavaScript has in place of those. */
  readonly eachPoint?: (io: Float64Array, count: number, pitch: number) => void;
}

export type Plan = readonly Pass[];

/** A plan, with the columns of `io` in which it takes coordinates and leaves results. */
export interface PointPlan {
  readonly plan: Plan;
  readonly firstCoordinate: number;
  readonly firstResult: number;
  readonly columns: number;
}

/** The order of differentiation along each axis. */
export type Derivative = readonly number[];

export function step<Arguments extends number[]>(
  stage: PointStage<Arguments> | ArrayStage<Arguments>,
  ...args: Arguments
): Step {
  // Whole numbers that were computed in floating point would slow down every stage that they are passed to.
  return { stage: stage as PointStage, args: args.map((arg) => arg | 0), skip: 0 };
}

/** Coordinates lie in the first columns of `io`. Each output then takes one for each channel, interleaved. */
export function resultColumn({ axes, channels }: Grid, output: number): number {
  return axes.length + output * channels;
}
