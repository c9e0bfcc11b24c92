// The arrays that results go into.
import type { OutArray } from '../types/public.js';
import { mustBe } from './describe.js';
import { isFloats, overlap, typedKind } from './typed.js';

export function isOut(out: unknown): out is OutArray {
  return isFloats(out) || /int/i.test(typedKind(out) ?? '');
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

function isBigInts(out: OutArray): out is BigInt64Array | BigUint64Array {
  return out[Symbol.toStringTag].startsWith('Big');
}

/** Writes results to `out`, rounded and saturated if it holds integers. The results may be changed in place. */
export function store(out: OutArray, results: Float64Array, at: number): void {
  const kind = out[Symbol.toStringTag];
  const span = 2 ** (8 * out.BYTES_PER_ELEMENT);
  const least = kind.includes('Uint') ? 0 : -span / 2;
  if (!isFloats(out) && kind !== 'Uint8ClampedArray') {
    for (let index = 0; index < results.length; index++) {
      results[index] = roundToEven(Math.min(Math.max(results[index] || 0, least), least + span - 1));
    }
  }
  if (!isBigInts(out)) {
    out.set(results, at);
    return;
  }
  for (let index = 0; index < results.length; index++) {
    // The greatest 64-bit integer is no double, and has been rounded up.
    const excess = results[index] === least + span ? 1 : 0;
    out[at + index] = BigInt(results[index]) - BigInt(excess);
  }
}

/** A new array of the same type. */
export function arrayLike(out: OutArray, length: number): OutArray {
  return new (Object.getPrototypeOf(out.slice(0, 0)).constructor)(length);
}
