// A grid's values as a GPU gets them: unpacked, in single precision, in the order of the nodes, and with no NaN.
import { DecodedValues, type Grid } from '../../runtime/for-extras.js';

/** What a hole is stored as. */
const HOLE = -3e38;

/** No value may be larger in size, so a shader takes any that is below its negative for a hole. */
export const LARGEST_VALUE = 2e38;

/** The distinct nodes on each axis. */
export function shapeOf(grid: Grid): readonly number[] {
  return new DecodedValues(grid).shape;
}

/** True only if no float is NaN or too large. A sum of squares tells that sooner than a test of each. */
function areOrdinary(floats: Float32Array): boolean {
  const { length } = floats;
  let squares = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const a = floats[at];
    const b = floats[at + 1];
    const c = floats[at + 2];
    const d = floats[at + 3];
    squares += a * a + b * b + (c * c + d * d);
  }
  for (; at < length; at++) squares += floats[at] * floats[at];
  return squares < LARGEST_VALUE * LARGEST_VALUE;
}

function tooLarge(value: number): RangeError {
  return new RangeError(
    `A shader takes values up to ${LARGEST_VALUE} in size, got ${value}. If that marks a hole, give it as noData.`,
  );
}

function writeChannel(values: ArrayLike<number>, fromStride: number, target: Float32Array, toStride: number): void {
  const { length } = values;
  for (let from = 0, to = 0; from < length; from += fromStride, to += toStride) {
    const value = values[from];
    if (Math.abs(value) <= LARGEST_VALUE) target[to] = value;
    else if (Number.isFinite(value)) throw tooLarge(value);
    else target[to] = HOLE;
  }
}

/** Fills `data`, which has `floatsPerNode` for each node. */
export function writeValues(grid: Grid, data: Float32Array, floatsPerNode: number): void {
  const { channels } = grid;
  let written = 0;
  // Where there is one hole there are usually more, and trying a plain copy first would be in vain.
  let mayBeCopied = floatsPerNode === channels;
  new DecodedValues(grid).eachRun((values) => {
    const target = data.subarray(written, written + (values.length / channels) * floatsPerNode);
    written += target.length;
    if (mayBeCopied) {
      target.set(values);
      mayBeCopied = areOrdinary(target);
      if (mayBeCopied) return;
    }
    for (let channel = 0; channel < channels; channel++) {
      writeChannel(values.subarray(channel), channels, target.subarray(channel), floatsPerNode);
    }
  });
}
