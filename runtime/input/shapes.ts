// Arithmetic on the shapes of row-major arrays.

/** The most values in a grid or a result. Generated code indexes with 32-bit integers. */
const MAX_VALUES = 2 ** 31 - 1;

export function product(factors: readonly number[]): number {
  return factors.reduce((total, factor) => total * factor, 1);
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 1; axis > 0; axis--) strides[axis - 1] = strides[axis] * shape[axis];
  return strides;
}

/** The index on each axis of the element at a row-major position. */
export function unravel(position: number, shape: readonly number[]): number[] {
  return rowMajorStrides(shape).map((stride, axis) => Math.floor(position / stride) % shape[axis]);
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((length, axis) => length === b[axis]);
}

export function checkSize(what: string, shape: readonly number[]): number {
  const size = product(shape);
  if (size <= MAX_VALUES) return size;
  throw new RangeError(`${what} would hold ${shape.join(' x ')} values, and the limit is ${MAX_VALUES} (2^31 - 1).`);
}

/** The integers from 0 up to, but not including, `length`. */
export function range(length: number): number[] {
  // Array.from takes ten times as long.
  const indices: number[] = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

/** How many integers from 0 on pass a test that holds up to some point and never after, by bisection. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
