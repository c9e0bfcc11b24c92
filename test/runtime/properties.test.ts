import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build, everyWay, expectNearOracle, pointAt, product, sample, uniform } from '../support/grids.js';
import { evenAxis, oracle } from '../support/oracle.js';

const SETTINGS = { seed: 20_26, numRuns: 150 };

const axisSpec = fc
  .record({
    k: fc.constantFrom(0, 1, 3, 5),
    spare: fc.integer({ min: 1, max: 5 }),
    a: fc.integer({ min: -999, max: 999 }).map((tenths) => tenths / 10),
    length: fc.constantFrom(0.3, 1, 7.7, 360, -0.3, -180),
    periodic: fc.boolean(),
    extrapolate: fc.constantFrom(0, 0.5, 2),
    interiorOnly: fc.boolean(),
  })
  .map(({ spare, length, ...spec }) => ({ ...spec, b: spec.a + length, nodes: spec.k + 1 + spare }));
const grid = fc.array(axisSpec, { minLength: 1, maxLength: 3 });
const seed = fc.nat(1e6);

const valuesOf = (specs, from, channels = 1) => uniform(from, channels * product(specs.map(({ nodes }) => nodes)));
const pointsOf = (specs, from, count) =>
  specs.map(({ a, b }, axis) => uniform(from + axis, count, 2 * a - b, 2 * b - a));

test('any grid matches the oracle', () => {
  const property = fc.property(grid, seed, (specs, from) => {
    const [values, points] = [valuesOf(specs, from), pointsOf(specs, from, 2)];
    for (const [i, got] of build(specs, values)(...points).entries()) {
      expectNearOracle(got, oracle(specs.map(evenAxis), values, pointAt(points, i)), 1e-10);
    }
  });
  fc.assert(property, SETTINGS);
});

test('any double as a coordinate gives the same bits every way, and reads nothing but the values', () => {
  const doubles = fc.array(fc.tuple(fc.double(), fc.double(), fc.double()), { minLength: 1, maxLength: 9 });
  const property = fc.property(grid, doubles, (specs, tuples) => {
    const size = product(specs.map(({ nodes }) => nodes));
    const values = new Float64Array(size + 200).fill(1e9).subarray(100, -100).fill(1);
    const points = specs.map((_, axis) => tuples.map((tuple) => tuple[axis]));
    for (const [i, got] of everyWay((options) => build(specs, values, options), points).entries()) {
      const hasNoPlace = specs.some(({ periodic }, axis) =>
        periodic ? !Number.isFinite(points[axis][i]) : Number.isNaN(points[axis][i]),
      );
      expectNearOracle(got, { value: hasNoPlace ? Number.NaN : 1, size: 0 }, 1e-6);
    }
  });
  fc.assert(property, SETTINGS);
});

test('any mix of features gives the same bits every way', () => {
  const features = fc.record({
    channels: fc.constantFrom(undefined, 2, 5),
    missing: fc.constantFrom('propagate', 'reduce'),
    outside: fc.constantFrom('clamp', -1),
    noData: fc.constantFrom(undefined, 9),
    copy: fc.boolean(),
  });
  const orders = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    grid,
    features,
    orders,
    seed,
    fc.boolean(),
    (specs, options, derivative, from, isSingle) => {
      const values = (isSingle ? Float32Array : Float64Array).from(valuesOf(specs, from, options.channels), (x) =>
        x > 0.95 ? 9 : x,
      );
      const make = (more) =>
        build(specs, values, { ...options, ...more }).derivative(derivative.slice(0, specs.length));
      expect(everyWay(make, pointsOf(specs, from, 67)).length).toBe(67 * (options.channels ?? 1));
    },
  );
  fc.assert(property, SETTINGS);
});

test('polynomials up to degree k are reproduced', () => {
  const property = fc.property(grid, seed, (given, from) => {
    const specs = given.map((spec) => ({ ...spec, periodic: false, interiorOnly: false }));
    const polynomial = (...point) =>
      product(specs.map(({ a, b, k }, axis) => ((point[axis] - a) / (b - a) - 0.3) ** k));
    const lists = specs.map(({ a, b, nodes }) =>
      Array.from({ length: nodes }, (_, i) => a + ((b - a) * i) / (nodes - 1)),
    );
    const point = specs.map(({ a, b }, axis) => uniform(from + axis, 1, a, b)[0]);
    expect(build(specs, sample(lists, polynomial))(...point)).toBeCloseTo(polynomial(...point), 10);
  });
  fc.assert(property, SETTINGS);
});
