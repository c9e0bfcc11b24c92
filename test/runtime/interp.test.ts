import { interp1d, interp2d } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { loadGeoid, loadTerrain } from '../../examples/load-data.js';
import {
  build,
  largestError,
  linspace,
  mesh,
  ORDERS,
  observedOrder,
  pointAt,
  sample,
  uniform,
} from '../support/grids.js';

test('the worked example has error 4.53e-6', () => {
  const [hx, hy] = [1 / 49, (2 * Math.PI) / 37];
  const exact = (x, y) => Math.exp(x) * Math.exp(Math.sin(y));
  const values = sample([linspace(0, 1, 50), linspace(0, 36 * hy, 37)], exact);
  const f = interp2d([0, 0], [1, 2 * Math.PI], [hx, hy], values, {
    k: 5,
    periodic: [false, true],
    extrapolate: [1, 0],
  });
  expect(Math.abs(f(-hx / 2, 271.43) - exact(-hx / 2, 271.43)).toExponential(2)).toBe('4.53e-6');
});

describe.each(ORDERS)('k=%i', (k) => {
  // Relative to the exact value, the error of an exponential depends on the cell's width alone.
  const regions = { 'in the interior': 10.4, 'at an edge': 0.4, 'when extrapolating': -0.9 };
  describe.each([1, 2, 3])('in %iD', (dimension) => {
    test.each(Object.entries(regions))('converges at order k + 1 %s', (_, cells) => {
      const error = (h) => {
        const specs = Array(dimension).fill({ a: 0, b: 20 * h, nodes: 21, k, extrapolate: 1 });
        const exact = (...point) => Math.exp(point.reduce((sum, x) => sum + x));
        const f = build(specs, sample(Array(dimension).fill(linspace(0, 20 * h, 21)), exact));
        const points = [cells * h, (20 - cells) * h].map((x) => Array(dimension).fill(x));
        // One end lies uphill of its stencil and the other downhill, so their mean is free of that bias.
        return Math.sqrt(points.reduce((total, point) => total * Math.abs(f(...point) / exact(...point) - 1), 1));
      };
      expect(observedOrder(error(0.4), error(0.2))).toBeCloseTo(k + 1, 0);
    });
  });

  test('converges at order k + 1 on a periodic axis', () => {
    const xs = uniform(1, 2000, -20, 20);
    const error = (nodes) => {
      const h = (2 * Math.PI) / nodes;
      const f = interp1d(0, 2 * Math.PI, h, linspace(0, (nodes - 1) * h, nodes).map(Math.sin), { k, periodic: true });
      return largestError(f(xs), (i) => Math.sin(xs[i]));
    };
    expect(observedOrder(error(20), error(40))).toBeCloseTo(k + 1, 0);
  });

  // The Lebesgue constants of k + 1 equally spaced nodes bound how far noise can be amplified.
  const lebesgue = { 1: 1, 3: 1.632, 5: 3.107, 7: 6.93, 9: 17.85 }[k];
  test.each([[[100]], [[1e6]], [[1000, 1000]]])('does not let noise grow with %j nodes', (shape) => {
    const smooth = (...point) => Math.cos(point.reduce((sum, x) => sum + x) / 50);
    const clean = sample(
      shape.map((nodes) => linspace(0, 1, nodes)),
      smooth,
    );
    const noise = uniform(2, clean.length, -1e-6, 1e-6);
    const f = build(
      shape.map((nodes) => ({ a: 0, b: 1, nodes, k })),
      clean.map((value, i) => value + noise[i]),
    );
    const points = shape.map((nodes, axis) => uniform(3 + axis, 50_000, 0, 1).map((x, i) => (i % 2 ? x : x / nodes)));
    const error = largestError(f(...points), (i) => smooth(...pointAt(points, i)));
    expect(error).toBeLessThan(1.01e-6 * lebesgue ** shape.length);
    expect(error).toBeGreaterThan(5e-7);
  });
});

test('both ends of a range work, whatever the sign of b', () => {
  for (const [a, b] of [
    [-3, -1],
    [-0.7, 0],
    [0.1, 0.3],
    [5, -5],
    [-1, -3],
  ]) {
    const f = interp1d(a, b, (b - a) / 7, [1, 2, 4, 8, 16, 32, 64, 128], { k: 5 });
    expect(f(a)).toBe(1);
    expect(f(b)).toBeCloseTo(128, 11);
  }
});

test('a rounded h only counts the nodes', () => {
  const values = uniform(1, 31);
  expect(interp1d(0, 1, 0.033333, values)(0.77)).toBe(interp1d(0, 1, 1 / 30, values)(0.77));
});

describe('real data', () => {
  const rms = (got, want) => Math.sqrt(got.reduce((sum, value, i) => sum + (value - want[i]) ** 2, 0) / got.length);

  test('the geoid has its known low south of India and its high over New Guinea', () => {
    const f = interp2d([-90, -180], [90, 180], [0.5, 0.5], loadGeoid(), { k: 5, periodic: [false, true] });
    expect(Math.abs(f(4.7, 78.8) + 107)).toBeLessThan(1);
    expect(Math.abs(f(-8.3, 147.3) - 85.4)).toBeLessThan(3);
    expect(f(10.3, 179.9)).toBeCloseTo(f(10.3, -180.1), 10);
  });

  test('cubic interpolation of every other terrain node predicts the rest better than linear', () => {
    const { data } = loadTerrain();
    const kept = { data, shape: [172, 202], stride: [806, 2] };
    const points = mesh([linspace(0, 342, 343), linspace(0, 402, 403)]);
    const [linear, cubic] = [1, 3].map((k) => rms(interp2d([0, 0], [342, 402], [2, 2], kept, { k })(...points), data));
    expect(cubic).toBeLessThan(0.85 * linear);
    expect(linear).toBeLessThan(8);
  });
});
