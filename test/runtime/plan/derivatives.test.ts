import { interp1d, interp2d } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { loadGeoid } from '../../../examples/load-data.js';
import {
  BACKENDS,
  build,
  everyWay,
  expectNearOracle,
  expectSameBits,
  largestError,
  linspace,
  modeChoices,
  ORDERS,
  observedOrder,
  pointAt,
  product,
  roughCase,
  uniform,
} from '../../support/grids.js';
import { oracle } from '../../support/oracle.js';

const DERIVATIVES = {
  1: [[1], [2]],
  2: [
    [1, 0],
    [0, 1],
    [1, 1],
    [2, 1],
    [0, 2],
  ],
  3: [
    [1, 0, 2],
    [0, 1, 0],
  ],
};

describe.each([0, ...ORDERS])('k=%i', (k) => {
  test.each([1, 2, 3])('derivatives in %iD match the oracle in every mode', (dimension) => {
    for (const modes of modeChoices(dimension)) {
      const { specs, values, points, axes } = roughCase(modes, k, { count: dimension === 3 ? 3 : 9 });
      for (const derivative of DERIVATIVES[dimension]) {
        const results = everyWay((options) => build(specs, values, options).derivative(derivative), points);
        for (const [i, got] of results.entries()) {
          expectNearOracle(got, oracle(axes, values, pointAt(points, i), { derivative }), 1e-11);
        }
      }
    }
  });

  test.each(BACKENDS)('valueAndGradient has the bits of the separate calls on %s', (backend) => {
    for (const modes of [['Extrapolating'], ['Bounded', 'Periodic'], ['Periodic', 'Extrapolating', 'Bounded']]) {
      const { specs, values, points } = roughCase(modes, k, { count: 131 });
      const f = build(specs, values, { backend });
      const { value, gradient } = f.valueAndGradient(...points);
      expectSameBits(value, f(...points));
      for (const axis of modes.keys()) {
        expectSameBits(gradient[axis], f.derivative(modes.map((_, at) => Number(at === axis)))(...points));
      }
      expect(f.valueAndGradient(...pointAt(points, 5))).toEqual({ value: value[5], gradient: pointAt(gradient, 5) });
    }
  });
});

describe.each(ORDERS)('k=%i', (k) => {
  test.each([1, 2].filter((order) => order <= k))('derivative %i converges at order k + 1 less its own', (order) => {
    const xs = uniform(1, 3000, 0, 7);
    const error = (nodes) => {
      const h = (2 * Math.PI) / nodes;
      const f = interp1d(0, 2 * Math.PI, h, linspace(0, (nodes - 1) * h, nodes).map(Math.sin), { k, periodic: true });
      return largestError(f.derivative(order)(xs), (i) => Math.sin(xs[i] + (order * Math.PI) / 2));
    };
    expect(observedOrder(error(20), error(40))).toBeCloseTo(k + 1 - order, 0);
  });
});

test('on a node the derivative is that of the cell which starts there', () => {
  const values = [0, 1, 5, 14];
  expect([...interp1d(0, 6, 2, values, { k: 1 }).derivative(1)([0, 2, 4, 6])]).toEqual([0.5, 2, 4.5, 4.5]);
  expect([...interp1d(6, 0, -2, values, { k: 1 }).derivative(1)([6, 4, 2, 0])]).toEqual([-0.5, -2, -4.5, -4.5]);
});

test.each([
  [1, 1],
  [3, 6],
  [5, 30],
  [7, 140],
  [9, 630],
])('the slope for k=%i jumps by the next difference over %i', (k, divisor) => {
  // Difference k + 1 of x^(k + 1) is (k + 1)!.
  const slope = interp1d(
    -8,
    8,
    1,
    linspace(-8, 8, 17).map((x) => x ** (k + 1)),
    { k },
  ).derivative(1);
  const difference = product(linspace(1, k + 1, k + 1));
  expect(Math.abs(slope(0) - slope(-1e-12))).toBeCloseTo(difference / divisor, 5);
});

test.each([3, 5, 7, 9])('the second derivative does not jump at a node for k=%i', (k) => {
  const curve = interp1d(0, 20, 1, uniform(1, 21), { k }).derivative(2);
  expect(curve(10 - 1e-10)).toBeCloseTo(curve(10), 7);
});

test('a clamped axis and an order above k give plain 0, and NaN stays NaN', () => {
  const f = interp2d(
    [0, 0],
    [1, 1],
    [1, 1],
    [
      [-1, -2],
      [-4, -8],
    ],
    { k: 1 },
  );
  expect(f.valueAndGradient(7, 0.5)).toEqual({ value: -6, gradient: [0, -4] });
  expect(f.derivative([2, 0])(0.5, 0.5)).toBe(0);
  expect(f.derivative([2, 0])(Number.NaN, 0.5)).toBeNaN();
});

test('derivatives of derivatives add up, and see changes to the values', () => {
  const { specs, values, points } = roughCase(['Periodic', 'Periodic'], 5);
  const f = build(specs, values);
  const mixed = f.derivative([1, 0]).derivative([1, 1]);
  values.reverse();
  expectSameBits(mixed(...points), f.derivative([2, 1])(...points));
  expectSameBits(f.derivative([0, 0])(...points), f(...points));
});

test('the gradient takes the form of the points', () => {
  const f = interp2d([0, 0], [1, 1], [1, 1], [0, 1, 2, 3], { k: 1 });
  expect(f.valueAndGradient([[0], [1]], 0.5)).toEqual({
    value: [[0.5], [2.5]],
    gradient: [
      [[2], [2]],
      [[1], [1]],
    ],
  });
});

describe('valueAndGradient with arrays to fill', () => {
  const arrays = (length, Type = Float64Array) => ({
    value: new Type(length),
    gradient: [new Type(length), new Type(length)],
  });

  test.each([1, 5, 3000])('gives the bits of a call without them, for %i points', (count) => {
    for (const channels of [undefined, 2]) {
      const { specs, values, points } = roughCase(['Bounded', 'Periodic'], 3, { count, channels });
      const f = build(specs, values, { channels });
      const [want, length] = [f.valueAndGradient(...points), count * (channels ?? 1)];
      for (const Type of [Float64Array, Float32Array]) {
        const out = arrays(length, Type);
        expect(f.valueAndGradient(...(count > 1 ? points : pointAt(points, 0)), out)).toBe(out);
        expect(out).toEqual({ value: Type.from(want.value), gradient: want.gradient.map((each) => Type.from(each)) });
      }
    }
  });

  test.each([5, 100_000])('may overwrite its %i points', (count) => {
    const { specs, values, points } = roughCase(['Bounded', 'Periodic'], 3, { count });
    const f = build(specs, values);
    const want = f.valueAndGradient(...points);
    const out = { value: points[1], gradient: [new Float64Array(count), points[0]] };
    f.valueAndGradient(...points, out);
    for (const pick of [(all) => all.value, (all) => all.gradient[0], (all) => all.gradient[1]])
      expectSameBits(pick(out), pick(want));
  });

  test('refuses arrays that are missing, shared or of another length, and writes nothing', () => {
    const f = interp2d([0, 0], [1, 1], [1, 1], [1, 2, 3, 4], { k: 1 });
    const { value, gradient } = arrays(2);
    const call = (out) => () => f.valueAndGradient([0, 1], [0, 1], out);
    for (const out of [{ value }, { value, gradient: [gradient[0]] }, { value, gradient: [gradient[0], value] }, 1])
      expect(call(out)).toThrow(/out must be \{ value, gradient \} with 1 and 2 typed arrays that do not overlap/);
    expect(call({ value, gradient: [gradient[0], new Float64Array(3)] })).toThrow(/of length 2/);
    expect({ value, gradient }).toEqual(arrays(2));
  });
});

test("the geoid's slope agrees with differences of its heights", () => {
  const f = interp2d([-90, -180], [90, 180], [0.5, 0.5], loadGeoid(), { k: 5, periodic: [false, true] });
  for (const [lat, lon] of [
    [27.9, 86.9],
    [-33.8, 179.9],
  ]) {
    const { gradient } = f.valueAndGradient(lat, lon);
    expect(gradient[0]).toBeCloseTo((f(lat + 1e-5, lon) - f(lat - 1e-5, lon)) / 2e-5, 5);
    expect(gradient[1]).toBeCloseTo((f(lat, lon + 1e-5) - f(lat, lon - 1e-5)) / 2e-5, 5);
  }
});
