// Checks a map that is given as a matrix.
import { type Axis, asScalar, isList, mustBe, range, readNumber } from '../../runtime/for-extras.js';
import { type AffineForm, dividedBy, extentOver, shiftedBy } from './form.js';
import type { WarpRequest } from './options.js';

export interface Matrix {
  /** One for each axis of `f`. With a divisor, they give coordinates as that axis counts them once they are divided. */
  readonly rows: readonly AffineForm[];
  /** Only a perspective has one. Pixels where it is 0 or negative show no place. */
  readonly divisor?: AffineForm;
}

type Frame = Pick<WarpRequest, 'output' | 'dimension'>;

/** Without an axis, the constant must be a plain number. */
function readRow(given: unknown, index: number, { output, dimension }: Frame, axis?: Axis): AffineForm {
  const name = `map[${index}]`;
  const expected = `${dimension + 1} numbers: a factor for each axis of the output, then a constant`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension + 1) {
    const hint = given.length === dimension ? 'If there is no offset, end the row with 0.' : '';
    throw new RangeError(mustBe(name, expected, given, hint));
  }
  const read = (column: number, value: unknown): number =>
    readNumber(
      `${name}[${column}]`,
      typeof value === 'bigint' ? Number(value) : value,
      'a finite number',
      Number.isFinite,
    );
  const factors = range(dimension).map((column) => read(column, given[column]));
  const scalar = asScalar(given[dimension]);
  const constant = read(dimension, axis && scalar !== undefined ? axis.clock.read(scalar) : given[dimension]);
  return { factors: factors.slice(0, output.whole.shape.length), constant };
}

/** An axis may count from an epoch. Reading has taken that off the constant, but it must come off the quotient. */
function overDivisor(row: AffineForm, { factors, constant }: AffineForm, { clock }: Axis): AffineForm {
  if (!clock.epoch) return row;
  return shiftedBy(row, { factors, constant: constant - 1 }, clock.read(0));
}

export function readMatrix(given: unknown, axes: readonly Axis[], frame: Frame): Matrix {
  const hint = isList(given) && typeof given[0] === 'number' ? 'Cut a flat list into rows.' : '';
  if (!Array.isArray(given))
    throw new TypeError(mustBe('map', 'a matrix, as an array of rows, or a function', given, hint));
  const isPerspective = given.length === axes.length + 1;
  if (given.length !== axes.length && (!isPerspective || hint)) {
    const expected = `a matrix with a row for each axis of f (${axes.length}), and one more for a perspective`;
    throw new RangeError(mustBe('map', expected, given, hint));
  }
  const rows = axes.map((axis, index) => readRow(given[index], index, frame, axis));
  if (!isPerspective) return { rows };

  const divisor = readRow(given[axes.length], axes.length, frame);
  const numerators = rows.map((row, axis) => overDivisor(row, divisor, axes[axis]));
  const isConstant = divisor.factors.every((factor) => factor === 0) && divisor.constant !== 0;
  if (isConstant) return { rows: numerators.map((row) => dividedBy(row, divisor.constant)) };
  const sign = extentOver(divisor, frame.output.whole).high > 0 ? 1 : -1;
  return { rows: numerators.map((row) => dividedBy(row, sign)), divisor: dividedBy(divisor, sign) };
}
