// Reads the points of a `sample` call, and answers those that need no values.
import { asScalar, type Pausable, viewArray, type WholeAxis } from '../../../../runtime/for-extras.js';
import type { FileCall } from '../call.js';

/** The points that need values. */
export interface PendingPoints {
  /** Their coordinates along each axis, as that axis has them. */
  readonly columns: readonly Float64Array[];
  /** Each one's index among the points of the call. */
  readonly indices: Int32Array;
}

/** So many points are copied before the first pause. The caller may then change its arrays. */
const COPIED_AT_ONCE = 2 ** 20;

/** The points between two chances to pause. */
export const SLICE_POINTS = 2 ** 13;

export function* readColumns({ grid, axes }: FileCall, points: unknown): Pausable<Float64Array[]> {
  const names = grid.axes.map(({ name }) => name);
  if (!Array.isArray(points) || points.length !== names.length) {
    const got = Array.isArray(points) ? `${points.length} entries` : typeof points;
    const expected = `an array with the coordinates along each axis, [${names.join(', ')}]`;
    throw new TypeError(`points must be ${expected}, got ${got}.`);
  }
  const given = names.map((name, axis) => asScalar(points[axis]) ?? viewArray(name, points[axis], 'a number, '));
  const lengths = given.flatMap((each) => (typeof each === 'object' && 'size' in each ? [each.size] : []));
  if (new Set(lengths).size > 1) {
    throw new RangeError(`The point arrays must have the same length, got ${lengths.join(' and ')}.`);
  }
  const [count = 1] = lengths;
  const readers = given.map((each, axis) => axes[axis].readerOf(each));
  const columns = given.map(() => new Float64Array(count));
  // A plain array is read element by element, which takes far longer.
  const areTyped = given.every((each) => typeof each !== 'object' || !('size' in each) || each.isTyped);
  const step = areTyped ? COPIED_AT_ONCE : 8 * SLICE_POINTS;
  for (let start = 0; start < count; start += step) {
    if (start > 0) yield;
    for (const [axis, read] of readers.entries()) columns[axis].set(read(start, Math.min(step, count - start)), start);
  }
  return columns;
}

function refuseOutside({ grid, axes }: FileCall, axis: number, point: number, coordinate: number): never {
  const [low, high] = axes[axis].axis.range;
  const where = `on the axis "${grid.axes[axis].name}"`;
  throw new RangeError(`Point ${point} is outside the range ${where}: expected ${low} to ${high}, got ${coordinate}.`);
}

/** A point's state is one of these, or else the first axis that fills it. The lowest of its states counts. */
const STATE = { notANumber: -1, pending: 127 } as const;

function markStates(call: FileCall, axis: number, column: Float64Array, start: number, states: Int8Array): void {
  const { range } = call.axes[axis];
  const { outside } = call.axes[axis].axis;
  for (let at = 0; at < states.length; at++) {
    const point = start + at;
    if (Number.isNaN(column[point])) states[at] = STATE.notANumber;
    else if (range.isOutside(column, point) && outside !== 'clamp') {
      if (outside === 'throw') refuseOutside(call, axis, point, column[point]);
      states[at] = Math.min(states[at], axis);
    }
  }
}

function areInside({ range }: WholeAxis, coordinates: Float64Array): boolean {
  for (let at = 0; at < coordinates.length; at++) {
    if (Number.isNaN(coordinates[at]) || range.isOutside(coordinates, at)) return false;
  }
  return true;
}

function countFrom(first: number, indices: Int32Array): void {
  for (let at = 0; at < indices.length; at++) indices[at] = first + at;
}

/** Writes the results of the points that are outside or NaN, and moves the others to the front of the columns. */
export function* screenPoints(call: FileCall, columns: Float64Array[], results: Float64Array): Pausable<PendingPoints> {
  const { channels = 1 } = call.grid;
  const count = columns[0].length;
  const indices = new Int32Array(count);
  let pending = 0;
  const keepSlice = (start: number, end: number): void => {
    if (pending < start) for (const column of columns) column.copyWithin(pending, start, end);
    countFrom(start, indices.subarray(pending, pending + end - start));
    pending += end - start;
  };
  const screenSlice = (start: number, states: Int8Array): void => {
    for (const [axis, column] of columns.entries()) markStates(call, axis, column, start, states);
    for (let at = 0; at < states.length; at++) {
      const point = start + at;
      if (states[at] === STATE.pending) {
        if (pending < point) for (const column of columns) column[pending] = column[point];
        indices[pending++] = point;
      } else {
        const result = states[at] === STATE.notANumber ? Number.NaN : Number(call.axes[states[at]].axis.outside);
        for (let channel = 0; channel < channels; channel++) results[point * channels + channel] = result;
      }
    }
  };
  for (let start = 0; start < count; start += SLICE_POINTS) {
    const end = Math.min(start + SLICE_POINTS, count);
    // Most slices have no point to answer, and are only moved as a whole.
    if (columns.every((column, axis) => areInside(call.axes[axis], column.subarray(start, end)))) {
      keepSlice(start, end);
    } else screenSlice(start, new Int8Array(end - start).fill(STATE.pending));
    yield;
  }
  return { columns: columns.map((column) => column.subarray(0, pending)), indices: indices.subarray(0, pending) };
}
