// A call on arrays of points.
import type { Samples } from '../contract.js';
import type { Field } from '../field.js';
import { type Coordinates, type PointSet, readCoordinates } from '../input/points.js';
import { readOut, shapeLike } from '../input/results.js';
import { overlap } from '../input/typed.js';
import type { Query } from '../plan/query.js';
import { runWork } from '../run/route.js';
import type { Task } from '../run/task.js';
import { checkSize } from '../shapes.js';
import type { ProgressListener } from '../types.js';
import { checkCoordinates } from './checks.js';
import { type PointStream, pointWork } from './point-work.js';

export interface BatchOptions {
  readonly mayBlock: boolean;
  readonly out?: unknown;
  readonly onProgress?: ProgressListener;
}

const PROGRESS_STEPS = 100;

export function overwritesValues({ isLive, grid }: Field, out: Samples): boolean {
  return isLive && overlap(grid.values, out);
}

/** A chunk is read before its results are written, so an array may take its own results, element for element. */
function overwritesCoordinates(coordinates: Coordinates, out: Samples): boolean {
  if (typeof coordinates === 'number' || !coordinates.overlaps(out)) return false;
  const { byteOffset, byteLength, length } = coordinates.contiguous ?? {};
  return !(byteOffset === out.byteOffset && byteLength === out.byteLength && length === out.length);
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
  yield* checkCoordinates(field, axes, Array(axes.length).fill(count));

  const isDirect = out && !overwritesValues(field, out) && !axes.some((each) => overwritesCoordinates(each, out));
  const results = isDirect ? [out] : derivatives.map(() => new Float64Array(length));
  const advance = options.onProgress && progressCounter(count, options.onProgress);
  const stream: PointStream = {
    count,
    read: (axis, target, at, start, some) => readCoordinates(axes[axis], target, at, start, some),
    write: (output, part, start) => {
      results[output].set(part, start * channels);
      advance?.(part.length / channels);
    },
  };
  yield* runWork(pointWork(query, stream, options.mayBlock));

  if (out && !isDirect) out.set(results[0]);
  return out ? [out] : results.map((data) => shapeLike(model, data, field.settings.channels));
}
