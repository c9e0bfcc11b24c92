// The arrays that results go into.
import type { Samples } from '../types/generated.js';
import type { OutArray, ShapedResult } from '../types/public.js';
import { mustBe } from './describe.js';
import { product, rowMajorStrides } from './shapes.js';
import { isList, isSamples, isTyped, overlap, typedKind } from './typed.js';
import type { ArrayView } from './view.js';

const SLICE_ELEMENTS = 4096;

const isOut = (out: unknown): out is OutArray => isSamples(out) || /int/i.test(typedKind(out) ?? '');

export function readOut(out: unknown, points: number, channels: number): OutArray {
  if (!isOut(out)) {
    const hint = typeof out === 'number' ? 'Is there one coordinate too many?' : 'An integer typed array serves too.';
    throw new TypeError(mustBe('out', 'a Float64Array or a Float32Array', out, hint));
  }
  if (out.length === points * channels) return out;
  const each = channels === 1 ? 'one' : `${channels} channels`;
  throw new RangeError(mustBe('out', `of length ${points * channels}, ${each} for each point`, out));
}

/** The arrays of a `{ value, gradient }` that is to be filled, in the order of the outputs. */
export function readGradientOut(out: unknown, dimension: number): unknown[] {
  const { value, gradient } = Object(out) as Record<string, unknown>;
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

/** Results as `out` must be given them: rounded and saturated for integers. They may be changed in place. */
export function fittedTo(out: OutArray, results: Float64Array): Float64Array {
  const kind = typedKind(out) as string;
  if (isSamples(out) || kind === 'Uint8ClampedArray') return results;
  const span = 2 ** (8 * out.BYTES_PER_ELEMENT);
  const least = kind.includes('Uint') ? 0 : -span / 2;
  for (let index = 0; index < results.length; index++) {
    const value = Math.min(Math.max(results[index] || 0, least), least + span - 1);
    const shift = Math.abs(value) >= WHOLE ? 0 : value < 0 ? -WHOLE : WHOLE;
    results[index] = value + shift - shift;
  }
  if (!kind.startsWith('Big')) return results;
  // The greatest 64-bit integer is no double, and has been rounded up.
  const whole = Array.from(results, (value) => BigInt(value) - BigInt(value === least + span));
  return whole as unknown as Float64Array;
}

export function store(out: OutArray, results: Float64Array, at: number): void {
  (out as Samples).set(fittedTo(out, results), at);
}

/** Row-major elements as nested arrays. It yields now and then, so that an asynchronous call can pause. */
function* nest(shape: readonly number[], element: (index: number) => unknown): Generator<undefined, unknown> {
  let steps = 0;
  let next = element;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const rows: unknown[][] = [];
    for (let index = 0, left = product(shape.slice(0, axis)); left > 0; left--) {
      const row: unknown[] = [];
      while (row.length < shape[axis]) {
        row.push(next(index++));
        if (++steps % SLICE_ELEMENTS === 0) yield;
      }
      if (rows.push(row) % SLICE_ELEMENTS === 0) yield;
    }
    next = (index) => rows[index];
  }
  return next(0);
}

/** Gives flat results the shape and form of the points. Channels add a last axis. */
export function* shapeLike(
  model: ArrayView | undefined,
  data: Samples,
  channels: number | undefined,
): Generator<undefined, unknown> {
  if (!model) return channels ? data : data[0];
  const { given } = model;
  if (isList(given) && model.shape.length === 1) return data;
  const shape = channels ? [...model.shape, channels] : [...model.shape];
  if (isList(given)) {
    if (model.size === 0 || !isTyped(model.line(0).list)) return yield* nest(shape, (index) => data[index]);
    const width = shape[shape.length - 1];
    return yield* nest(shape.slice(0, -1), (row) => data.subarray(row * width, (row + 1) * width));
  }
  const { stride, fortranOrder } = given as ShapedResult;
  return {
    data,
    shape,
    ...(stride !== undefined && { stride: rowMajorStrides(shape), offset: 0 }),
    ...(fortranOrder !== undefined && { fortranOrder: false }),
  };
}
