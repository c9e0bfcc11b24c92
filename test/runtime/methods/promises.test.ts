// What each method promises, on seeded random grids.

import fc from 'fast-check';
import { interp1d, interp2d, interpn, monotone, setSerialCutoff, setThreads, smooth, spline } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import {
  everyWay,
  expectSameBits,
  largestError,
  linspace,
  mesh,
  observedOrder,
  pointAt,
  rough,
  uniform,
} from '../../support/grids.js';
import { onThreads } from '../../support/workers.js';

const SEEDED = { seed: 12, numRuns: 60 };
const METHODS = [smooth, spline, monotone];
const seeds = fc.integer({ min: 1, max: 1e6 });
const nodesOf = (seed, length, isEven) =>
  isEven ? linspace(0, length - 1, length) : rough(seed, length, 0, 0.6).map((x, i) => x + i);
const cellOf = (nodes, x) =>
  Math.min(
    nodes.findLastIndex((node) => node <= x),
    nodes.length - 2,
  );

test('monotone stays between the corners of its cell, exactly', () => {
  const sizes = fc.constantFrom(1e-300, 1, 1e300);
  const orders = fc.array(fc.constantFrom(3, 3, 1), { maxLength: 2 }).map((rest) => [...rest, 3]);
  fc.assert(
    fc.property(seeds, orders, fc.boolean(), sizes, (seed, k, isEven, size) => {
      const lists = k.map((_, axis) => nodesOf(seed + axis, 5, isEven));
      // Few distinct values make flat cells, where any rounding would show.
      const values = uniform(seed, 5 ** k.length).map((x) => size * (0.7 + 0.1 * Math.round(2 * x)));
      const near = (list, axis) =>
        uniform(seed + 7 * axis, 60, 0, 4).map((x, i) =>
          i % 2 ? Math.max(x, list[0]) : Math.max(list[0], list[Math.ceil(x)] - 10 ** -(i % 17)),
        );
      const points = lists.map(near);
      const results = everyWay((options) => interpn(lists, values, { method: monotone, k, ...options }), points);
      for (const [i, result] of results.entries()) {
        const cells = lists.map((list, axis) => cellOf(list, points[axis][i]));
        const corners = cells
          .reduce((all, cell) => all.flatMap((at) => [5 * at + cell, 5 * at + cell + 1]), [0])
          .map((at) => values[at]);
        expect(result).toBeGreaterThanOrEqual(Math.min(...corners));
        expect(result).toBeLessThanOrEqual(Math.max(...corners));
      }
    }),
    SEEDED,
  );
});

test('monotone keeps rising data rising', () => {
  fc.assert(
    fc.property(seeds, fc.boolean(), (seed, isEven) => {
      const values = uniform(seed, 9)
        .map((x) => 1e6 + Math.round(9 * x ** 5))
        .sort();
      const results = interpn([nodesOf(seed, 9, isEven)], values, { method: monotone })(linspace(0, 9, 2000));
      expectSameBits(results, results.toSorted());
    }),
    SEEDED,
  );
});

test.each([
  [smooth, 1],
  [spline, 2],
  [monotone, 1],
])('$0.name has $1 continuous derivatives, and gives a node its value', (method, continuous) => {
  fc.assert(
    fc.property(
      seeds,
      fc.constantFrom(3, 5, 7, 9),
      fc.boolean(),
      fc.constantFrom(null, 12),
      (seed, order, isEven, period) => {
        const [nodes, values] = [nodesOf(seed, 12, isEven), uniform(seed, 12)];
        const f = interpn([nodes], values, { method, k: method === monotone ? 3 : order, period, extrapolate: 1 });
        if (method === spline) expect(largestError(f(nodes), (i) => values[i])).toBeLessThan(1e-12);
        else expectSameBits(f(nodes), values);
        const g = f.derivative(continuous);
        const before = g(nodes.map((x) => x - 1e-10));
        expect(largestError(g(nodes), (i) => before[i])).toBeLessThan(1e-6);
      },
    ),
    SEEDED,
  );
});

test.each(
  [3, 5, 7].flatMap((k) => [
    [smooth, k, k],
    [spline, k, k + 1],
  ]),
)('$0.name at k=$1 has order $2 up to the boundary', (method, k, order) => {
  const xs = linspace(0, 3, 1001);
  const error = (cells) =>
    largestError(interp1d(0, 3, 3 / cells, linspace(0, 3, cells + 1).map(Math.exp), { method, k })(xs), (i) =>
      Math.exp(xs[i]),
    );
  expect(observedOrder(error(20), error(40))).toBeGreaterThan(order - 0.5);
});

test.each([[[3, 3]], [[3, 1, 3]], [[3, 3, 0]], [[3, 3, 3]]])(
  "monotone's derivatives at k=%j are those of its values",
  (k) => {
    const lists = k.map((_, axis) => nodesOf(axis + 1, 5, axis === 1));
    const values = uniform(3, 5 ** k.length);
    const points = k.map((_, axis) => uniform(axis + 5, 12, 0.6, 4));
    const make = (derivative) => (options) =>
      interpn(lists, values, { method: monotone, k, ...options }).derivative(derivative);
    const all = mesh(k.map(() => [0, 1, 2]));
    for (const derivative of Array.from(all[0], (_, i) => pointAt(all, i)).slice(1)) {
      const axis = derivative.findLastIndex(Boolean);
      const lower = make(derivative.with(axis, derivative[axis] - 1))();
      const [before, after] = [-1e-6, 1e-6].map((step) =>
        lower(
          ...points.with(
            axis,
            points[axis].map((x) => x + step),
          ),
        ),
      );
      for (const [i, result] of everyWay(make(derivative), points).entries()) {
        expect(Math.abs(result - (after[i] - before[i]) / 2e-6)).toBeLessThan(1e-5 * (1 + Math.abs(result)));
      }
    }
  },
);

describe.each(METHODS)('$name', (method) => {
  const make = (values, options) => interp2d([0, 0], [5, 6], [1, 1], values, { method, ...options });
  const [u, v] = [rough(1, 42), rough(2, 42)];
  const points = [uniform(3, 40, -1, 6), uniform(4, 40, -1, 7)];

  test('treats each channel alone, with packing, a fill and the gradient', () => {
    const options = { outside: 7, scale: -2, offset: 1 };
    const both = (more) => make([u, v], { channels: 2, planar: true, ...options, ...more });
    expectSameBits(
      everyWay(both, points).filter((_, i) => i % 2),
      make(v, options)(...points),
    );
    for (const f of [both({ backend: 'wasm' }), make(u, { backend: 'wasm' }), make(u)]) {
      const { value, gradient } = f.valueAndGradient(...points);
      expectSameBits(value, f(...points));
      expectSameBits(gradient[1], f.derivative([0, 1])(...points));
    }
  });

  test('gives the same bits on threads and asynchronously', async () => {
    setThreads(3);
    setSerialCutoff(2, 0);
    const many = [uniform(5, 50_000, 0, 5), uniform(6, 50_000, 0, 6)];
    const want = make(u, { backend: 'js' })(...many);
    await onThreads(3, () => expectSameBits(make(u, { backend: 'wasm' })(...many), want));
    await onThreads(3, async () => expectSameBits(await make(u).evaluateAsync(...many), want));
    setSerialCutoff(2, Infinity);
  });

  test('reads a region in two pieces, halos and an odd seam as it reads plain axes', () => {
    const xs = uniform(7, 20, -30, 400);
    const along = (list, values, options = { wrap: 360 }) =>
      everyWay((more) => interpn([list], values, { method, ...options, ...more }), [xs]);
    const expectNear = (got, want) => expect(largestError(got, (i) => want[i])).toBeLessThan(1e-12);
    expectNear(along([0, 20, 50, 320, 340], [3, -1, 4, 1, 5]), along([-40, -20, 0, 20, 50], [1, 5, 3, -1, 4]));
    expectNear(along([0, 20, 40, 320, 340], [3, -1, 4, 1, 5]), along([-40, -20, 0, 20, 40], [1, 5, 3, -1, 4]));
    expectNear(
      along([-120, 0, 120, 240, 360], [null, 1, 5, 2, null]),
      along([0, 120, 240], [1, 5, 2], { period: 360 }),
    );
    expectNear(interp1d(0, 300, 100, [1, 5, 2, 3], { method, wrap: 360 })(xs), along([0, 100, 200, 300], [1, 5, 2, 3]));
  });

  test('leaves k of 0 and 1 alone, and names itself otherwise', () => {
    expectSameBits(make(u, { k: [0, 1] })(...points), make(u, { k: [0, 1], method: undefined })(...points));
    expect(make(u).kernel.name).toBe(`composed(${method.name}; k3 bounded, k3 bounded)`);
    expect(make(u)(Number.NaN, 1)).toBeNaN();
  });

  test(method === spline ? 'takes a snapshot' : 'reads live values', () => {
    const values = u.slice();
    const f = make(values);
    values.set(v);
    expectSameBits(f(...points), make(method === spline ? u : v)(...points));
  });
});

test('monotone works in six dimensions', () => {
  const lists = Array(6).fill([0, 1, 2, 3]);
  const values = mesh(lists).reduce((sum, list) => sum.map((x, i) => x + list[i]));
  const f = interpn(lists, values, { method: monotone });
  expect(f(0.5, 1.5, 2.5, 0.25, 3, 1)).toBeCloseTo(8.75, 12);
  expect(f.derivative([0, 0, 0, 0, 0, 1])(0.5, 1.5, 2.5, 0.25, 3, 1)).toBeCloseTo(1, 12);
  expect(f.derivative([2, 0, 2, 2, 2, 2])(0.5, 1.5, 2.5, 0.25, 3, 1)).toBeCloseTo(0, 9);
  expect(() => f.derivative(Array(6).fill(2))(...Array(6).fill(1))).toThrow(/mixes too many axes/);
});

test('monotone is linear beside a hole, or NaN', () => {
  const values = Float64Array.of(0, 0, 0, 20, 40, -99, 0, 0);
  const along = (missing) => [
    ...everyWay(
      (options) => interp1d(0, 7, 1, values, { method: monotone, noData: -99, missing, ...options }),
      [[1.5, 3.25, 4]],
    ),
  ];
  expect(along('propagate')).toEqual([0, Number.NaN, Number.NaN]);
  expect(along('reduce')).toEqual([0, 25, 40]);
});

test.each([
  [{ method: 'smooth' }, TypeError, /import \{ smooth \} from 'fast-interp'/],
  [{ method: 'pchip' }, TypeError, /import \{ smooth, spline, monotone \} from/],
  [{ method: {} }, TypeError, /method must be an imported value, got an object/],
  [{ method: monotone, k: [3, 5] }, RangeError, /k must be 3, 1 or 0, got 5 on axis 1/],
  [{ method: spline, missing: 'reduce' }, RangeError, /use smooth/],
  [{ method: spline, noData: 17 }, RangeError, /first is at node \[2, 3\].*use smooth/],
])('%j is refused with its cause', (options, Type, message) => {
  const make = () => interp2d([0, 0], [5, 6], [1, 1], linspace(0, 41, 42).with(30, 17), options);
  expect(make).toThrow(Type);
  expect(make).toThrow(message);
});
