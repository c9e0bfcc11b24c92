// The methods on short axes, at k=1, on many decades and with many channels.
import { readFileSync } from 'node:fs';
import { cellMeans, integrate, interp1d, interpn, monotone, spline } from 'fast-interp';
import { expect, test } from 'vitest';
import { everyWay, expectSameBits, largestError, linspace, product, rough, uniform } from '../../support/grids.js';
import { ROOT, scenario } from '../../support/process.js';

const { lines, sheet } = JSON.parse(readFileSync(`${ROOT}test/fixtures/scipy-short.json`, 'utf8'));

test.each(lines)("$method on the nodes $x is scipy's", ({ method: name, x, y, points, want, integral }) => {
  const shared = { method: { spline, monotone }[name], extrapolate: 1 };
  const constructors = [
    (options) => interpn([x], y, { ...shared, ...options }),
    (options) => interpn([x.toReversed()], y.toReversed(), { ...shared, ...options }),
    // A region in two pieces, whose first node is stored last.
    (options) => interpn([[...x.slice(1), 360]], [...y.slice(1), y[0]], { ...shared, wrap: 360, ...options }),
    ...(x[1] === 1 ? [(options) => interp1d(0, 2, 1, y, { ...shared, ...options })] : []),
  ];
  for (const make of constructors) {
    for (const [order, results] of want.entries()) {
      const got = everyWay((options) => make(options).derivative(order), [points]);
      expect(largestError(got, (i) => results[i])).toBeLessThan(1e-11);
    }
    expect(integrate(make(), [0.1, 1.9])).toBeCloseTo(integral, 11);
  }
});

test.each([spline, monotone])('$name takes short axes among others, with channels', (method) => {
  const lists = [
    [0, 0.5, 2],
    [0, 1, 2, 3, 5],
    [4, 3, 1],
  ];
  // A sum of straight lines is reproduced.
  const values = lists[0].flatMap((x) => lists[1].flatMap((y) => lists[2].flatMap((z) => [x + y - z, 2 * z])));
  const [xs, ys, zs] = [uniform(1, 9, 0, 2), uniform(2, 9, 0, 5), uniform(3, 9, 1, 4)];
  const got = everyWay((options) => interpn(lists, values, { method, channels: 2, ...options }), [xs, ys, zs]);
  const want = [...xs].flatMap((x, i) => [x + ys[i] - zs[i], 2 * zs[i]]);
  expect(largestError(got, (i) => want[i])).toBeLessThan(1e-12);
});

test('monotone has means where one axis is cubic', () => {
  const { x, values, cubicFirst, cubicLast } = sheet;
  const transposed = [0, 1].map((column) => values.map((row) => row[column]));
  const first = interpn([x, [0, 1]], values, { method: monotone, k: [3, 1] });
  const last = interpn([[0, 1], x], transposed, { method: monotone, k: [1, 3] });
  expect(cellMeans(first, [0.5, 2.5], [0.25, 1])[0]).toBeCloseTo(cubicFirst, 10);
  expect(cellMeans(last, [0.25, 1], [0.5, 2.5])[0]).toBeCloseTo(cubicLast, 12);
  expect(integrate(first.derivative([0, 1]), 1.7, [0, 1])).toBeCloseTo(first(1.7, 1) - first(1.7, 0), 9);
  expect(integrate(first.derivative([1, 0]), [0.5, 3.3], 0.4)).toBeCloseTo(first(3.3, 0.4) - first(0.5, 0.4), 12);
});

test('monotone keeps its exact bounds at k=1', () => {
  const xs = linspace(0, 1, 1001);
  const line = everyWay((options) => interp1d(0, 1, 1, [100, 100], { method: monotone, k: 1, ...options }), [xs]);
  const flat = interpn(Array(2).fill([0, 1]), Array(4).fill(100), { method: monotone, k: 1 });
  expect(new Set([...line, ...flat.onGrid(xs, [0.059, 0.3])])).toEqual(new Set([100]));
});

test('a spline that has lost its nodes is refused', () => {
  const nodes = linspace(0, 20, 21).map((power) => 10 ** power);
  const values = rough(1, 21);
  expect(() => interpn([nodes], values, { method: spline, k: 9 })).toThrow(/misses the node.*logarithm/);
  expect(interpn([nodes.map(Math.log10)], values, { method: spline, k: 9 })(3)).toBeCloseTo(values[3], 10);
  expect(interpn([nodes.subarray(0, 6)], values.subarray(0, 6), { method: spline })(100)).toBeCloseTo(values[2], 10);
});

test.each([undefined, monotone])('a loop over many channels gives the bits of each alone ($name)', (method) => {
  const [lists, channels] = [Array(3).fill([0, 1, 2, 4, 5]), 70];
  const values = rough(1, product(lists.map(({ length }) => length)) * channels).map((x) =>
    x > 0.99 ? Number.NaN : x,
  );
  const points = lists.map((_, axis) => uniform(axis, 5, 0, 5));
  const make = (given, options) => interpn(lists, given, { method, missing: 'reduce', ...options });
  const results = everyWay((options) => make(values, { channels, ...options }), points);
  const { gradient } = make(values, { channels, backend: 'wasm' }).valueAndGradient(...points);
  for (const channel of [0, 3, 4, 37, 67, 69]) {
    const own = (all) => all.filter((_, at) => at % channels === channel);
    expectSameBits(own(results), make(own(values))(...points));
    expectSameBits(own(gradient[1]), make(own(values)).derivative([0, 1, 0])(...points));
  }
});

test('a thousand channels in six dimensions fit a small heap', async () => {
  expect(await scenario('memory', 'manyChannels', ['--max-old-space-size=128'])).toEqual([999, 999]);
});
