// Boxes of nodes, and copies between them.
import { product, rowMajorStrides } from '../../../runtime/for-extras.js';
import type { BoxData, NodeBox, NumberArray, NumberArrayType } from '../file-grid.js';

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
  return { data, strides: rowMajorStrides([...shape, channels]).slice(0, -1), offset: 0 };
}

/** A new row-major box of zeros. */
export function emptyBox(Type: NumberArrayType, shape: readonly number[], channels = 1): BoxData {
  return rowMajor(new Type(product(shape) * channels), shape, channels);
}

/** Whether an array that is ours to change holds just this box, row-major. */
export function isOwnRowMajor({ data, strides, isKept }: BoxData, shape: readonly number[], channels = 1): boolean {
  const dense = rowMajor(data, shape, channels).strides;
  return !isKept && data.length === product(shape) * channels && strides.every((step, axis) => step === dense[axis]);
}

/** The same data, from a later node on. */
export function movedTo(from: BoxData, start: readonly number[]): BoxData {
  return { ...from, offset: start.reduce((offset, node, axis) => offset + node * from.strides[axis], from.offset) };
}

/** Fewer neighbours than this are quicker to copy one by one. */
const LEAST_BULK = 32;

export function copyBox(from: BoxData, to: BoxData, shape: readonly number[], channels = 1): void {
  const lastAxis = shape.length - 1;
  const lineNodes = shape[lastAxis];
  const fromStep = from.strides[lastAxis];
  const toStep = to.strides[lastAxis];
  const isBulk = fromStep === channels && toStep === channels && lineNodes * channels >= LEAST_BULK;
  const copyLine = (source: number, target: number): void => {
    if (isBulk) {
      to.data.set(from.data.subarray(source, source + lineNodes * channels), target);
      return;
    }
    for (let channel = 0; channel < channels; channel++) {
      for (let node = 0; node < lineNodes; node++) {
        to.data[target + node * toStep + channel] = from.data[source + node * fromStep + channel];
      }
    }
  };
  const copyFrom = (axis: number, source: number, target: number): void => {
    if (axis === lastAxis) {
      copyLine(source, target);
      return;
    }
    for (let node = 0; node < shape[axis]; node++) {
      copyFrom(axis + 1, source + node * from.strides[axis], target + node * to.strides[axis]);
    }
  };
  copyFrom(0, from.offset, to.offset);
}

/** A row-major copy in a new array of this type. */
export function copyOfBox(from: BoxData, Type: NumberArrayType, shape: readonly number[], channels = 1): BoxData {
  const copy = emptyBox(Type, shape, channels);
  copyBox(from, copy, shape, channels);
  return copy;
}

/** Nodes along one axis that are neighbours both in the file and in the array that they are copied to. */
export interface Strip {
  /** The first one's place in the file. */
  readonly start: number;
  /** Its place in that array. */
  readonly target: number;
  readonly length: number;
}

/** The strips that fill an array with just this box. */
export function stripsOfBox({ start, shape }: NodeBox): Strip[] {
  return shape.map((length, axis) => ({ start: start[axis], target: 0, length }));
}

/** The part of a strip that lies from one stored node up to another. Its length is 0 or less if there is none. */
export function stripBetween(strip: Strip, low: number, end: number): Strip {
  const start = Math.max(strip.start, low);
  return {
    start,
    target: strip.target + start - strip.start,
    length: Math.min(strip.start + strip.length, end) - start,
  };
}

/** Where a strip of each axis lies in the file. */
export function boxOf(strips: readonly Strip[]): NodeBox {
  return { start: strips.map(({ start }) => start), shape: strips.map(({ length }) => length) };
}

/** Copies a strip of each axis to its place. `from` starts at the strips' first node. */
export function copyStrips(from: BoxData, to: BoxData, strips: readonly Strip[], channels: number | undefined): void {
  const targets = strips.map(({ target }) => target);
  copyBox(from, movedTo(to, targets), boxOf(strips).shape, channels);
}

/** 64-bit integers become doubles. Any other typed array stays as it is. */
export function withoutBigInts(data: NumberArray | BigInt64Array | BigUint64Array): NumberArray {
  if (!(data instanceof BigInt64Array || data instanceof BigUint64Array)) return data;
  return new Float64Array(data.length).map((_, index) => Number(data[index]));
}
