// No overshoot: the piecewise cubic of Fritsch and Butland, which scipy calls pchip.
import Fraction from 'fraction.js';
import { invert } from '../../algebra/linear.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { range, tuples } from '../../lists.js';
import { type Family, nthDerivative } from '../../stages/weights.js';
import { stage } from '../../unit.js';
import { OFFSET, verifyForms } from '../../verify.js';
import { familyEntries, type GeneratedMethod } from '../method.js';
import { hermiteBasis, locatePiece, monotoneValue, PIECE } from './line.js';
import { cubicStage, fillRowStage, finishTermStage, seriesStage, shortStencilStage, straightStage } from './stages.js';

/** The cubics that are 0 at 0, and have 1 for just one of: the value at 1, the slope at 0 and the slope at 1. */
export function hermiteWeights(): Polynomial[] {
  const conditions = tuples([0, 1], 2).map(([derivativeOrder, t]) =>
    range(4).map((power) => Polynomial.monomial(power).derivative(derivativeOrder).at(t)),
  );
  const inverse = invert(conditions);
  return [1, 2, 3].map((condition) => new Polynomial(inverse.map((row) => row[condition])));
}

/**
 * A piece must reproduce a cubic from its slopes, which it shares with its neighbours. Its own slope is linear in
 * those two, so it cannot turn if it does not where each is 0 or 3 times the secant.
 */
export function verifyHermite([rise, leave, arrive]: readonly Polynomial[]): void {
  for (const power of [1, 2, 3]) {
    const sum = Polynomial.sum([rise, leave.scale(Number(power === 1)), arrive.scale(power)]);
    if (!sum.equals(Polynomial.monomial(power)))
      throw new Error(`The Hermite weights turn t^${power} into ${sum.format('t')}.`);
  }
  for (const [start, end] of tuples([0, 3], 2)) {
    const slope = Polynomial.sum([rise, leave.scale(start), arrive.scale(end)]).derivative();
    const vertex = slope.coefficient(1).div(slope.coefficient(2)).div(-2);
    const places = [new Fraction(0), new Fraction(1), vertex].filter((t) => t.gte(0) && t.lte(1));
    if (places.some((t) => slope.at(t).lt(0))) throw new Error(`With the slopes ${start} and ${end}, the piece turns.`);
  }
}

const family: Family = {
  name: 'monotone',
  orders: [3],
  weights(_, site, derivativeOrder) {
    const piece = locatePiece(site);
    return (derivativeOrder === 0 ? PIECE : PIECE.slice(0, 3)).map((name) =>
      nthDerivative(piece[name], site.position, derivativeOrder),
    );
  },
  reduce: monotoneValue,
};

export const MONOTONE: GeneratedMethod = {
  family,
  unit: {
    name: 'monotone',
    summary: 'The cubic pieces that cannot overshoot.',
    entries: [
      ...familyEntries(family),
      stage('monotone/lines', ['LINE_VALUE', 1], straightStage),
      stage('monotone/lines', ['LINE_VALUE', 3], cubicStage),
      stage('monotone/lines', ['LINE_SERIES'], seriesStage),
      stage('monotone/lines', ['PLACE_SHORT_STENCIL'], shortStencilStage),
      stage('monotone/lines', ['FILL_ROW'], fillRowStage),
      stage('monotone/lines', ['TAKE_VALUE'], () => finishTermStage('Value')),
      stage('monotone/lines', ['TAKE_DERIVATIVE'], () => finishTermStage('Derivative')),
    ],
  },
  verify() {
    verifyHermite(hermiteWeights());
    verifyForms(hermiteWeights(), 'monotone', (_, derivativeOrder) =>
      hermiteBasis(OFFSET).map((weight) => nthDerivative(weight, OFFSET, derivativeOrder)),
    );
  },
  explain: () => [
    [
      'Hermite weights in t, the offset within the cell',
      hermiteWeights().map(
        (weight, tap) => `${['the rise', 'the slope at 0', 'the slope at 1'][tap]}: ${weight.format('t')}`,
      ),
    ],
    [
      'Slopes',
      [
        'an inner node: the weighted harmonic mean of its two secants, or 0 where they differ in sign',
        'an end node: that of the parabola through three nodes, kept from 0 to 3 times the secant',
      ],
    ],
    [
      'Checked in exact rationals',
      ['reproduces every cubic from its slopes', 'never turns while they are 0 to 3 times the secant'],
    ],
  ],
};
