// An affine function of a pixel's indices, and the table in which generated code reads it over a box.
import { type Box, type Extent, product } from '../../runtime/for-extras.js';

/** A factor for each axis of the output, and a constant. */
export interface AffineForm {
  readonly factors: readonly number[];
  readonly constant: number;
}

/** The form at a pixel, summed in the sequence in which a i + b j + c is written. */
export function valueAt({ factors, constant }: AffineForm, pixel: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < pixel.length; axis++) sum += factors[axis] * pixel[axis];
  return sum + constant;
}

export function dividedBy({ factors, constant }: AffineForm, divisor: number): AffineForm {
  return { factors: factors.map((factor) => factor / divisor), constant: constant / divisor };
}

/** The numerator of a quotient that is greater by `shift`. */
export function shiftedBy(numerator: AffineForm, divisor: AffineForm, shift: number): AffineForm {
  return {
    factors: numerator.factors.map((factor, axis) => factor + shift * divisor.factors[axis]),
    constant: numerator.constant + shift * divisor.constant,
  };
}

/** Whether the form changes along more than one axis of the output. */
export function isSlanted({ factors }: AffineForm): boolean {
  return factors.filter((factor) => factor !== 0).length > 1;
}

/** Rounding never reverses an order, so two of the corners have the very least and greatest values. */
export function extentOver(form: AffineForm, { start, shape }: Box): Extent {
  let least = 0;
  let greatest = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const atStart = form.factors[axis] * start[axis];
    const atEnd = form.factors[axis] * (start[axis] + shape[axis] - 1);
    least += Math.min(atStart, atEnd);
    greatest += Math.max(atStart, atEnd);
  }
  return { low: least + form.constant, high: greatest + form.constant };
}

/** A table holds the constant, a term for each line of the box, and a term for each pixel of a line. */
export interface TermTable {
  readonly lines: number;
  readonly width: number;
  readonly linesAt: number;
  readonly pixelsAt: number;
  readonly doubles: number;
}

export function termTableFor({ shape }: Box): TermTable {
  const width = shape[shape.length - 1];
  const lines = product(shape) / width;
  const pixelsAt = 1 + lines;
  // SIMD code may read one number past the terms.
  return { lines, width, linesAt: 1, pixelsAt, doubles: pixelsAt + width + 1 };
}

/** Each axis in turn expands the sums so far, from the last one back, so they round as in `valueAt`. */
function writeLineTerms(io: Float64Array, at: number, { factors }: AffineForm, { start, shape }: Box): void {
  io[at] = 0;
  let sums = 1;
  for (let axis = 0; axis < shape.length - 1; axis++) {
    const length = shape[axis];
    for (let outer = sums - 1; outer >= 0; outer--) {
      const sum = io[at + outer];
      const to = at + outer * length;
      for (let index = 0; index < length; index++) io[to + index] = sum + factors[axis] * (start[axis] + index);
    }
    sums *= length;
  }
}

export function writeTerms(io: Float64Array, at: number, form: AffineForm, box: Box): void {
  const { linesAt, pixelsAt, width } = termTableFor(box);
  const slope = form.factors[box.shape.length - 1];
  const firstPixel = box.start[box.shape.length - 1];
  io[at] = form.constant;
  writeLineTerms(io, at + linesAt, form, box);
  for (let index = 0; index < width; index++) io[at + pixelsAt + index] = slope * (firstPixel + index);
}
