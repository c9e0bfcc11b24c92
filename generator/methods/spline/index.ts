// The interpolating spline: B-spline weights on coefficients that a banded solve has made of the values.
import type { Polynomial } from '../../algebra/polynomial.js';
import { add, constant, div, type Expr, mul, named, sub } from '../../ir/expr.js';
import { at } from '../../ir/memory.js';
import { load } from '../../ir/routine.js';
import { ORDERS } from '../../layout.js';
import { range } from '../../lists.js';
import { type Family, firstKnot, type Site } from '../../stages/weights.js';
import { stage } from '../../unit.js';
import { OFFSET, verifyForms, wholeSite } from '../../verify.js';
import { familyEntries, type GeneratedMethod } from '../method.js';
import { ghostWeights, nodeRows, splineWeights, verifySpline } from './derive.js';
import { extendStage, factorStage, sweepStage } from './solve.js';

function horner({ coefficients }: Polynomial, x: Expr): Expr {
  return coefficients
    .slice(0, -1)
    .reduceRight(
      (total, next) => (next.equals(0) ? mul(total, x) : add(mul(total, x), constant(next))),
      constant(coefficients[coefficients.length - 1]),
    );
}

/** The first half mirrors the second, and counts from the cell's other end, where its terms do not cancel. */
function uniformWeights(k: number, { axis, position }: Site, derivativeOrder: number): Expr[] {
  const back = axis.name('back', sub(1, position));
  return splineWeights(k).map((weight, tap, all) =>
    named(
      `weight${axis.stem}${tap}`,
      tap > k / 2
        ? horner(weight.derivative(derivativeOrder), position)
        : horner(all[k - tap].derivative(derivativeOrder).scale((-1) ** derivativeOrder), back),
    ),
  );
}

/** The recurrence of Cox and de Boor on the 2k knots around the cell. Each derivative changes one of its last rounds. */
function recurrentWeights(knots: readonly Expr[], position: Expr, derivativeOrder: number): Expr[] {
  const k = knots.length / 2;
  return range(k).reduce(
    (lower, round): Expr[] => {
      const isDifferentiated = round >= k - derivativeOrder;
      const parts = lower.map((weight, tap) => {
        const from = knots[k - 1 - round + tap];
        const to = knots[k + tap];
        const share = named(`share${round}Of${tap}`, div(weight, sub(to, from)));
        const factors = isDifferentiated ? [-(round + 1), round + 1] : [sub(to, position), sub(position, from)];
        return factors.map((factor) => mul(share, factor));
      });
      return range(round + 2).map((tap) =>
        [parts[tap - 1]?.[1], parts[tap]?.[0]]
          .filter((part) => part !== undefined)
          .reduce((sum, part) => add(sum, part)),
      );
    },
    [constant(1)],
  );
}

const family: Family = {
  name: 'spline',
  orders: ORDERS.filter((k) => k >= 3),
  countsFromCell: true,
  weights(k, site, derivativeOrder) {
    if (site.spacing === 'even') return uniformWeights(k, site, derivativeOrder);
    const first = named('firstBreak', add(firstKnot(site.axis), site.axis.field('methodTable')));
    return recurrentWeights(
      range(2 * k).map((knot) => named(`break${knot}`, load(at('tables', first, knot)))),
      site.position,
      derivativeOrder,
    );
  },
};

/** On an even axis, the knots are the whole numbers around the cell. */
const wholeKnots = (k: number): Expr[] => range(2 * k).map((knot) => constant(knot + 1 - k));

export const SPLINE: GeneratedMethod = {
  family,
  unit: {
    name: 'spline',
    summary: 'The weights of B-splines, and the solve for their coefficients.',
    entries: [
      ...familyEntries(family),
      stage('spline/solve', ['FACTOR'], factorStage, 'ScalarStage'),
      stage('spline/solve', ['SWEEP'], sweepStage, 'ScalarStage'),
      ...family.orders.map((k) => stage('spline/solve', ['EXTEND', k], () => extendStage(k), 'ScalarStage')),
    ],
    constants: { NODE_ROWS: new Map(family.orders.map((k) => [k, nodeRows(k)])) },
  },
  verify(k) {
    verifySpline(k, splineWeights(k));
    verifyForms(splineWeights(k), `spline at k=${k}`, (spacing, derivativeOrder) =>
      spacing === 'even'
        ? uniformWeights(k, wholeSite(k, spacing), derivativeOrder)
        : recurrentWeights(wholeKnots(k), OFFSET, derivativeOrder),
    );
  },
  explain: (k) => [
    [
      'B-spline weights in t, the offset within the cell',
      splineWeights(k).map((weight, tap) => `w${tap} = ${weight.format('t')}`),
    ],
    [
      `Not-a-knot ends: the coefficients beyond an end, from the first ${k + 1} within it`,
      ghostWeights(k).map((row) => row.map((share) => share.toFraction()).join('  ')),
    ],
    [
      'The rows of the system from an end on; the last repeats',
      nodeRows(k).map((row) => row.map((share) => share.toFraction()).join('  ')),
    ],
    [
      'Checked in exact rationals',
      [`reproduces every polynomial up to degree ${k}`, `${k - 1} derivatives are continuous`],
    ],
  ],
};
