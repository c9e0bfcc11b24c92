// A map that is given as a matrix.
import { type Axis, asScalar, type Box, isList, mustBe, range, readNumber } from '../../runtime/for-extras.js';
import { type AffineForm, affineRule, isSlanted, sumOfTerms, tidied } from './affine.js';
import type { CellView } from './cells.js';
import type { Division, Patch, PixelMap } from './patch.js';
import { Ruler } from './ruler.js';

function readRow(given: unknown, index: number, axis: Axis, dimension: number): AffineForm {
  const name = `map[${index}]`;
  const expected = `${dimension + 1} numbers: a factor for each axis of the output, then a constant`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension + 1) {
    const hint = given.length === dimension ? 'If there is no offset, end the row with 0.' : '';
    throw new RangeError(mustBe(name, expected, given, hint));
  }
  const read = (column: number, value: unknown): number =>
    readNumber(`${name}[${column}]`, value, 'a finite number', Number.isFinite);
  const factors = range(dimension).map((column) => {
    const factor = given[column];
    return read(column, typeof factor === 'bigint' ? Number(factor) : factor);
  });
  const constant = asScalar(given[dimension]);
  return { factors, constant: read(dimension, constant === undefined ? given[dimension] : axis.clock.read(constant)) };
}

/** What to pass in place of a matrix in homogeneous coordinates, which has one row more. */
function adviceForLastRow(lastRow: unknown, axes: number, dimension: number): string {
  if (!isList(lastRow) || lastRow.length !== dimension + 1) return '';
  const isAffine = range(dimension + 1).every((column) => lastRow[column] === Number(column === dimension));
  if (isAffine) return `Leave out the last row, which changes nothing: pass map.slice(0, ${axes}).`;
  const example = '(i, j) => { const [y, x, w] = m.map(([a, b, c]) => a * i + b * j + c); return [y / w, x / w]; }';
  const advice = 'For a perspective, pass a function that divides by the last row';
  return axes === 2 && dimension === 2 ? `${advice}: ${example}` : `${advice}.`;
}

export function adviceForFlatList(given: unknown): string {
  if (!isList(given) || typeof given[0] !== 'number') return '';
  return 'Cut a flat list into rows. Of a 3 x 3 matrix, leave out the last row if it is [0, 0, 1], or pass a function.';
}

function readRows(given: readonly unknown[], rulers: readonly Ruler[], dimension: number): AffineForm[] {
  const axes = rulers.length;
  if (given.length !== axes) {
    const advice =
      given.length === axes + 1 ? adviceForLastRow(given[axes], axes, dimension) : adviceForFlatList(given);
    throw new RangeError(mustBe('map', `a matrix with a row for each axis of f (${axes})`, given, advice));
  }
  return rulers.map(({ axis }, index) => readRow(given[index], index, axis, dimension));
}

function measured({ factors, constant }: AffineForm, ruler: Ruler): AffineForm {
  const list = Float64Array.of(constant);
  ruler.measure(list, 0, 1);
  return { factors: factors.map((factor) => factor / ruler.unit), constant: list[0] };
}

/** A patch does not snap a slanted row. Nor does a listed pixel, unless measuring it would add rounding of its own. */
function rulerForListed(form: AffineForm, ruler: Ruler): Ruler {
  return isSlanted(form) && ruler.isNeutral ? new Ruler(ruler.axis, undefined) : ruler;
}

/** Checks the matrix, and makes a patch of each box that can be one. */
export function divideByMatrix(
  matrix: readonly unknown[],
  view: CellView,
  shape: readonly number[],
  boxes: readonly Box[],
): Division {
  const rows = readRows(matrix, view.rulers, shape.length);
  const forms = view.rulers.map((ruler, axis) => tidied(measured(rows[axis], ruler), shape, ruler));
  const rulers = view.rulers.map((ruler, axis) => rulerForListed(forms[axis], ruler));
  const { axes } = view.query.grid;
  const patches: Patch[] = [];
  const listed: Box[] = [];
  for (const box of boxes) {
    const rules = forms.map((form, axis) => affineRule(form, box, axes[axis], view.rulers[axis]));
    if (rules.every((rule) => rule !== undefined)) patches.push({ box, rules });
    else listed.push(box);
  }
  const mapPixel: PixelMap = (pixel, target, index, pitch) => {
    for (let axis = 0; axis < rows.length; axis++) {
      target[index + axis * pitch] = sumOfTerms(rows[axis], pixel) + rows[axis].constant;
    }
  };
  return { patches, listed, mapPixel, rulers, blank: [] };
}
