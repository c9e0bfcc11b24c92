// The arrays that results go into.

import { isFloats } from '../core/arrays.js';
import type { ResultType, ValueType } from '../types/generated.js';
import type { OutArray } from '../types/public.js';
import { mustBe } from './describe.js';
import { checkSize } from './shapes.js';
import { overlap, typedKind } from './typed.js';

function isOut(out: unknown): out is OutArray {
  return isFloats(out) || /int/i.test(typedKind(out) ?? '');
}

/** How many numbers the results at points of this shape have. It throws if they are too many. */
export function resultLength(shape: readonly number[], channels: number): number {
  return checkSize('The result', channels > 1 ? [...shape, channels] : shape);
}

export function readOut(out: unknown, points: number, channels: number): OutArray {
  if (!isOut(out)) {
    const hint = typeof out === 'number' ? 'Is there one coordinate too many?' : 'An integer typed array serves too.';
    throw new TypeError(mustBe('out', 'a Float64Array or a Float32Array', out, hint));
  }
  if (out.length === points * channels) return out;
  const each = channels === 1 ? 'one' : `${channels} channels`;
  throw new RangeError(mustBe('out', `of length ${points * channels}, ${each} for each point`, out));
}

/** The arrays of a `{ value, gradient }` that is to be filled, one for each output. */
export function readGradientOut(out: unknown, dimension: number): unknown[] {
  const { value, gradient } = Object(out);
  const arrays = Array.isArray(gradient) && gradient.length === dimension ? [value, ...gradient] : [];
  const isOwn = (array: unknown, index: number): boolean =>
    isOut(array) && !arrays.slice(0, index).some((other) => other.buffer === array.buffer && overlap(other, array));
  if (arrays.length > 0 && arrays.every(isOwn)) return arrays;
  throw new TypeError(
    mustBe('out', `{ value, gradient } with 1 and ${dimension} typed arrays that do not overlap`, out),
  );
}

/** From here on every double is whole, so adding it rounds to nearest, with ties to even as a canvas has them. */
const WHOLE = 2 ** 52;

function roundToEven(x: number): number {
  if (Math.abs(x) >= WHOLE) return x;
  return x < 0 ? x - WHOLE + WHOLE : x + WHOLE - WHOLE;
}

type BigInts = BigInt64Array | BigUint64Array;

function isBigInts(array: OutArray): array is BigInts {
  return array[Symbol.toStringTag].startsWith('Big');
}

/** The least and the greatest number of an integer array. The greatest 64-bit integer is no double, and is rounded up. */
export function limitsOf(out: OutArray): { least: number; greatest: number } {
  const span = 2 ** (8 * out.BYTES_PER_ELEMENT);
  const least = out[Symbol.toStringTag].includes('Uint') ? 0 : -span / 2;
  return { least, greatest: least + span - 1 };
}

/**
 * Results as `out` can be given them. For integers they are rounded and saturated, and NaN becomes `fill`.
 * They may be changed in place. Those that are not doubles have been through that in SIMD code.
 */
export function fitted(out: OutArray, results: OutArray, fill = 0): OutArray {
  const roundsItself = isFloats(out) || (fill === 0 && out[Symbol.toStringTag] === 'Uint8ClampedArray');
  if (roundsItself || !(results instanceof Float64Array)) return results;
  const { least, greatest } = limitsOf(out);
  for (let index = 0; index < results.length; index++) {
    const result = results[index];
    results[index] = Number.isNaN(result) ? fill : roundToEven(Math.min(Math.max(result, least), greatest));
  }
  if (!isBigInts(out)) return results;
  return BigInt64Array.from(results, (result) => BigInt(result) - BigInt(result === greatest));
}

/** Copies results that have been fitted to `out`. */
export function copyFitted(out: OutArray, results: OutArray, at: number): void {
  // `fitted` gives bigints just where `out` holds them, which the types cannot tell.
  (out as Float64Array).set(results as Float64Array, at);
}

export function store(out: OutArray, results: OutArray, at: number): void {
  copyFitted(out, fitted(out, results), at);
}

export function fillWith(out: OutArray, result: number): OutArray {
  const [element] = fitted(out, Float64Array.of(result));
  return (out as Float64Array).fill(element as number);
}

const RESULT_ARRAYS = {
  f32: Float32Array,
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
};

/** The type that SIMD code can give results in for this array. Nothing for doubles and bigints. */
export function resultTypeOf(out: OutArray): ResultType | undefined {
  const kind = out[Symbol.toStringTag].replace('Clamped', '');
  const types = Object.keys(RESULT_ARRAYS) as ResultType[];
  return types.find((type) => RESULT_ARRAYS[type].name === kind);
}

/** The type of value that this array holds, or doubles if no grid is stored in its type. */
export function narrowTypeFor(out: OutArray): ValueType {
  const type = resultTypeOf(out);
  return type === 'f32' || type === 'u8' || type === 'i16' || type === 'u16' ? type : 'f64';
}

/** `length` results that start at an index of `io`. */
export function resultsIn(io: Float64Array, at: number, length: number, type: ResultType | undefined): OutArray {
  if (!type) return io.subarray(at, at + length);
  const Results: new (buffer: ArrayBufferLike, byteOffset: number, length: number) => OutArray = RESULT_ARRAYS[type];
  return new Results(io.buffer, io.byteOffset + 8 * at, length);
}

/** A new array of the same type. */
export function arrayLike(out: OutArray, length: number): OutArray {
  return new (Object.getPrototypeOf(out.slice(0, 0)).constructor)(length);
}
