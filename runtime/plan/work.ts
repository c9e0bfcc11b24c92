// What a call asks of a back end, whichever one runs it.
import type { Grid } from '../grid/grid.js';
import type { Samples } from '../types/generated.js';
import type { Plan } from './plan.js';

/** Where a batch's coordinates come from, and where its results go. */
export interface PointStream {
  readonly count: number;
  /** May run user code. What it returns holds until that axis is read again. */
  read(axis: number, start: number, count: number): Samples;
  /** `results` holds one output for the points from `start` on, with the channels interleaved. */
  write(output: number, results: Float64Array, start: number): void;
}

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

export interface Capacity {
  readonly isSimd: boolean;
  readonly threads: number;
  /** How many chunks are in memory at once. */
  readonly slots: number;
}

export interface Chunking {
  readonly chunks: IterableIterator<Chunk>;
  readonly ioLength: number;
  /** No chunk's plan is longer than this one, or uses another module. */
  readonly longestPlan: Plan;
}

export interface Work {
  readonly grid: Grid;
  readonly points: number;
  /** An estimate for SIMD code on one thread. */
  readonly nanoseconds: number;
  /** False if the chunks bring their own samples. */
  readonly readsGrid: boolean;
  /** False for an asynchronous call. */
  readonly mayBlock: boolean;
  /** Whether the chunks must be stored in their order, which threads do not keep. */
  readonly keepsSequence?: boolean;
  split(route: Capacity): Chunking;
}
