// Reads points that come with a row for each, as `atPoints` takes them.

import { MAX_AXES } from '../../generated/layout.js';
import { viewArray } from './arrays.js';
import { isVector, readVector } from './arrow.js';
import type { PointSet } from './coordinates.js';
import { describeShape, mustBe } from './describe.js';
import { range, rowMajorStrides } from './shapes.js';
import { type Layout, readLayout, viewLayout } from './strided.js';
import { asScalar } from './times.js';
import { isList } from './typed.js';
import type { ArrayView } from './view.js';

function layoutOf(view: ArrayView): Layout {
  const { name, given, shape } = view;
  if (!isList(given)) return readLayout(name, Object(given));
  const strides = rowMajorStrides(shape);
  if (shape.length === 1) return { list: given, shape, strides, offset: 0 };
  const elements: unknown[] = [];
  for (const row of view.lists()) for (let index = 0; index < row.length; index++) elements.push(row[index]);
  return { list: elements, shape, strides, offset: 0 };
}

/** Rows of `{ x, y }` would pass for a flat list of coordinates. */
function refuseObjects(view: ArrayView): void {
  const first = view.size > 0 ? view.at(0) : 0;
  if (typeof first !== 'object' || first === null || asScalar(first) !== undefined) return;
  const keys = Object.keys(first).slice(0, MAX_AXES).join(', ');
  const hint = `Turn objects into rows, as in points.map(({ ${keys} }) => [${keys}]).`;
  throw new TypeError(mustBe('points[0]', 'a row of coordinates', first, hint));
}

/** A null in place of a row is a point that has no place. */
function withoutNullRows(given: unknown, dimension: number): unknown {
  if (isVector(given)) return readVector('points', given, dimension);
  if (!Array.isArray(given) || !given.includes(null)) return given;
  const firstRow: unknown = given.find((row) => row !== null);
  if (!isList(firstRow) && !isVector(firstRow)) return given;
  const blank = Array(dimension).fill(null);
  return given.map((row) => (isVector(row) ? readVector('points', row) : (row ?? blank)));
}

export function readPointRows(given: unknown, dimension: number): PointSet {
  const view = viewArray('points', withoutNullRows(given, dimension));
  const isFlat = view.shape.length === 1;
  if (isFlat) refuseObjects(view);
  if (isFlat ? view.size % dimension !== 0 : view.shape.at(-1) !== dimension) {
    const got = isFlat ? `${view.size} numbers` : `the shape ${describeShape(view.shape)}`;
    throw new RangeError(`points must have a coordinate for each axis (${dimension}) in each row, got ${got}.`);
  }
  const { list, shape, strides, offset } = layoutOf(view);
  const step = strides[strides.length - 1];
  const rows = isFlat
    ? { shape: [view.size / dimension], strides: [step * dimension] }
    : { shape: shape.slice(0, -1), strides: strides.slice(0, -1) };
  const axes = range(dimension).map((axis) =>
    viewLayout(`Column ${axis} of points`, view.given, { list, ...rows, offset: offset + axis * step }),
  );
  return { axes, count: axes[0].size, model: axes[0] };
}
