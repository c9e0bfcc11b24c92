// What a call asks of an engine, whichever one runs it.
import type { Grid } from '../grid/grid.js';
import type { ValueType } from '../types/generated.js';
import type { Language, Plan, Window } from './plan.js';

/**
 * A long call is written once, as a generator. It yields nothing where it may pause, and a promise where it must.
 * Only a call that may not block yields one.
 */
export type Pausable<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

export function runToEnd<Result>(pausable: Pausable<Result>): Result {
  for (;;) {
    const { done, value } = pausable.next();
    if (done) return value;
  }
}

/** A part of a call that fits in `io`. It may be loaded and run again until it has been stored. */
export interface Chunk {
  readonly plan: Plan;
  readonly count: number;
  /** The length of a column of `io`. */
  readonly pitch: number;
  /** Asks for `io` only after any user code has run, as a call from there may write to it or move it. */
  load(io: () => Float64Array): void;
  store(io: Float64Array): void;
}

/** What the engine that was chosen can take on. */
export interface Capacity {
  readonly language: Language;
  readonly threads: number;
  /** How many chunks are in memory at once. */
  readonly slots: number;
  /** The part of the grid that it has, if not all. */
  readonly window?: Window | undefined;
}

/** Work that has been cut into chunks. */
export interface Chunking {
  readonly chunks: IterableIterator<Chunk>;
  /** The most doubles that a chunk needs. */
  readonly ioLength: number;
  /** No chunk's plan is longer than this one, or uses another module. */
  readonly longestPlan: Plan;
}

/** What SIMD code must be given of the grid's values. */
export interface Reading {
  readonly valueType: ValueType;
  /** The part of the grid that the points touch, if it is small and can be found in fewer nanoseconds than these. */
  findWindow(nanoseconds: number): Pausable<Window | undefined>;
}

export interface Work {
  readonly grid: Grid;
  readonly points: number;
  /** An estimate for SIMD code on one thread. */
  readonly nanoseconds: number;
  /** Nothing if the chunks bring their own samples. */
  readonly reading: Reading | undefined;
  /** False for an asynchronous call. */
  readonly mayBlock: boolean;
  /** Whether the chunks must be stored one after another, which threads do not do. */
  readonly keepsSequence?: boolean;
  split(capacity: Capacity): Chunking;
}
