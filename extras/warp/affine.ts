// A coordinate that is affine over a box: a row of a matrix, or what a function was found to be.
import { AFFINE } from '../../generated/dispatch/warp.js';
import { type Axis, type Box, type Extent, product, step } from '../../runtime/for-extras.js';
import { type AffineTerms, type CoordinateRule, type Expansion, shiftFor } from './patch.js';
import { type Ruler, snapped } from './ruler.js';

/** A factor for each axis of the output, and a constant. */
export interface AffineForm {
  readonly factors: readonly number[];
  readonly constant: number;
}

/** Sums of multiples of this are exact. It takes in the usual zooms, and the offsets between their pixels' centres. */
const TIDY_STEP = 1 / 64;

/** The sum of the terms of the pixel's first axes, in the sequence in which a i + b j + c is written. */
export function sumOfTerms({ factors }: AffineForm, pixel: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < pixel.length; axis++) sum += factors[axis] * pixel[axis];
  return sum;
}

/** Takes out what rounding has left in a measured form, such as the cosine of a right angle. It is used over `shape`. */
export function tidied(form: AffineForm, shape: readonly number[], { axis, slack }: Ruler): AffineForm {
  const factors = form.factors.map((factor, along) => snapped(factor, TIDY_STEP, slack / shape[along]));
  // A node of an uneven axis may itself lie just beside a tidy number.
  const mayBeNode = !axis.isEven && factors.every((factor) => factor === 0);
  return { factors, constant: mayBeNode ? form.constant : snapped(form.constant, TIDY_STEP, slack) };
}

/** Whether the coordinate changes along more than one axis of the output. */
export function isSlanted({ factors }: AffineForm): boolean {
  return factors.filter((factor) => factor !== 0).length > 1;
}

/** Rounding never reverses an order, so two of the corners have the very least and greatest coordinates. */
function cornerExtent(form: AffineForm, { start, shape }: Box): Extent {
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

/** The generated stage reads the constant, a term for each line, and a term for each pixel of a line. */
class AffineRule implements CoordinateRule {
  readonly extent: Extent;
  readonly expansion: Expansion;
  readonly terms: AffineTerms;
  /**
   * A form that follows one axis of the output may meet a whole or half cell in line after line, so its coordinates are
   * snapped. They are then its terms along that axis. A slanted form rounds as a i + b j + c does for `f`.
   */
  private readonly snaps: boolean;

  constructor(
    private readonly form: AffineForm,
    private readonly box: Box,
    private readonly ruler: Ruler,
  ) {
    const last = box.shape.length - 1;
    const width = box.shape[last];
    const lines = product(box.shape) / width;
    const { low, high } = cornerExtent(form, box);
    this.snaps = !isSlanted(form);
    this.extent = this.snaps ? { low: ruler.snap(low), high: ruler.snap(high) } : { low, high };
    this.terms = {
      constant: this.snaps ? 0 : form.constant,
      slope: form.factors[last],
      linesAt: 1,
      pixelsAt: 1 + lines,
    };
    this.expansion = {
      key: `affine ${lines} ${width}`,
      // SIMD code may read one number past the terms.
      doubles: this.terms.pixelsAt + width + 1,
      steps: (target, at) => [step(AFFINE, target, at, lines, width)],
    };
  }

  load(io: Float64Array, at: number): void {
    const { form, box, terms } = this;
    const last = box.shape.length - 1;
    const linesAt = at + terms.linesAt;
    const pixelsAt = at + terms.pixelsAt;
    io[at] = terms.constant;
    writeLineTerms(io, linesAt, form, box);
    writeMultiples(io, pixelsAt, terms.slope, box.start[last], box.shape[last]);
    if (!this.snaps) return;
    const [start, end] = terms.slope === 0 ? [linesAt, pixelsAt] : [pixelsAt, pixelsAt + box.shape[last]];
    for (let term = start; term < end; term++) io[term] += form.constant;
    this.ruler.snapAll(io, start, end);
  }
}

/** Each axis in turn expands the sums so far, from the last one back, so they round as in `sumOfTerms`. */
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

function writeMultiples(io: Float64Array, at: number, factor: number, first: number, count: number): void {
  for (let index = 0; index < count; index++) io[at + index] = factor * (first + index);
}

/**
 * The rule for a measured form at the indices of `box`. `axis` takes the ruler's coordinates.
 * Nothing if the box reaches round the far side of a region, or its coordinates overflow.
 */
export function affineRule(form: AffineForm, box: Box, axis: Axis, ruler: Ruler): CoordinateRule | undefined {
  const shift = shiftFor(axis, cornerExtent(form, box));
  if (Number.isNaN(shift)) return undefined;
  return new AffineRule({ factors: form.factors, constant: form.constant + shift }, box, ruler);
}
