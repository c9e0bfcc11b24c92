// The mean of each weight over a piece of one cell. A weight is a polynomial there, so its mean is exact: the sum of its
// coefficients times the means of the powers.
import { Polynomial } from '../algebra/polynomial.js';
import { add, constant, type Expr, mul, named, weightedSum } from '../ir/expr.js';
import { AxisView, COUNT, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { MAX_TAPS } from '../layout.js';
import { capitalize, range } from '../lists.js';
import { factor } from '../passes/factor.js';
import { seriesIn } from '../passes/series.js';
import { type Family, locatedSite, type Site } from './weights.js';

/** The means from `low` to `high` of each power's derivative. The width divides out, so a piece may have none. */
export function powerMeans(low: Expr, high: Expr, derivativeOrder: number): Expr[] {
  // (high^(n + 1) - low^(n + 1)) / (high - low)
  const quotients = [constant(1)];
  let lowPower = constant(1);
  for (let n = 1; n < MAX_TAPS; n++) {
    lowPower = mul(lowPower, low);
    quotients.push(named(`quotient${n}`, add(mul(quotients[n - 1], high), lowPower)));
  }
  return range(MAX_TAPS).map((power) => {
    const integral = Polynomial.monomial(power).derivative(derivativeOrder).integral();
    return power < derivativeOrder
      ? constant(0)
      : mul(quotients[power - derivativeOrder], constant(integral.coefficient(integral.degree)));
  });
}

export function meanWeights(k: number, site: Site, family: Family, means: readonly Expr[]): Expr[] {
  const factored = factor();
  const expand = seriesIn(site.position);
  return family.weights(k, site, 0).map((weight) => weightedSum(means, expand(factored(weight))));
}

export function powerMeansStage(derivativeOrder: number): Routine {
  const doc = `The mean of derivative ${derivativeOrder} of each power, between the two distances from the point that start at \`ends\`.`;
  return routine(
    `meanPowersDerivative${derivativeOrder}`,
    doc,
    ['target', 'ends', 'axis'],
    (code, target, ends, axis) => {
      const perUnit = range(derivativeOrder).reduce(
        (product) => mul(product, new AxisView(axis).field('scale')),
        constant(1),
      );
      const means = powerMeans(named('low', load(row(ends))), named('high', load(row(ends, 1))), derivativeOrder);
      code.eachPoint(COUNT, () => {
        for (const [power, mean] of means.entries()) code.store(row(target, power), mul(mean, perUnit));
      });
    },
  );
}

/** The weights of an uneven axis serve an even one too, on a table of whole numbers. */
export function meanWeightsStage(k: number, family: Family): Routine {
  const doc = `The mean of each weight for k=${k} over a piece around the located point, from the means of the powers.`;
  return routine(
    `meanWeightsK${k}${capitalize(family.name)}`,
    doc,
    ['target', 'powers', 'axis'],
    (code, target, powers, axis) => {
      const means = range(MAX_TAPS).map((power) => named(`power${power}`, load(row(powers, power))));
      const weights = meanWeights(k, locatedSite(new AxisView(axis), 'uneven', k), family, means);
      code.eachPoint(COUNT, () => {
        for (const [tap, weight] of weights.entries()) code.store(row(target, tap), weight);
      });
    },
  );
}
