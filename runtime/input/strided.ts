// Arrays that are given as { data, shape }.
import { describe, describeShape, mustBe, readNumber } from './describe.js';
import { checkSize, product, rowMajorStrides } from './shapes.js';
import { isList, type List } from './typed.js';
import { ArrayView, type Line } from './view.js';

export interface Layout {
  readonly list: List;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
}

function readIntegers(name: string, list: unknown, least: number): number[] {
  if (!isList(list)) throw new TypeError(mustBe(name, 'an array of integers', list));
  const expected = least === 0 ? 'an integer of 0 or more' : 'an integer';
  const isAllowed = (x: number): boolean => Number.isInteger(x) && x >= least;
  return Array.from(list, (entry, axis) => readNumber(`${name}[${axis}]`, entry, expected, isAllowed));
}

function readStrides(name: string, given: Record<string, unknown>, shape: readonly number[]): number[] {
  // Libraries that say `strides` count some in bytes, so a guess could be silently wrong. stdlib shows by its `order`.
  const key = /^(row|column)-major$/.test(`${given.order}`) && given.strides ? 'strides' : 'stride';
  if (given[key] === undefined) {
    if (given.strides !== undefined) throw new TypeError(`${name} has strides. Give them as stride, in elements.`);
    return given.fortranOrder ? rowMajorStrides([...shape].reverse()).reverse() : rowMajorStrides(shape);
  }
  const strides = readIntegers(`${name}.${key}`, given[key], -Infinity);
  if (strides.length === shape.length) return strides;
  throw new RangeError(mustBe(`${name}.${key}`, `as long as its shape ${describeShape(shape)}`, given[key]));
}

export function readLayout(name: string, given: Record<string, unknown>): Layout {
  const { data: list, offset: givenOffset = 0 } = given;
  if (!isList(list)) {
    const hint = typeof list === 'function' ? 'For a tensor, pass { data: await t.data(), shape: t.shape }.' : '';
    throw new TypeError(mustBe(`${name}.data`, 'a typed array or a flat array', list, hint));
  }
  const elementShape = readIntegers(`${name}.shape`, given.shape, 0);
  const elementStrides = readStrides(name, given, elementShape);
  // npyjs leaves the two parts of a complex number out of the shape.
  const isComplex = given.dtype === 'c8' || given.dtype === 'c16';
  const hasParts = isComplex && list.length === 2 * product(elementShape);
  const shape = hasParts ? [...elementShape, 2] : elementShape;
  const strides = hasParts ? [...elementStrides.map((stride) => 2 * stride), 1] : elementStrides;
  const size = checkSize(name, shape);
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
  return { list, shape, strides, offset };
}

export function viewLayout(name: string, given: unknown, { list, shape, strides, offset }: Layout): ArrayView {
  if (rowMajorStrides(shape).every((stride, axis) => shape[axis] === 1 || stride === strides[axis])) {
    return new ArrayView(name, given, shape, product(shape), () => ({ list, offset, step: 1 }));
  }
  const last = shape.length - 1;
  const linesWithin = rowMajorStrides(shape.slice(0, last));
  const startOf = (index: number): number =>
    linesWithin.reduce((at, lines, axis) => at + (Math.floor(index / lines) % shape[axis]) * strides[axis], offset);
  const line = (index: number): Line => ({ list, offset: startOf(index), step: strides[last] });
  return new ArrayView(name, given, shape, shape[last], line);
}
