// A coordinate that is the quotient of two affine forms.
import { PERSPECTIVE } from '../../generated/dispatch/warp.js';
import { type Box, type Extent, type Ruler, step } from '../../runtime/for-extras.js';
import { eachPlace } from './boxes.js';
import { type AffineForm, extentOver, shiftedBy, termTableFor, valueAt, writeTerms } from './form.js';
import { type CoordinateRule, widened } from './patch.js';
import { towardsRegion } from './region.js';

/** The error that a few operations leave in a form, as a share of the sizes of its terms. */
const FORM_ROUNDING = 8 * Number.EPSILON;

function roundingOver({ factors, constant }: AffineForm, box: Box): number {
  return FORM_ROUNDING * extentOver({ factors: factors.map(Math.abs), constant: Math.abs(constant) }, box).high;
}

/** The divisor keeps its sign, so the quotient only rises or only falls along any line, but for rounding. */
function extentOfQuotient(numerator: AffineForm, divisor: AffineForm, box: Box): Extent {
  const extent = { low: Infinity, high: -Infinity };
  const ends = box.start.map((first, axis) => [first, first + box.shape[axis] - 1]);
  eachPlace(ends, (corner) => {
    const quotient = valueAt(numerator, corner) / valueAt(divisor, corner);
    extent.low = Math.min(extent.low, quotient);
    extent.high = Math.max(extent.high, quotient);
  });
  const size = Math.max(-extent.low, extent.high);
  const rounding = roundingOver(numerator, box) + size * roundingOver(divisor, box);
  return widened(extent, rounding / extentOver(divisor, box).low);
}

function ruleOf(numerator: AffineForm, divisor: AffineForm, box: Box, ruler: Ruler): CoordinateRule {
  const { lines, width, doubles } = termTableFor(box);
  const { low, high } = extentOfQuotient(numerator, divisor, box);
  const [divisorAt, snappingAt] = [doubles, 2 * doubles];
  return {
    extent: { low: ruler.snap(low), high: ruler.snap(high) },
    expansion: {
      key: `perspective ${lines} ${width}`,
      doubles: snappingAt + 1,
      steps: (target, at) => [step(PERSPECTIVE, target, at, at + divisorAt, at + snappingAt, lines, width)],
    },
    load: (io, at) => {
      writeTerms(io, at, numerator, box);
      writeTerms(io, at + divisorAt, divisor, box);
      io[at + snappingAt] = ruler.snapping;
    },
  };
}

/** The rule for a measured numerator at the indices of `box`. Nothing if the box is too near the horizon, or on it. */
export function perspectiveRule(
  numerator: AffineForm,
  divisor: AffineForm,
  box: Box,
  ruler: Ruler,
): CoordinateRule | undefined {
  if (!(extentOver(divisor, box).low > roundingOver(divisor, box))) return undefined;
  return towardsRegion(ruler, extentOfQuotient(numerator, divisor, box), (shift) =>
    ruleOf(shiftedBy(numerator, divisor, shift), divisor, box, ruler),
  );
}
