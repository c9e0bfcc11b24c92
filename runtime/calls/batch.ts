// A call on arrays of points.

import { runWork } from '../engines/choose.js';
import type { Grid } from '../grid/grid.js';
import { columnReader } from '../grid/placing.js';
import { type Coordinates, type PointSet, readPoints } from '../input/coordinates.js';
import { shapeLike } from '../input/result-forms.js';
import { readOut, resultLength, resultTypeOf, store } from '../input/results.js';
import { isTyped, overlap } from '../input/typed.js';
import { ArrayView } from '../input/view.js';
import type { Query } from '../plan/query.js';
import { type Pausable, runToEnd } from '../plan/work.js';
import type { OutArray, ProgressListener } from '../types/public.js';
import { checkCoordinates } from './checks.js';
import { type PointStream, pointWork } from './chunks.js';
import { type SmallBatch, smallBatch } from './small-batch.js';

export interface BatchOptions {
  readonly mayBlock: boolean;
  /** An array for each output. */
  readonly outs?: readonly unknown[];
  readonly onProgress?: ProgressListener;
}

const PROGRESS_STEPS = 100;

/** What an asynchronous call handles between two chances to pause. */
const SLICE_ROWS = 4096;
const SLICE_VALUES = 2 ** 19;

export function overwritesValues({ isLive, values }: Grid, out: OutArray): boolean {
  return isLive && overlap(values, out);
}

/**
 * Walks the rows of an array, which checks them, and says whether writing the results would spoil it. A chunk is read
 * before its results are written, so an array may take its own results, element for element.
 */
function* surveyRows(coordinates: Coordinates, outs: readonly OutArray[]): Pausable<boolean> {
  if (!(coordinates instanceof ArrayView)) return false;
  const { contiguous } = coordinates;
  const { byteOffset, byteLength, length } = contiguous ?? {};
  const others = outs.filter(
    (out) => out.byteOffset !== byteOffset || out.byteLength !== byteLength || out.length !== length,
  );
  let rows = 0;
  let overlaps = false;
  for (const list of coordinates.lists()) {
    if (++rows % SLICE_ROWS === 0) yield;
    overlaps ||= isTyped(list) && others.some((out) => overlap(contiguous ?? list, out));
  }
  return overlaps;
}

export function* copyInSlices(from: OutArray, to: OutArray): Pausable {
  for (let start = 0; start < from.length; start += SLICE_VALUES) {
    yield;
    store(to, from.subarray(start, start + SLICE_VALUES), start);
  }
}

/** Returns a function that is told of each further number of points that are done. */
export function progressCounter(total: number, onProgress: ProgressListener): (points: number) => void {
  let done = 0;
  let reported = 0;
  return (points) => {
    done += points;
    if (done < total && done - reported < total / PROGRESS_STEPS) return;
    reported = done;
    onProgress(done, total);
  };
}

function narrowingFor(outs: readonly OutArray[]): PointStream['narrowing'] {
  const type = resultTypeOf(outs[0]);
  return type && outs.every((out) => resultTypeOf(out) === type) ? { type, fill: 0 } : undefined;
}

/** One result for each of the query's outputs, in the form of the points. */
export function* evaluateBatch(query: Query, points: PointSet, options: BatchOptions): Pausable<unknown[]> {
  const { grid, derivatives } = query;
  const { axes, count, model } = points;
  const { channels } = grid;
  const length = resultLength([count], channels);
  const outs = options.outs?.map((out) => readOut(out, count, channels));
  let direct = outs?.some((out) => overwritesValues(grid, out)) ? undefined : outs;
  for (const coordinates of axes) if (yield* surveyRows(coordinates, outs ?? [])) direct = undefined;
  yield* checkCoordinates(grid, axes, Array(axes.length).fill(count));

  const results = direct ? [] : derivatives.map(() => new Float64Array(length));
  const readers = axes.map((from, axis) => columnReader(from, grid.axes[axis]));
  const advance = options.onProgress && progressCounter(count, options.onProgress);
  const stream: PointStream = {
    count,
    narrowing: direct && narrowingFor(direct),
    read: (axis, start, some) => readers[axis](start, some),
    write: (output, part, start) => {
      store((direct ?? results)[output], part, start * channels);
      advance?.(part.length / channels);
    },
  };
  yield* runWork(pointWork(query, stream, options));

  if (outs) {
    for (const [output, data] of results.entries()) yield* copyInSlices(data, outs[output]);
    return outs;
  }
  const shaped: unknown[] = [];
  for (const data of results) shaped.push(yield* shapeLike(model, data, grid.settings.channels));
  return shaped;
}

export const asOuts = (out: unknown): unknown[] | undefined => (out === undefined ? undefined : [out]);

/** A call that blocks: the query's outputs at the points that `args` starts with. */
export function batchCall(
  query: Query,
): (args: readonly unknown[], outs: readonly unknown[] | undefined) => readonly unknown[] {
  const dimension = query.grid.axes.length;
  let small: SmallBatch | undefined;
  return (args, outs) => {
    small ??= smallBatch(query);
    return small(args, outs) ?? runToEnd(evaluateBatch(query, readPoints(args, dimension), { mayBlock: true, outs }));
  };
}
