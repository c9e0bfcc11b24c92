// Seeded grids and points, and the comparisons that many tests make.
import { interp1d, interp2d, interp3d } from 'fast-interp';
import { expect } from 'vitest';
import { evenAxis } from './oracle.js';

export const ORDERS = [1, 3, 5, 7, 9];
export const BACKENDS = ['js', 'wasm'];

/** Several times as quick as Float64Array.from. */
export function tabulate(length, entry) {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = entry(i);
  return values;
}

/** Numbers in [0, 1), from the Park-Miller generator. */
export function random(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function uniform(seed, length, low = -1, high = 1) {
  const next = random(seed);
  return tabulate(length, () => low + (high - low) * next());
}

/** Multiples of 1/256, which single precision holds exactly and which keep the oracle's fractions short. */
export function rough(seed, length, low = -1, high = 1) {
  return uniform(seed, length, low, high).map((x) => Math.round(x * 256) / 256);
}

export const linspace = (a, b, length) => tabulate(length, (i) => a + ((b - a) * i) / (length - 1));
export const pointAt = (lists, index) => lists.map((list) => list[index]);
export const product = (factors) => factors.reduce((total, factor) => total * factor, 1);

/** NaN if any result is NaN. An empty result has no error to tell, and so is refused. */
export function largestError(got, want) {
  if (!(got.length > 0)) throw new RangeError('There are no results to compare.');
  return got.reduce((most, value, i) => Math.max(most, Math.abs(value - want(i))), 0);
}

/** The same to rounding. NaN and the infinities must match exactly. */
export function expectSame(got, want, tolerance = 1e-9) {
  const notFinite = (list) => Array.from(list, (x) => (Number.isFinite(x) ? 0 : x));
  expect(notFinite(got)).toEqual(notFinite(want));
  const errors = Array.from(got, (x, i) => (Number.isFinite(x) ? (x - want[i]) / (1 + Math.abs(want[i])) : 0));
  expect(largestError(errors, () => 0)).toBeLessThan(tolerance);
}

/** The points of the product of the lists, row-major, as one array for each axis. */
export function mesh(lists) {
  const lengths = lists.map(({ length }) => length);
  return lists.map((list, axis) => {
    const stride = product(lengths.slice(axis + 1));
    return tabulate(product(lengths), (i) => list[Math.floor(i / stride) % list.length]);
  });
}

export function sample(lists, formula) {
  const points = mesh(lists);
  return tabulate(points[0].length, (i) => formula(...pointAt(points, i)));
}

/** Calls interp1d, interp2d or interp3d with one spec for each axis, in the form that the oracle takes. */
export function build(specs, values, options = {}) {
  const each = (pick) => (specs.length === 1 ? pick(specs[0]) : specs.map(pick));
  return [interp1d, interp2d, interp3d][specs.length - 1](
    each(({ a }) => a),
    each(({ b }) => b),
    each(({ a, b, nodes, periodic }) => (b - a) / (periodic ? nodes : nodes - 1)),
    values,
    {
      k: each(({ k }) => k),
      periodic: each(({ periodic }) => periodic),
      extrapolate: each(({ extrapolate }) => extrapolate),
      interiorOnly: each(({ interiorOnly }) => interiorOnly),
      ...options,
    },
  );
}

const MODES = { Bounded: {}, Extrapolating: { extrapolate: 1.5 }, Periodic: { periodic: true } };

/** Every choice of one mode for each axis. */
export function modeChoices(dimension) {
  if (dimension === 0) return [[]];
  return Object.keys(MODES).flatMap((mode) => modeChoices(dimension - 1).map((rest) => [mode, ...rest]));
}

/** A rough grid whose second axis descends, with points inside, near the ends and beyond them. */
export function roughCase(modes, k, { count = 9, channels = 1, spare = 2 } = {}) {
  const specs = modes.map((mode, axis) => {
    const order = k[axis] ?? k;
    const nodes = order + 1 + spare + axis;
    const [a, step] = [axis - 1.25, [0.5, -0.25, 2][axis]];
    return { a, b: a + step * (mode === 'Periodic' ? nodes : nodes - 1), nodes, k: order, ...MODES[mode] };
  });
  const values = rough(modes.length, product(specs.map(({ nodes }) => nodes)) * channels);
  const points = specs.map(({ a, b }, axis) => rough(10 + axis, count, a - 0.35 * (b - a), b + 0.35 * (b - a)));
  return { specs, values, points, axes: specs.map(evenAxis) };
}

export function expectNearOracle(got, { value, size }, tolerance = 1e-13) {
  if (Number.isNaN(value)) expect(got).toBeNaN();
  else expect(Math.abs(got - value), `got ${got}, expected ${value}`).toBeLessThanOrEqual(tolerance * (1 + size));
}

/** Unlike ===, this tells 0 from -0 and takes NaN for NaN. */
export function expectSameBits(got, want) {
  expect(got.length).toBe(want.length);
  let index = got.length - 1;
  while (index >= 0 && Object.is(got[index], want[index])) index--;
  expect(index, `got ${got[index]}, expected ${want[index]}`).toBe(-1);
}

/** Evaluates on each back end and point by point, checks that all agree in their bits, and returns the results. */
export function everyWay(make, points) {
  const [js, wasm] = BACKENDS.map((backend) => make({ backend }));
  const results = js(...points);
  expectSameBits(wasm(...points), results);
  // A few points take a path of their own, and one that is no plain array takes the general one.
  const shaped = js(...points.map((data) => ({ data, shape: [data.length] })));
  expectSameBits(shaped.data, results);
  const singles = Array.from(points[0], (_, i) => js(...pointAt(points, i)));
  expectSameBits(
    singles.flatMap((value) => (typeof value === 'number' ? [value] : [...value])),
    results,
  );
  return results;
}

/** The order of convergence that halving the cells shows. */
export const observedOrder = (coarseError, fineError) => Math.log2(coarseError / fineError);
