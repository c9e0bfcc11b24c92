// Recognises the forms that an array comes in: typed, flat, nested, { data, shape }, and Arrow's vectors.

import { isVector, readVector } from './arrow.js';
import { describeShape, mustBe } from './describe.js';
import { checkSize, rowMajorStrides } from './shapes.js';
import { readLayout, viewLayout } from './strided.js';
import { isList, type List } from './typed.js';
import { ArrayView, type Line } from './view.js';

/** Deeper than any real array. It stops the descent into one that contains itself. */
const MAX_DEPTH = 32;

/** The innermost rows. It throws at a ragged one. */
function* rowsOf(name: string, list: List, shape: readonly number[], path: number[]): Generator<List> {
  const length = shape[path.length + 1];
  for (let index = 0; index < list.length; index++) {
    const row = list[index];
    if (!isList(row) || row.length !== length) {
      const place = `${name}[${[...path, index].join('][')}]`;
      const message = mustBe(place, `a row of length ${length}, like the first`, row, 'The rows are ragged.');
      throw isList(row) ? new RangeError(message) : new TypeError(message);
    }
    if (path.length + 2 < shape.length) yield* rowsOf(name, row, shape, [...path, index]);
    else yield row;
  }
}

function viewNested(name: string, outermost: List): ArrayView {
  const shape: number[] = [];
  for (let level: unknown = outermost; isList(level); level = level[0]) {
    if (shape.push(level.length) > MAX_DEPTH) throw new RangeError(`${name} is nested over ${MAX_DEPTH} deep.`);
  }
  checkSize(name, shape);
  const linesWithin = rowMajorStrides(shape.slice(0, -1));
  const descend = (index: number): List =>
    linesWithin.reduce((list, lines, axis) => list[Math.floor(index / lines) % shape[axis]] as List, outermost);
  const line = (index: number): Line => ({ list: descend(index), offset: 0, step: 1 });
  return new ArrayView(name, outermost, shape, shape[shape.length - 1], line, () => rowsOf(name, outermost, shape, []));
}

/** Reads an Arrow vector, or the rows of an array of them. Anything else stays as it is. */
function withoutVectors(name: string, given: unknown): unknown {
  if (isVector(given)) return readVector(name, given);
  return Array.isArray(given) && isVector(given[0]) ? given.map((row) => withoutVectors(name, row)) : given;
}

/** For the objects that are most often passed in place of the array that they hold. */
function hintForHolder(given: unknown): string {
  if (typeof given !== 'object' || given === null) return '';
  if ('isTexture' in given) return 'For a three.js texture, pass texture.image.data.';
  if ('data' in given && 'width' in given) return 'For an ImageData, pass image.data, with channels: 4.';
  if ('shape' in given && 'value' in given) return 'For an h5wasm Dataset, pass dataset.value.';
  return '';
}

/** Finds the shape of an array. Its rows and elements are checked when they are read. */
export function viewArray(name: string, array: unknown, alternative = ''): ArrayView {
  const given = withoutVectors(name, array);
  if (isList(given)) {
    if (Array.isArray(given) && isList(given[0])) return viewNested(name, given);
    const line: Line = { list: given, offset: 0, step: 1 };
    return new ArrayView(name, given, [given.length], checkSize(name, [given.length]), () => line);
  }
  if (typeof given === 'object' && given !== null && 'data' in given && 'shape' in given) {
    return viewLayout(name, given, readLayout(name, given));
  }
  const expected = `${alternative}a typed array, a flat or nested array, or { data, shape }`;
  throw new TypeError(mustBe(name, expected, given, hintForHolder(given)));
}

/** A one-dimensional array. */
export function viewList(name: string, given: unknown, alternative = ''): ArrayView {
  const view = viewArray(name, given, alternative);
  if (view.shape.length === 1) return view;
  throw new RangeError(`${name} must be a list of coordinates, got the shape ${describeShape(view.shape)}.`);
}
