// A call on arrays of points.

import { runWork } from '../engines/route.js';
import type { Field } from '../grid/field.js';
import { columnReader } from '../grid/placing.js';
import { type Coordinates, checkArgumentCount, type PointSet, readPoints } from '../input/coordinates.js';
import { readOut, shapeLike, store } from '../input/results.js';
import { checkSize } from '../input/shapes.js';
import { isTyped, overlap } from '../input/typed.js';
import type { Query } from '../plan/query.js';
import { runToEnd, type Task } from '../plan/task.js';
import type { PointStream } from '../plan/work.js';
import type { OutArray, ProgressListener } from '../types/public.js';
import { checkCoordinates } from './checks.js';
import { pointWork } from './chunks.js';
import { type SmallBatch, smallBatch } from './small-batch.js';

export interface BatchOptions {
  readonly mayBlock: boolean;
  readonly out?: unknown;
  readonly onProgress?: ProgressListener;
}

const PROGRESS_STEPS = 100;

/** What an asynchronous call handles between two chances to pause. */
const SLICE_ROWS = 4096;
const SLICE_VALUES = 2 ** 19;

export function overwritesValues({ isLive, grid }: Field, out: OutArray): boolean {
  return isLive && overlap(grid.values, out);
}

/**
 * Walks the rows of an array, which checks them, and says whether writing `out` would spoil it. A chunk is read before
 * its results are written, so an array may take its own results, element for element.
 */
function* surveyRows(coordinates: Coordinates, out: OutArray | undefined): Task<boolean> {
  if (typeof coordinates !== 'object') return false;
  const { contiguous } = coordinates;
  let [rows, overlaps] = [0, false];
  for (const list of coordinates.lists()) {
    if (++rows % SLICE_ROWS === 0) yield;
    overlaps ||= out !== undefined && isTyped(list) && overlap(contiguous ?? list, out);
  }
  const { byteOffset, byteLength, length } = contiguous ?? {};
  return overlaps && !(byteOffset === out?.byteOffset && byteLength === out?.byteLength && length === out?.length);
}

function* copyInSlices(from: Float64Array, to: OutArray): Task {
  for (let start = 0; start < from.length; start += SLICE_VALUES) {
    yield;
    store(to, from.subarray(start, start + SLICE_VALUES), start);
  }
}

function progressCounter(total: number, onProgress: ProgressListener): (points: number) => void {
  let [done, reported] = [0, 0];
  return (points) => {
    done += points;
    if (done < total && done - reported < total / PROGRESS_STEPS) return;
    reported = done;
    onProgress(done, total);
  };
}

/** One result for each of the query's outputs, in the form of the points. With `out`, that is the only one. */
export function* evaluateBatch(query: Query, points: PointSet, options: BatchOptions): Task<unknown[]> {
  const { field, derivatives } = query;
  const { axes, count, model } = points;
  const { channels } = field;
  const length = checkSize('The result', channels > 1 ? [count, channels] : [count]);
  const out = options.out === undefined ? undefined : readOut(options.out, count, channels);
  let isDirect = out !== undefined && !overwritesValues(field, out);
  for (const coordinates of axes) if (yield* surveyRows(coordinates, out)) isDirect = false;
  yield* checkCoordinates(field, axes, Array(axes.length).fill(count));

  const results = out && isDirect ? [] : derivatives.map(() => new Float64Array(length));
  const readers = axes.map((from, axis) => columnReader(from, field.axes[axis]));
  const advance = options.onProgress && progressCounter(count, options.onProgress);
  const stream: PointStream = {
    count,
    read: (axis, start, some) => readers[axis](start, some),
    write: (output, part, start) => {
      store(results[output] ?? out, part, start * channels);
      advance?.(part.length / channels);
    },
  };
  yield* runWork(pointWork(query, stream, options.mayBlock));

  if (out && !isDirect) yield* copyInSlices(results[0], out);
  if (out) return [out];
  const shaped: unknown[] = [];
  for (const data of results) shaped.push(yield* shapeLike(model, data, field.settings.channels));
  return shaped;
}

/** A call that blocks: the query's outputs at the points in `args`, which may end in `out` if that is allowed. */
export function batchCall(query: Query, optional?: 'out'): (args: readonly unknown[]) => unknown[] {
  const dimension = query.field.axes.length;
  let small: SmallBatch | undefined;
  return (args) => {
    checkArgumentCount(args, dimension, optional);
    small ??= smallBatch(query);
    const out = args[dimension];
    return small(args, out) ?? runToEnd(evaluateBatch(query, readPoints(args, dimension), { mayBlock: true, out }));
  };
}
