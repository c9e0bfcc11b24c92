// A map that is given as a matrix.
import {
  AFFINE,
  type Axis,
  asScalar,
  type Box,
  type Extent,
  isList,
  mustBe,
  product,
  range,
  readNumber,
  step,
} from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf } from './boxes.js';
import { type Division, type Expansion, type Patch, type PixelMap, shiftFor } from './patch.js';

/** The coordinate along one axis of `f`. */
interface Row {
  readonly factors: readonly number[];
  readonly constant: number;
}

function readRow(given: unknown, index: number, axis: Axis, dimension: number): Row {
  const name = `map[${index}]`;
  const expected = `${dimension + 1} numbers: a factor for each axis of the output, then a constant`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension + 1) throw new RangeError(mustBe(name, expected, given));
  const read = (column: number, value: unknown): number =>
    readNumber(`${name}[${column}]`, value, 'a finite number', Number.isFinite);
  const factors = range(dimension).map((column) => {
    const factor = given[column];
    return read(column, typeof factor === 'bigint' ? Number(factor) : factor);
  });
  const constant = asScalar(given[dimension]);
  return { factors, constant: read(dimension, constant === undefined ? given[dimension] : axis.clock.read(constant)) };
}

/** The sum of the terms of the pixel's first axes, in the sequence in which a i + b j + c is written. */
function sumOfTerms({ factors }: Row, pixel: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < pixel.length; axis++) sum += factors[axis] * pixel[axis];
  return sum;
}

/** Rounding never reverses an order, so two of the corners have the very least and greatest coordinates. */
function extentOf(row: Row, { start, shape }: Box): Extent {
  const cornerTowards = (sign: number): number[] =>
    start.map((first, axis) => (sign * row.factors[axis] > 0 ? first + shape[axis] - 1 : first));
  return {
    low: sumOfTerms(row, cornerTowards(-1)) + row.constant,
    high: sumOfTerms(row, cornerTowards(1)) + row.constant,
  };
}

/** The table that the generated stage reads: a constant, a number for each line, and one for each pixel of a line. */
function tableLength(shape: readonly number[]): number {
  return 1 + product(shape.slice(0, -1)) + shape[shape.length - 1];
}

function loadTables(rows: readonly Row[], box: Box, io: Float64Array, at: number): void {
  const last = box.shape.length - 1;
  const lines = pixelsOf({ start: box.start, shape: box.shape.slice(0, last) });
  let to = at;
  for (const row of rows) {
    io[to++] = row.constant;
    eachPlace(lines, (line) => {
      io[to++] = sumOfTerms(row, line);
    });
    const factor = row.factors[last];
    for (let pixel = 0; pixel < box.shape[last]; pixel++) io[to + pixel] = factor * (box.start[last] + pixel);
    to += box.shape[last];
  }
}

function expansionOf(rows: readonly Row[]): Expansion {
  return {
    // SIMD code may read one number past the last table.
    doublesFor: (shape) => rows.length * tableLength(shape) + 1,
    stepsFor: (shape, pitch, at) =>
      rows.map((_, axis) =>
        step(
          AFFINE,
          axis * pitch,
          at + axis * tableLength(shape),
          product(shape.slice(0, -1)),
          shape[shape.length - 1],
        ),
      ),
  };
}

/** Nothing if the box reaches round the far side of a region. */
function patchOf(rows: readonly Row[], axes: readonly Axis[], box: Box): Patch | undefined {
  const turned = rows.map((row, axis) => ({
    ...row,
    constant: row.constant + shiftFor(axes[axis], extentOf(row, box)),
  }));
  if (turned.some(({ constant }) => Number.isNaN(constant))) return undefined;
  return { box, extents: turned.map((row) => extentOf(row, box)), load: (io, at) => loadTables(turned, box, io, at) };
}

/** Checks the matrix, and returns what divides the output's boxes. */
export function readMatrix(
  given: ArrayLike<unknown>,
  axes: readonly Axis[],
  dimension: number,
): (boxes: readonly Box[]) => Division {
  if (given.length !== axes.length) {
    throw new RangeError(mustBe('map', `a matrix with a row for each axis of f (${axes.length})`, given));
  }
  const rows = axes.map((axis, index) => readRow(given[index], index, axis, dimension));
  const mapPixel: PixelMap = (pixel, target, index, pitch) => {
    for (let axis = 0; axis < rows.length; axis++)
      target[index + axis * pitch] = sumOfTerms(rows[axis], pixel) + rows[axis].constant;
  };
  return (boxes) => {
    const found = boxes.map((box) => patchOf(rows, axes, box));
    const patches = found.filter((patch) => patch !== undefined);
    const listed = boxes.filter((_, index) => !found[index]);
    return { expansion: expansionOf(rows), patches, listed, mapPixel, blank: [] };
  };
}
