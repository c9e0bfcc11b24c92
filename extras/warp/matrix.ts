// Divides the output under a map that is given as a matrix.
import { type Box, type CellView, product, type Ruler } from '../../runtime/for-extras.js';
import { affineRule, tidied } from './affine.js';
import { subdivide } from './boxes.js';
import { type AffineForm, dividedBy, extentOver, isSlanted, shiftedBy, valueAt } from './form.js';
import type { CoordinateRule, Divider, Mapping, Patch, PixelMap } from './patch.js';
import { perspectiveRule } from './perspective.js';
import type { Matrix } from './read-matrix.js';

/** A box is halved down to this many pixels: if it has no rule, and if its rule turns each coordinate by itself. */
const FEWEST_PIXELS = { listed: 2 ** 9, turned: 2 ** 13 } as const;

/** How one kind of matrix gives coordinates. */
interface MatrixRules extends Mapping {
  ruleFor(box: Box, axis: number): CoordinateRule | undefined;
  isBlank(box: Box): boolean;
}

function measured({ factors, constant }: AffineForm, ruler: Ruler): AffineForm {
  const list = Float64Array.of(constant);
  ruler.measure(list, 0, 1);
  return { factors: factors.map((factor) => factor / ruler.unit), constant: list[0] };
}

/** A patch does not snap a slanted row. Nor does a listed pixel, unless measuring it would add rounding of its own. */
function snapsListed(form: AffineForm, ruler: Ruler): boolean {
  return !isSlanted(form) || !ruler.isNeutral;
}

function affineRules(rows: readonly AffineForm[], { rulers }: CellView, shape: readonly number[]): MatrixRules {
  const forms = rulers.map((ruler, axis) => tidied(measured(rows[axis], ruler), shape, ruler));
  const mapPixel: PixelMap = (pixel, target, index, pitch) => {
    for (let axis = 0; axis < rows.length; axis++) target[index + axis * pitch] = valueAt(rows[axis], pixel);
  };
  return {
    mapPixel,
    snaps: rulers.map((ruler, axis) => snapsListed(forms[axis], ruler)),
    ruleFor: (box, axis) => affineRule(forms[axis], box, rulers[axis]),
    isBlank: () => false,
  };
}

function perspectiveRules(rows: readonly AffineForm[], divisor: AffineForm, { rulers }: CellView): MatrixRules {
  const numerators = rulers.map(({ origin, unit }, axis) => dividedBy(shiftedBy(rows[axis], divisor, -origin), unit));
  const mapPixel: PixelMap = (pixel, target, index, pitch) => {
    const depth = valueAt(divisor, pixel);
    for (let axis = 0; axis < rows.length; axis++) {
      target[index + axis * pitch] = depth > 0 ? valueAt(rows[axis], pixel) / depth : Number.NaN;
    }
  };
  return {
    mapPixel,
    snaps: rulers.map(() => true),
    ruleFor: (box, axis) => perspectiveRule(numerators[axis], divisor, box, rulers[axis]),
    isBlank: (box) => extentOver(divisor, box).high <= 0,
  };
}

/** Makes a patch of each box that can be one. A box on the horizon, or on the far side of a region, is halved first. */
export function matrixDivider({ rows, divisor }: Matrix, view: CellView, shape: readonly number[]): Divider {
  const { mapPixel, snaps, ruleFor, isBlank } = divisor
    ? perspectiveRules(rows, divisor, view)
    : affineRules(rows, view, shape);
  function* divide(boxes: readonly Box[]): ReturnType<Divider['divide']> {
    const patches: Patch[] = [];
    const listed: Box[] = [];
    const blank: Box[] = [];
    const sort = (box: Box): void => {
      const rules = rows.map((_, axis) => ruleFor(box, axis));
      const hasRules = rules.every((rule) => rule !== undefined);
      const fewestPixels = hasRules ? FEWEST_PIXELS.turned : FEWEST_PIXELS.listed;
      const isSlow = !hasRules || rules.some(({ turnsEach }) => turnsEach);
      if (isBlank(box)) blank.push(box);
      else if (isSlow && product(box.shape) > fewestPixels) subdivide(box).forEach(sort);
      else if (hasRules) patches.push({ box, rules });
      else listed.push(box);
    };
    for (const box of boxes) {
      sort(box);
      yield;
    }
    return { patches, listed, blank };
  }
  return { mapPixel, snaps, divide };
}
