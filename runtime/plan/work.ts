// What a call asks of a back end, whichever one runs it.
import type { Field } from '../grid/field.js';
import type { Plan } from './plan.js';

/** A piece of a call that fits in `io`. It may be loaded and run again until it has been stored. */
export interface Chunk {
  readonly plan: Plan;
  readonly count: number;
  /** The length of a column of `io`. */
  readonly pitch: number;
  /** Asks for `io` only after any user code has run, as a call from there may write to it or move it. */
  load(io: () => Float64Array): void;
  store(io: Float64Array): void;
}

export interface Route {
  readonly isSimd: boolean;
  readonly threads: number;
  /** How many chunks are in memory at once. */
  readonly slots: number;
}

export interface Split {
  readonly chunks: IterableIterator<Chunk>;
  readonly ioLength: number;
  /** No chunk's plan is longer than this one, or uses another module. */
  readonly longestPlan: Plan;
}

export interface Work {
  readonly field: Field;
  readonly points: number;
  /** An estimate for SIMD code on one thread. */
  readonly nanoseconds: number;
  /** False if the chunks bring their own samples. */
  readonly readsGrid: boolean;
  /** False for an asynchronous call. */
  readonly mayBlock: boolean;
  split(route: Route): Split;
}
