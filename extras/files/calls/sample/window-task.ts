// The task for points that lie close together: it fills the window around them, and evaluates them as one batch.
import { type Pausable, product } from '../../../../runtime/for-extras.js';
import { combinations, copyStrips, emptyBox, movedTo, stripBetween } from '../../grid/boxes.js';
import { awaited } from '../../grid/reads.js';
import type { FileCall } from '../call.js';
import { type FileInterpolator, type FileWindow, interpolatorOfWindow, shapeOf, stripsOf } from '../window.js';
import { type PendingPoints, SLICE_POINTS } from './points.js';
import type { Gathering, Sampling, Task } from './task.js';

/** The points of the batch that are looked over, or stored, between two chances to pause. */
const SCAN_POINTS = 16 * SLICE_POINTS;

function widen(limits: Float64Array, coordinates: Float64Array): void {
  let [low, high] = limits;
  for (let point = 0; point < coordinates.length; point++) {
    if (coordinates[point] < low) low = coordinates[point];
    if (coordinates[point] > high) high = coordinates[point];
  }
  limits.set([low, high]);
}

/** The points that are outside have been answered, so the window need not look for them again. */
export function* windowAround({ axes }: FileCall, { columns }: PendingPoints): Pausable<FileWindow> {
  const limits = axes.map(() => Float64Array.of(Infinity, -Infinity));
  for (let start = 0; start < columns[0].length; start += SCAN_POINTS) {
    for (const [axis, column] of columns.entries()) widen(limits[axis], column.subarray(start, start + SCAN_POINTS));
    yield;
  }
  return limits.map(([low, high], axis) => axes[axis].clampedBetween(low, high));
}

/** SIMD code takes a copy of the values, in which integers with holes have been widened. */
export function bytesOfWindow({ grid }: FileCall, window: FileWindow): number {
  return product(shapeOf(window)) * (grid.channels ?? 1) * 2 * Math.max(4, grid.Type.BYTES_PER_ELEMENT);
}

function storeResults({ call, results }: Sampling, own: Float64Array, indices: Int32Array): void {
  const { channels = 1 } = call.grid;
  for (let channel = 0; channel < channels; channel++) {
    for (let at = 0; at < indices.length; at++)
      results[indices[at] * channels + channel] = own[at * channels + channel];
  }
}

function* evaluate(sampling: Sampling, f: FileInterpolator, { columns, indices }: PendingPoints): Pausable {
  const { call, results, signal, advance } = sampling;
  const { channels = 1 } = call.grid;
  // A task that has every point of the call has them in their order.
  const hasAll = indices.length * channels === results.length;
  const out = hasAll ? results : new Float64Array(indices.length * channels);
  let reported = 0;
  const onProgress = (done: number): void => {
    advance(done - reported);
    reported = done;
  };
  yield* awaited(f.evaluateAsync(...columns, { out, signal, onProgress }));
  for (let start = 0; !hasAll && start < indices.length; start += SCAN_POINTS) {
    storeResults(sampling, out.subarray(start * channels), indices.subarray(start, start + SCAN_POINTS));
    yield;
  }
}

/** Only the given chunks are copied into the window. No stencil reads the rest of it. */
export function windowTask(sampling: Sampling, points: PendingPoints, window: FileWindow, chunks: number[]): Task {
  const { call } = sampling;
  const { Type, channels = 1 } = call.grid;
  const start = (): Gathering => {
    const held = emptyBox(Type, shapeOf(window), channels);
    return {
      take(box, chunk) {
        const inChunk = window.map((part, axis) =>
          stripsOf(part)
            .map((strip) => stripBetween(strip, box.start[axis], box.start[axis] + box.shape[axis]))
            .filter(({ length }) => length > 0),
        );
        for (const strips of combinations(inChunk)) {
          const corner = strips.map((strip, axis) => strip.start - box.start[axis]);
          copyStrips(movedTo(chunk, corner), held, strips, channels);
        }
      },
      finish: () => evaluate(sampling, interpolatorOfWindow(call, window, held.data), points),
    };
  };
  return { chunks, bytes: bytesOfWindow(call, window), start };
}
