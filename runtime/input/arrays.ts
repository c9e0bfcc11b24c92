// Recognises the forms that an array comes in: typed, flat, nested, and { data, shape }.

import { describe, describeShape, mustBe, readNumber } from './describe.js';
import { checkSize, rowMajorStrides } from './shapes.js';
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

function readIntegers(name: string, list: unknown, least: number): number[] {
  if (!isList(list)) throw new TypeError(mustBe(name, 'an array of integers', list));
  const expected = least === 0 ? 'an integer of 0 or more' : 'an integer';
  const isAllowed = (x: number): boolean => Number.isInteger(x) && x >= least;
  return Array.from(list, (entry, axis) => readNumber(`${name}[${axis}]`, entry, expected, isAllowed));
}

function readStrides(name: string, given: Record<string, unknown>, shape: readonly number[]): number[] {
  if (given.stride === undefined) {
    // Libraries that say `strides` count some in bytes and some in elements, so a guess could be silently wrong.
    if (given.strides !== undefined) throw new TypeError(`${name} has strides. Give them as stride, in elements.`);
    return given.fortranOrder ? rowMajorStrides([...shape].reverse()).reverse() : rowMajorStrides(shape);
  }
  const strides = readIntegers(`${name}.stride`, given.stride, -Infinity);
  if (strides.length === shape.length) return strides;
  throw new RangeError(mustBe(`${name}.stride`, `as long as its shape ${describeShape(shape)}`, given.stride));
}

function viewStrided(name: string, given: Record<string, unknown>): ArrayView {
  const { data: list, offset: givenOffset = 0 } = given;
  if (!isList(list)) throw new TypeError(mustBe(`${name}.data`, 'a typed array or a flat array', list));
  const shape = readIntegers(`${name}.shape`, given.shape, 0);
  const size = checkSize(name, shape);
  const strides = readStrides(name, given, shape);
  const offset = readNumber(`${name}.offset`, givenOffset, 'an integer', Number.isInteger);

  if (given.stride === undefined && given.offset === undefined && list.length !== size) {
    throw new RangeError(mustBe(`${name}.data`, `${size} long to fit the shape ${describeShape(shape)}`, list));
  }
  const reach = (pick: typeof Math.min): number =>
    shape.reduce((index, length, axis) => index + pick(0, (length - 1) * strides[axis]), offset);
  if (size > 0 && (reach(Math.min) < 0 || reach(Math.max) >= list.length)) {
    const reached = `indices ${reach(Math.min)} to ${reach(Math.max)}`;
    throw new RangeError(`The shape, stride and offset of ${name} reach ${reached} of ${describe(list)}.`);
  }

  if (rowMajorStrides(shape).every((stride, axis) => shape[axis] === 1 || stride === strides[axis])) {
    return new ArrayView(name, given, shape, size, () => ({ list, offset, step: 1 }));
  }
  const last = shape.length - 1;
  const linesWithin = rowMajorStrides(shape.slice(0, last));
  const startOf = (index: number): number =>
    linesWithin.reduce((at, lines, axis) => at + (Math.floor(index / lines) % shape[axis]) * strides[axis], offset);
  const line = (index: number): Line => ({ list, offset: startOf(index), step: strides[last] });
  return new ArrayView(name, given, shape, shape[last], line);
}

/** Finds the shape of an array. Its rows and elements are checked when they are read. */
export function viewArray(name: string, given: unknown, alternative = ''): ArrayView {
  if (isList(given)) {
    if (Array.isArray(given) && isList(given[0])) return viewNested(name, given);
    const line: Line = { list: given, offset: 0, step: 1 };
    return new ArrayView(name, given, [given.length], checkSize(name, [given.length]), () => line);
  }
  if (typeof given === 'object' && given !== null && 'data' in given && 'shape' in given) {
    return viewStrided(name, given);
  }
  throw new TypeError(mustBe(name, `${alternative}a typed array, a flat or nested array, or { data, shape }`, given));
}

/** A one-dimensional array. */
export function viewList(name: string, given: unknown, alternative = ''): ArrayView {
  const view = viewArray(name, given, alternative);
  if (view.shape.length === 1) return view;
  throw new RangeError(`${name} must be a list of coordinates, got the shape ${describeShape(view.shape)}.`);
}
