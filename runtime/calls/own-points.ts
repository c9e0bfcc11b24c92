// Evaluation for an extra that makes its own points, and so has no arguments to read.
import { runWork } from '../engines/choose.js';
import { store } from '../input/results.js';
import { pointCost } from '../plan/cost.js';
import type { Window } from '../plan/plan.js';
import type { Query } from '../plan/query.js';
import { type Extent, emptyExtents, windowAround } from '../plan/window.js';
import type { Pausable, Work } from '../plan/work.js';
import { CHUNK_DOUBLES, CHUNK_NANOSECONDS, type PointStream, pointWork } from './chunks.js';

/** The most points that one chunk should have. Unless they lie in the columns of `io`, only their time limits them. */
export function mostPointsInChunk({ grid, columns }: Query, { areInColumns }: { areInColumns: boolean }): number {
  const inTime = CHUNK_NANOSECONDS / pointCost(grid, 1);
  return areInColumns ? Math.min(inTime, CHUNK_DOUBLES / columns) : inTime;
}

/** The results at points whose coordinates lie in one array, with a column for each axis. Nothing is checked. */
export function* evaluateColumns(
  query: Query,
  columns: Float64Array,
  options: Pick<Work, 'mayBlock'>,
): Pausable<Float64Array> {
  const { axes, channels } = query.grid;
  const count = columns.length / axes.length;
  const results = new Float64Array(count * channels);
  const stream: PointStream = {
    count,
    read: (axis, start, some) => columns.subarray(axis * count + start, axis * count + start + some),
    write: (_, part, start) => store(results, part, start * channels),
  };
  yield* runWork(pointWork(query, stream, options));
  return results;
}

/** Chunks whose plans work out their own coordinates. */
export interface OwnChunks extends Pick<Work, 'points' | 'mayBlock' | 'split'> {
  /** For each chunk, the limits of its coordinates on each axis. It is asked only if a window may pay. */
  extents(): Iterable<readonly Extent[]>;
}

/** Runs the chunks on the engine that suits them, with just the window of the grid that they touch. */
export function runOwnChunks(query: Query, { points, mayBlock, split, extents }: OwnChunks): Pausable {
  const { grid } = query;
  function* findWindow(): Pausable<Window | undefined> {
    yield;
    const all = emptyExtents(grid);
    for (const ofChunk of extents()) {
      for (const [axis, { low, high }] of ofChunk.entries()) {
        all[axis].low = Math.min(all[axis].low, low);
        all[axis].high = Math.max(all[axis].high, high);
      }
    }
    return windowAround(grid, all);
  }
  const reading = { valueType: query.simdValueType(), findWindow };
  return runWork({ grid, points, nanoseconds: points * pointCost(grid, 1), reading, mayBlock, split });
}
