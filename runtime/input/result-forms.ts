// Gives flat results the shape and the form that the points had.
import { product, rowMajorStrides } from './shapes.js';
import { isList, isTyped } from './typed.js';
import type { ArrayView } from './view.js';

const SLICE_ELEMENTS = 4096;

/** Row-major elements as nested arrays. It yields now and then, so that an asynchronous call can pause. */
function* nest(shape: readonly number[], element: (index: number) => unknown): Generator<undefined, unknown> {
  let elementsDone = 0;
  let inner = element;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const rows: unknown[][] = [];
    const rowCount = product(shape.slice(0, axis));
    while (rows.length < rowCount) {
      const row: unknown[] = [];
      while (row.length < shape[axis]) {
        row.push(inner(rows.length * shape[axis] + row.length));
        if (++elementsDone % SLICE_ELEMENTS === 0) yield;
      }
      rows.push(row);
      if (rows.length % SLICE_ELEMENTS === 0) yield;
    }
    inner = (index) => rows[index];
  }
  return inner(0);
}

/** `model` is one of the point arrays, if there are any. Channels add a last axis. */
export function* shapeLike(
  model: ArrayView | undefined,
  data: Float64Array,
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
  const { stride, fortranOrder } = Object(given);
  return {
    data,
    shape,
    ...(stride !== undefined && { stride: rowMajorStrides(shape), offset: 0 }),
    ...(fortranOrder !== undefined && { fortranOrder: false }),
  };
}
