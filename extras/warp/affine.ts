// A coordinate that is affine over a box: a row of a matrix, or what a function was found to be.
import { AFFINE } from '../../generated/dispatch/warp.js';
import { type Box, type Ruler, step } from '../../runtime/for-extras.js';
import { type AffineForm, extentOver, isSlanted, termTableFor, writeTerms } from './form.js';
import type { CoordinateRule } from './patch.js';
import { towardsRegion } from './region.js';

/** Sums of multiples of this are exact. It takes in the usual zooms, and the offsets between their pixels' centres. */
const TIDY_STEP = 1 / 64;

/** Takes out what rounding has left in a measured form, such as the cosine of a right angle. It is used over `shape`. */
export function tidied(form: AffineForm, shape: readonly number[], ruler: Ruler): AffineForm {
  // The turns of a region are not tidied, so what is moved here must leave a pixel near enough to be snapped.
  const slack = ruler.range.isRegion ? ruler.slack / (2 * (shape.length + 1)) : ruler.slack;
  const factors = form.factors.map((factor, along) => ruler.snap(factor, TIDY_STEP, slack / shape[along]));
  // A node of an uneven axis may itself lie just beside a tidy number.
  const mayBeNode = !ruler.axis.isEven && factors.every((factor) => factor === 0);
  return { factors, constant: mayBeNode ? form.constant : ruler.snap(form.constant, TIDY_STEP, slack) };
}

/**
 * A form that follows one axis of the output may meet a whole or half cell in line after line, so its coordinates are
 * snapped. They are then its terms along that axis. A slanted form rounds as a i + b j + c does for `f`.
 */
function ruleOf(form: AffineForm, box: Box, ruler: Ruler): CoordinateRule {
  const { lines, width, linesAt, pixelsAt, doubles } = termTableFor(box);
  const { low, high } = extentOver(form, box);
  const slope = form.factors[box.shape.length - 1];
  const snaps = !isSlanted(form);
  const load = (io: Float64Array, at: number): void => {
    writeTerms(io, at, form, box);
    if (!snaps) return;
    io[at] = 0;
    const [start, end] = slope === 0 ? [at + linesAt, at + pixelsAt] : [at + pixelsAt, at + pixelsAt + width];
    for (let term = start; term < end; term++) io[term] += form.constant;
    ruler.snapAll(io, start, end);
  };
  return {
    extent: snaps ? { low: ruler.snap(low), high: ruler.snap(high) } : { low, high },
    terms: { constant: snaps ? 0 : form.constant, slope, linesAt, pixelsAt },
    expansion: {
      key: `affine ${lines} ${width}`,
      doubles,
      steps: (target, at) => [step(AFFINE, target, at, lines, width)],
    },
    load,
  };
}

/** The rule for a measured form at the indices of `box`, unless it overflows. */
export function affineRule(form: AffineForm, box: Box, ruler: Ruler): CoordinateRule | undefined {
  const shifted = (shift: number): AffineForm => ({ factors: form.factors, constant: form.constant + shift });
  return towardsRegion(ruler, extentOver(form, box), (shift) => ruleOf(shifted(shift), box, ruler));
}
