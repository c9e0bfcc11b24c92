// A plan lists the generated stages that make up one kind of evaluation. Either back end can run it.
import { MAX_ARGUMENTS } from '../../generated/layout.js';
import type { Stage } from '../types/contract.js';

export interface Step {
  readonly stage: Stage;
  readonly arity: number;
  /** Padded with zeros, so that one call site serves every stage. */
  readonly args: readonly number[];
  /** How many of the following steps are left out unless a result of the block is missing. */
  readonly skip: number;
}

/** Steps that all run on one block of points before the next block starts. */
export interface Pass {
  readonly blockPoints: number;
  readonly steps: readonly Step[];
}

export type Plan = readonly Pass[];

/** The block size of a pass that takes a whole chunk at once. */
export const WHOLE_CHUNK = 2 ** 30;

/** The order of differentiation along each axis. */
export type Derivative = readonly number[];

const NO_ARGUMENTS: readonly number[] = Array(MAX_ARGUMENTS).fill(0);

export function step<Arguments extends number[]>(stage: Stage<Arguments>, ...args: Arguments): Step {
  const padded = NO_ARGUMENTS.map((_, index) => args[index] | 0);
  return { stage: stage as unknown as Stage, arity: args.length, args: padded, skip: 0 };
}
