// The arrays that results go into.
import type { Samples } from '../contract.js';
import { product, rowMajorStrides } from '../shapes.js';
import type { NestedResult, ShapedResult } from '../types.js';
import { mustBe } from './describe.js';
import { isList, isSamples, isTyped } from './typed.js';
import type { ArrayView } from './view.js';

export function readOut(out: unknown, points: number, channels: number): Samples {
  if (!isSamples(out)) {
    const hint = typeof out === 'number' ? 'Is there one coordinate too many?' : '';
    throw new TypeError(mustBe('out', 'a Float64Array or a Float32Array', out, hint));
  }
  if (out.length === points * channels) return out;
  const each = channels === 1 ? 'one' : `${channels} channels`;
  throw new RangeError(mustBe('out', `of length ${points * channels}, ${each} for each point`, out));
}

function nest(data: Samples, shape: readonly number[], hasTypedRows: boolean): NestedResult | Samples | number[] {
  if (shape.length === 1) return hasTypedRows ? data : Array.from(data);
  const inner = shape.slice(1);
  const size = product(inner);
  const part = (index: number): Samples => data.subarray(index * size, (index + 1) * size);
  return Array.from({ length: shape[0] }, (_, index) => nest(part(index), inner, hasTypedRows)) as NestedResult;
}

/** Gives flat results the shape and form of the points. Channels add a last axis. */
export function shapeLike(model: ArrayView | undefined, data: Samples, channels: number | undefined): unknown {
  if (!model) return channels ? data : data[0];
  const { given } = model;
  if (isList(given) && model.shape.length === 1) return data;
  const shape = channels ? [...model.shape, channels] : [...model.shape];
  if (isList(given)) return nest(data, shape, model.size > 0 && isTyped(model.line(0).list));
  const { stride, fortranOrder } = given as ShapedResult;
  return {
    data,
    shape,
    ...(stride !== undefined && { stride: rowMajorStrides(shape), offset: 0 }),
    ...(fortranOrder !== undefined && { fortranOrder: false }),
  };
}
