// The arrays that results go into.
import type { Samples } from '../types/contract.js';
import type { ShapedResult } from '../types/public.js';
import { mustBe } from './describe.js';
import { product, rowMajorStrides } from './shapes.js';
import { isList, isSamples, isTyped } from './typed.js';
import type { ArrayView } from './view.js';

const SLICE_ELEMENTS = 4096;

export function readOut(out: unknown, points: number, channels: number): Samples {
  if (!isSamples(out)) {
    const hint = typeof out === 'number' ? 'Is there one coordinate too many?' : '';
    throw new TypeError(mustBe('out', 'a Float64Array or a Float32Array', out, hint));
  }
  if (out.length === points * channels) return out;
  const each = channels === 1 ? 'one' : `${channels} channels`;
  throw new RangeError(mustBe('out', `of length ${points * channels}, ${each} for each point`, out));
}

/** Row-major elements as nested arrays. It yields now and then, so that an asynchronous call can pause. */
function* nest(shape: readonly number[], element: (index: number) => unknown): Generator<undefined, unknown> {
  let [steps, next] = [0, element];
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
