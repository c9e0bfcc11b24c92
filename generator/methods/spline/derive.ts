// The uniform B-spline, and the not-a-knot ends in terms of it.
import type Fraction from 'fraction.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { NO_WEIGHT, ofPower, oneNodeOn, throughNodes, verifyJoin } from '../../derive/pieces.js';
import { range } from '../../lists.js';

/** The weights of a cell's k + 1 coefficients in t, the offset within it. Each order is a moving mean of the last. */
export function splineWeights(k: number): Polynomial[] {
  if (k === 0) return [new Polynomial([1])];
  const lower = splineWeights(k - 1).map((weight) => weight.integral());
  return range(k + 1).map((tap) => {
    const rising = lower[tap - 1] ?? NO_WEIGHT;
    const falling = lower[tap] ?? NO_WEIGHT;
    return rising.add(new Polynomial([falling.at(1)])).add(falling.scale(-1));
  });
}

/** Coefficients on a polynomial must give one of the same degree, so that the solve can reproduce any. */
export function verifySpline(k: number, weights: readonly Polynomial[]): void {
  verifyJoin(weights, oneNodeOn(weights), 1, k - 1);
  for (const power of range(k + 1)) {
    const sum = ofPower(weights, power);
    if (sum.degree === power && sum.coefficient(power).equals(1) && sum.equals(ofPower(oneNodeOn(weights), power)))
      continue;
    throw new Error(`The spline weights for k=${k} turn j^${power} into ${sum.format('t')}.`);
  }
}

/**
 * With no knot at the nodes nearest an end, the coefficients there lie on one polynomial. So the (k - 1)/2 beyond the
 * end, outermost first, follow from the k + 1 within it.
 */
export function ghostWeights(k: number): Fraction[][] {
  return range((k - 1) / 2).map((ghost) => throughNodes(range(k + 1)).map((weight) => weight.at(ghost - (k - 1) / 2)));
}

/** The value at each node from the end on, in the first k + 1 coefficients within it. All later rows are like the last. */
export function nodeRows(k: number): Fraction[][] {
  const reach = (k - 1) / 2;
  const through = throughNodes(range(k + 1));
  return range(reach + 1).map((node) =>
    through.map((share) =>
      splineWeights(k)
        .map((weight, tap) => weight.at(0).mul(share.at(node + tap - reach)))
        .reduce((total, term) => total.add(term)),
    ),
  );
}
