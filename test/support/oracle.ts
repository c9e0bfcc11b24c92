// Lagrange interpolation in exact rationals, straight from its definition. It shares nothing with the generator.
import Fraction from 'fraction.js';

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];

/** The exact value of a double. */
export function exact(x) {
  let shift = 0n;
  for (; !Number.isInteger(x); shift++) x *= 2;
  return new Fraction(BigInt(x), 1n << shift);
}

const toNumber = (numerator, denominator) => Number((numerator << 200n) / denominator) / 2 ** 200;

/** An axis of interp1d, interp2d or interp3d. */
export function evenAxis({ a, b, nodes, k, periodic = false, extrapolate = 0, interiorOnly = false }) {
  const span = exact(b).sub(exact(a));
  const step = span.div(periodic ? nodes : nodes - 1);
  const coordinates = Array.from({ length: nodes }, (_, i) => exact(a).add(step.mul(i)));
  const margin = interiorOnly ? -Math.floor(k / 2) : extrapolate;
  return { coordinates, k, margin, sign: b < a ? -1 : 1, period: periodic ? span.abs() : undefined };
}

/** An axis of interpn, without a repeated seam. */
export function listedAxis(list, { k, period = null, extrapolate = 0 }) {
  const sign = list[1] < list[0] ? -1 : 1;
  return {
    coordinates: Array.from(list, exact),
    k,
    margin: extrapolate,
    sign,
    period: period ? exact(period) : undefined,
  };
}

/** Each node of the stencil with its weight, for a derivative of the given order. */
function stencil({ coordinates, margin, sign, period, isSmooth }, coordinate, k, order) {
  const n = coordinates.length;
  const node = (i) => {
    const turns = period ? Math.floor(i / n) : 0;
    return coordinates[i - turns * n].mul(sign).add(turns ? period.mul(turns) : 0);
  };
  let x = exact(coordinate).mul(sign);
  let isClamped = false;
  if (period) x = x.sub(x.sub(node(0)).div(period).floor().mul(period));
  else {
    const low = node(0).sub(node(1).sub(node(0)).mul(exact(margin)));
    const high = node(n - 1).add(
      node(n - 1)
        .sub(node(n - 2))
        .mul(exact(margin)),
    );
    isClamped = x.lt(low) || x.gt(high);
    if (isClamped) x = x.lt(low) ? low : high;
  }
  let cell = 0;
  while (cell < (period ? n - 1 : n - 2) && node(cell + 1).lte(x)) cell++;

  let first = cell - (k - 1) / 2;
  if (k === 0) {
    const lean = x.sub(node(cell)).compare(node(cell + 1).sub(x));
    first = lean > 0 || (lean === 0 && sign > 0) ? cell + 1 : cell;
  } else if (!period) first = Math.max(0, Math.min(first, n - 1 - k));

  const taps = Array.from({ length: k + 1 }, (_, tap) => first + tap);
  // Taylor coefficients about x: times a straight line, and those of a node's weight in the polynomial through a list.
  const times = (series, gap, span) =>
    series.map((term, power) =>
      term
        .mul(gap)
        .add(series[power - 1] ?? 0)
        .div(span),
    );
  const through = (list, own) =>
    list
      .filter((tap) => tap !== own)
      .reduce(
        (series, other) => times(series, x.sub(node(other)), node(own).sub(node(other))),
        [list.includes(own) ? ONE : ZERO, ZERO, ZERO].slice(0, order + 1),
      );
  const blended = (own) => {
    const middle = first + (k - 1) / 2;
    const [left, right] = [through(taps.slice(0, -1), own), through(taps.slice(1), own)];
    if (cell !== middle) return cell < middle ? left : right;
    const change = right.map((term, power) => term.sub(left[power]));
    return times(change, x.sub(node(cell)), node(cell + 1).sub(node(cell))).map((term, power) => term.add(left[power]));
  };
  return taps.map((own) => {
    const series = isSmooth && k >= 3 ? blended(own) : through(taps, own);
    const weight = order > 0 && isClamped ? ZERO : series[order].mul(order === 2 ? 2 : sign ** order);
    return { index: ((own % n) + n) % n, weight };
  });
}

/** Fractions as whole numbers over one denominator, whose long sums then need no common factors cancelled. */
function overOneDenominator(fractions) {
  const denominator = fractions.reduce((common, { d }) => common * new Fraction(common, d).d, 1n);
  return { numerators: fractions.map(({ s, n, d }) => (s * n * denominator) / d), denominator };
}

const stencils = new Map();

/** The combinations of modes meet the same axes and points again and again. */
function wholeStencil(axis, ...rest) {
  const { coordinates, margin, sign, period, isSmooth } = axis;
  const spell = (fraction) => fraction?.toFraction();
  const key = [coordinates.map(spell), margin, sign, spell(period), isSmooth, rest].join(' ');
  if (!stencils.has(key)) {
    const taps = stencil(axis, ...rest);
    stencils.set(key, { taps, ...overOneDenominator(taps.map(({ weight }) => weight)) });
  }
  return stencils.get(key);
}

/** Every node of the product of the stencils: its value, and its weight over the denominator. */
function terms(axes, values, point, derivative, highest) {
  let [all, denominator] = [[{ index: 0, weight: 1n }], 1n];
  for (const [at, axis] of axes.entries()) {
    const own = wholeStencil(axis, point[at], Math.min(axis.k, highest), derivative[at] ?? 0);
    const inner = [];
    for (const { index, weight } of all) {
      for (const [tap, numerator] of own.numerators.entries())
        inner.push({ index: index * axis.coordinates.length + own.taps[tap].index, weight: weight * numerator });
    }
    [all, denominator] = [inner, denominator * own.denominator];
  }
  return { all: all.map(({ index, weight }) => ({ value: values[index], weight })), denominator };
}

const sum = (list) => list.reduce((total, term) => total + term, 0n);

function weightedSum(all, denominator) {
  let scale = 1;
  for (const { value } of all) while (!Number.isInteger(value * scale)) scale *= 2;
  const products = all.map(({ value, weight }) => weight * BigInt(value * scale));
  const finish = (list) => toNumber(sum(list), denominator * BigInt(scale));
  return { value: finish(products), size: finish(products.map((each) => (each < 0n ? -each : each))) };
}

/** The exact result, and the sum of its terms' sizes, which rounding errors scale with. */
export function oracle(axes, values, point, { derivative = [], highest = 9 } = {}) {
  const { all, denominator } = terms(axes, values, point, derivative, highest);
  return all.some(({ value }) => Number.isNaN(value)) ? { value: Number.NaN, size: 0 } : weightedSum(all, denominator);
}

/** What `missing: 'reduce'` promises for the value. */
export function reducedOracle(axes, values, point) {
  for (let highest = 9; highest >= 1; highest -= 2) {
    const result = oracle(axes, values, point, { highest });
    if (!Number.isNaN(result.value)) return { ...result, highest };
  }
  const { all, denominator } = terms(axes, values, point, [], 1);
  const valid = all.filter(({ value }) => !Number.isNaN(value));
  const total = sum(valid.map(({ weight }) => weight));
  if (2n * total < denominator) return { value: Number.NaN, size: 0, highest: undefined };
  return { value: weightedSum(valid, total).value, size: 1, highest: 0 };
}
