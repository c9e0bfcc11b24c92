// A task is some points of a `sample` call, with the values that they need from some chunks.
import type { Pausable } from '../../../../runtime/for-extras.js';
import type { BoxData, NodeBox } from '../../file-grid.js';
import type { FileCall } from '../call.js';
import type { PendingPoints } from './points.js';

/** What the tasks of one call share. */
export interface Sampling {
  readonly call: FileCall;
  readonly results: Float64Array;
  readonly signal: AbortSignal | undefined;
  /** Hears of each further number of points that are done. */
  advance(points: number): void;
}

/** A task that has been started, and so holds memory. */
export interface Gathering {
  /** Copies what it needs of one chunk. */
  take(box: NodeBox, chunk: BoxData): void;
  /** Writes the points' results, once it has had every chunk. */
  finish(): Pausable;
}

export interface Task {
  /** The row-major numbers of its chunks. */
  readonly chunks: readonly number[];
  /** What it holds from its start to its finish. */
  readonly bytes: number;
  start(): Gathering;
}

/** Some of the points, by their places in the columns. */
export function pickPoints({ columns, indices }: PendingPoints, places: readonly number[]): PendingPoints {
  const pick = <List extends Float64Array | Int32Array>(from: List, to: List): List => {
    for (let at = 0; at < places.length; at++) to[at] = from[places[at]];
    return to;
  };
  return {
    columns: columns.map((column) => pick(column, new Float64Array(places.length))),
    indices: pick(indices, new Int32Array(places.length)),
  };
}
