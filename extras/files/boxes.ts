// Arithmetic on boxes of nodes, and copies between them.
import type { Box, BoxData, NumberArray } from './file-grid.js';

export function product(factors: readonly number[]): number {
  return factors.reduce((total, factor) => total * factor, 1);
}

/** The numbers from 0 up to, but not including, `length`. */
export function counting(length: number): Float64Array {
  const numbers = new Float64Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

/** Every way to take one item from each list, with the last list varying fastest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

export function rowMajor(data: NumberArray, shape: readonly number[], channels = 1): BoxData {
  return { data, strides: shape.map((_, axis) => channels * product(shape.slice(axis + 1))), offset: 0 };
}

/** The same data, from a later node on. */
export function movedTo(from: BoxData, start: readonly number[]): BoxData {
  return { ...from, offset: start.reduce((offset, node, axis) => offset + node * from.strides[axis], from.offset) };
}

/** Fewer neighbours than this are quicker to copy one by one. */
const LEAST_RUN = 32;

export function copyBox(from: BoxData, to: BoxData, shape: readonly number[], channels = 1): void {
  const lastAxis = shape.length - 1;
  const runLength = shape[lastAxis] * channels;
  const isRun = from.strides[lastAxis] === channels && to.strides[lastAxis] === channels && runLength >= LEAST_RUN;
  const copyFrom = (axis: number, source: number, target: number): void => {
    if (axis > lastAxis) {
      for (let channel = 0; channel < channels; channel++) to.data[target + channel] = from.data[source + channel];
    } else if (axis === lastAxis && isRun) {
      to.data.set(from.data.subarray(source, source + runLength), target);
    } else {
      for (let node = 0; node < shape[axis]; node++) {
        copyFrom(axis + 1, source + node * from.strides[axis], target + node * to.strides[axis]);
      }
    }
  };
  copyFrom(0, from.offset, to.offset);
}

/** Nodes that are neighbours both in the file and in a window, along one axis. */
export interface Run {
  readonly stored: number;
  readonly inWindow: number;
  length: number;
}

/** Cuts a window's stored nodes into runs, none of which crosses the border between two chunks of that length. */
export function runsOf(storedNodes: ArrayLike<number>, chunkLength = Infinity): Run[] {
  const runs: Run[] = [];
  for (let inWindow = 0; inWindow < storedNodes.length; inWindow++) {
    const stored = storedNodes[inWindow];
    const last = runs.at(-1);
    if (last && stored === last.stored + last.length && stored % chunkLength !== 0) last.length++;
    else runs.push({ stored, inWindow, length: 1 });
  }
  return runs;
}

/** Where a run of each axis lies in the file. */
export function boxOf(runs: readonly Run[]): Box {
  return { start: runs.map(({ stored }) => stored), shape: runs.map(({ length }) => length) };
}

/** Copies a run of each axis into its window. `from` starts at the runs' first node. */
export function copyRuns(from: BoxData, window: BoxData, runs: readonly Run[], channels: number | undefined): void {
  const start = runs.map(({ inWindow }) => inWindow);
  copyBox(from, movedTo(window, start), boxOf(runs).shape, channels);
}

/** The values in a chunk that is made up, for a file that has none of its own. */
const MADE_UP_CHUNK = 2 ** 17;

/** Whole lines along the last axes, as far as they fit. */
export function contiguousChunkShape(shape: readonly number[]): number[] {
  return shape.map((length, axis) => {
    const fitting = Math.floor(MADE_UP_CHUNK / product(shape.slice(axis + 1)));
    return Math.max(1, Math.min(length, fitting));
  });
}

/** 64-bit integers become doubles. Any other typed array stays as it is. */
export function withoutBigInts(data: NumberArray | BigInt64Array | BigUint64Array): NumberArray {
  if (!(data instanceof BigInt64Array || data instanceof BigUint64Array)) return data;
  return new Float64Array(data.length).map((_, index) => Number(data[index]));
}
