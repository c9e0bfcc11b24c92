import { readFileSync } from 'node:fs';
import { cellMeans, integrate, interp1d, interp2d, interpn, monotone, smooth, spline } from 'fast-interp';
import { describe, expect, test, vi } from 'vitest';
import { loadGeoid, loadTerrain } from '../../../examples/load-data.js';
import {
  BACKENDS,
  expectSameBits,
  largestError,
  linspace,
  mesh,
  pointAt,
  product,
  rough,
  sample,
  uniform,
} from '../../support/grids.js';
import { ROOT } from '../../support/process.js';

const expectNear = (got, want, tolerance = 1e-12) => {
  expect(got.length).toBe(want.length);
  expect(largestError(got, (i) => want[i])).toBeLessThan(tolerance * Math.max(1, ...want.map(Math.abs)));
};

/** Five-point Gauss-Legendre on each eighth, which is exact to degree 9 where the polynomial changes only at those. */
function gaussMean(f, from, to) {
  const [inner, outer] = [-1, 1].map((sign) => Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7)) / 3);
  const [near, far] = [1, -1].map((sign) => (322 + 13 * sign * Math.sqrt(70)) / 900);
  const rule = [
    [-outer, far],
    [-inner, near],
    [0, 128 / 225],
    [inner, near],
    [outer, far],
  ];
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  let sum = 0;
  for (let start = low, end = low; start < high; start = end) {
    end = Math.min(high, (Math.floor(8 * start) + 1) / 8);
    for (const [x, weight] of rule) sum += ((end - start) / 2) * weight * f((start + end + x * (end - start)) / 2);
  }
  return sum / (high - low);
}

const UNEVEN = [0, 0.75, 2, 3, 3.5, 5, 6.25, 7, 8, 9.5, 10.25, 11];
const EVEN = [...linspace(11, 0, 12)];

describe.each([
  ...[0, 1, 3, 5, 7, 9].map((k) => [undefined, k]),
  ...[3, 5, 7, 9].flatMap((k) => [
    [smooth, k],
    [spline, k],
  ]),
  [monotone, 3],
])('$0.name at k=$1', (method, k) => {
  test.each([{}, { extrapolate: 1 }, { period: 12.5 }, { period: 12 }, { wrap: 20, extrapolate: 1 }])(
    'has the means of its values and derivatives, with %j',
    (options) => {
      const edges = [-31.3, -2.1, -0.4, 0, 0.3, 0.300001, 3, 10.9, 11.6, 14, 39];
      for (const nodes of [EVEN, UNEVEN]) {
        for (const order of [0, 1, 2]) {
          const f = interpn([nodes], rough(k, 12), { method, k, ...options }).derivative(order);
          const want = edges.slice(1).map((edge, cell) => gaussMean(f, edges[cell], edge));
          expectNear(cellMeans(f, edges), want, 1e-10);
          expectNear(cellMeans(f, edges.toReversed()).reverse(), want, 1e-10);
          expectNear(
            edges.map((x) => integrate(f, x)),
            [...f(edges)],
            1e-10,
          );
        }
      }
    },
  );
});

test.each([1, 2, 3, 4, 6])('a polynomial in %i dimensions has its exact means, on both back ends', (dimension) => {
  const k = [3, 1, 3, 1, 1, 3].slice(0, dimension);
  const lists = k.map((_, axis) => (axis % 2 ? [3, 2, 1, 0] : [0, 0.5, 2, 2.5, 3]));
  const values = sample(lists, (...point) => product(point.map((x, axis) => x ** k[axis])));
  const edges = k.map((_, axis) => [0.1 * axis, 1.3, 2.9]);
  const meanOfPower = (cell, axis) => {
    const [[from, to], power] = [edges[axis].slice(cell), k[axis] + 1];
    return (to ** power - from ** power) / power / (to - from);
  };
  const cells = mesh(k.map(() => [0, 1]));
  const [js, wasm] = BACKENDS.map((backend) => cellMeans(interpn(lists, values, { k, backend }), ...edges));
  expectNear(
    js,
    Array.from(cells[0], (_, i) => product(pointAt(cells, i).map(meanOfPower))),
  );
  expectSameBits(wasm, js);
});

test("a spline's integrals are RectBivariateSpline's", () => {
  const { axes, values, boxes, integrals } = JSON.parse(
    readFileSync(`${ROOT}test/fixtures/scipy-methods.json`, 'utf8'),
  ).rectangle;
  const f = interpn(axes, values, { method: spline, k: [3, 5] });
  const isInside = boxes.map(
    ([x0, x1, y0, y1]) => Math.max(x0, x1) <= axes[0].at(-1) && Math.max(y0, y1) <= axes[1].at(-1),
  );
  const got = boxes.map((box) => integrate(f, box.slice(0, 2), box.slice(2)));
  expect(isInside.filter(Boolean).length).toBeGreaterThan(1);
  expectNear(
    got.filter((_, i) => isInside[i]),
    integrals.filter((_, i) => isInside[i]),
  );
});

test.each([
  ['terrain', loadTerrain(), false],
  ['geoid', loadGeoid(), true],
])('the %s keeps its total on a coarser grid', (_, grid, wraps) => {
  const [rows, columns] = grid.shape;
  const total = grid.data.reduce((sum, value) => sum + value, 0);
  const edges = [rows, columns].map((nodes, axis) =>
    Float64Array.of(-0.5, ...uniform(axis, 40, 0, nodes - 1).sort(), nodes - 0.5),
  );
  const sizes = sample(
    edges.map((list) => list.subarray(1).map((edge, cell) => edge - list[cell])),
    (x, y) => x * y,
  );
  for (const k of [0, 3]) {
    const f = interp2d([0, 0], [rows - 1, columns - 1], [1, 1], grid, { k, wrap: [null, wraps ? columns : null] });
    const whole = integrate(f, ...edges.map((list) => [list[0], list.at(-1)]));
    expectNear([cellMeans(f, ...edges).reduce((sum, mean, cell) => sum + mean * sizes[cell], 0)], [whole]);
    if (k === 0) expectNear([whole], [total]);
  }
});

test('stripes average to one half, along an axis too long to be held at once', () => {
  const stripes = new Uint8Array(2 * 100_000).map((_, at) => (at >> 1) % 2);
  const f = interp2d([0, 0], [100_000, 1], [1, 1], stripes, { k: [3, 1], periodic: [true, false] });
  expectNear(cellMeans(f, linspace(0, 100_000, 25_001), 0.5), Array(25_000).fill(0.5));
  expectNear([integrate(f, [-7, 99_993], [0, 1])], [50_000]);
});

test('a million turns add up, and a region in two pieces is integrated across its seam', () => {
  const f = interp1d(0, 270, 90, [1, 2, 3, 6], { k: 1, wrap: 360 });
  expectNear([integrate(f, [-360e6, 90])], [3 * 360e6 + 135]);
  const region = interpn([[0, 10, 340, 350]], [2, 4, 0, 0], { k: 1, wrap: 360, outside: -1 });
  expectNear(cellMeans(region, [-30, -10, 0, 10, 340, 370]), [-1, 1, 3, -1, 4 / 3]);
});

describe('on a ramp with two channels', () => {
  const make = (options) =>
    interp2d([0, 0], [2, 1], [1, 1], [0, 1, 0, 3, 2, 1, 2, 3, 4, 1, 4, 3], { k: 1, channels: 2, ...options });

  test('packing applies to means, and limits give their sign', () => {
    const f = make({ scale: [2, 1], offset: 10 });
    expectNear(cellMeans(f, [0, 1, 2], 0.25), [12, 11.5, 16, 11.5]);
    expectNear(integrate(f, [2, 0], [0, 1]), [-28, -24]);
    expectNear(integrate(f.derivative([1, 0]), [0, 5], 0), [8, 0]);
    expect([...integrate(f, [1, 1], [0, 1])]).toEqual([0, 0]);
    expect([...integrate(f, Number.NaN, [0, 1])]).toEqual([Number.NaN, Number.NaN]);
  });

  test('a cell that reaches outside is clamped, filled or refused', () => {
    expectNear(cellMeans(make(), [1, 3], [0, 1]), [3.5, 2]);
    expectNear(cellMeans(make({ outside: 9 }), [0, 2, 3], [-1, 0, 1]), [9, 9, 2, 2, 9, 9, 9, 9]);
    expectNear(integrate(make({ outside: 9, scale: 2 }), [0, 3], 1), [8 + 9, 12 + 9]);
    expectNear(integrate(make({ outside: 9, offset: 1 }), [3, 0], [-1, 1]), [-(6 + 36), -(6 + 36)]);
    expectNear(integrate(make({ outside: 9 }), [0, 2], 5), [18, 18]);
    const out = new Float64Array(4).fill(7);
    expect(() => cellMeans(make({ outside: 'throw' }), [0, 2, 3], 0, out)).toThrow(
      /Cell 1 reaches outside.*axis 0.*\[2, 3\]/,
    );
    expect([...out]).toEqual([7, 7, 7, 7]);
  });

  test('out may be of any type, or the values themselves', () => {
    expect(cellMeans(make(), [0, 1.6], [0, 1], new Uint8Array(2))).toEqual(Uint8Array.of(2, 2));
    const values = Float64Array.of(0, 2, 4);
    expectNear(cellMeans(interp1d(0, 2, 1, values, { k: 1 }), [0, 1, 1.5, 2], values), [1, 2.5, 3.5]);
  });

  test.each([
    [(f) => cellMeans(f, [0, 2, 1], 0), /edges of x must be sorted/],
    [(f) => cellMeans(f, 0, [0, 0]), /edges of y must be distinct/],
    [(f) => cellMeans(f, [0], 0), /at least two edges/],
    [(f) => cellMeans(f, [0, 1]), /for each axis \(2\)/],
    [(f) => cellMeans(f, [0, 1], 0, new Float64Array(1)), /out must be of length 2/],
    [(f) => integrate(f, [0, Infinity], 0), /limits of x must be finite/],
    [(f) => integrate(f, [0, 1, 2], 0), /two limits, got 3/],
    [() => integrate(Math.sin, [0, 1]), /f must be an interpolator/],
    [
      () => integrate(interp2d([0, 0], [3, 3], [1, 1], rough(1, 16), { method: monotone }), 0, 0),
      /monotone is not linear/,
    ],
  ])('%s is refused', (call, message) => expect(() => call(make())).toThrow(message));
});

test('times keep their digits', () => {
  const start = 1_700_000_000_000_000_001n;
  const f = interp1d(start, start + 20n, 10n, [0, 10, 20], { k: 1 });
  expect(integrate(f, [start + 2n, start + 4n])).toBeCloseTo(6, 12);
});

describe.each([undefined, monotone])("with missing: 'reduce' and the method $name", (method) => {
  const values = Float64Array.of(1, 2, 3, 4, 5, 6, -9, 10, -9, -9, -9, 7);
  const make = (missing) => interp1d(0, 11, 1, values, { method, noData: -9, missing });

  test('a cell with holes takes the mean of its valid nodes, if they cover half of it', () => {
    expect([...cellMeans(make('propagate'), [1, 2, 6])]).toEqual([expect.closeTo(2.5, 12), Number.NaN]);
    expectNear(cellMeans(make('reduce'), [1, 2, 4.5, 7.5, 7.6]).subarray(0, 3), [2.5, (1.5 + 4 + 5) / 2.5, 8]);
    expect([...cellMeans(make('reduce'), [6.5, 8.5, 11])]).toEqual([10, Number.NaN]);
  });
});

test('an edge that misses a pixel by rounding takes nothing from it', () => {
  const f = interp1d(0.05, 0.45, 0.1, [null, null, null, 4, null], { k: 0 });
  expect([...cellMeans(f, [0.3, 0.4])]).toEqual([4]);
});

test('an integral takes in the constant that f gives outside', () => {
  const along = (outside) => integrate(interp1d(0, 4, 1, [2, 2, 2, 2, 2], { outside }), [0, 5]);
  expect([0, 3, Number.NaN].map(along)).toEqual([expect.closeTo(8, 12), expect.closeTo(11, 12), Number.NaN]);
  const region = interpn([[350, 0, 10]], [2, 2, 2], { k: 1, wrap: 360, outside: 1 });
  expectNear([integrate(region, [0, 720])], [2 * (40 + 340)]);
});

test('edges may cross the seam', () => {
  const lon = [350, 355, 0, 5, 10];
  const region = interpn([lon], [-10, -5, 0, 5, 10], { k: 1, wrap: 360, offset: 1, outside: 'throw' });
  expectNear(cellMeans(region, lon), [-6.5, -1.5, 3.5, 8.5]);
  expectNear(cellMeans(region, lon.toReversed()), [8.5, 3.5, -1.5, -6.5]);
  expectNear([integrate(region, [350, 10]), integrate(region, [10, 350]), integrate(region, [-10, 10])], [20, -20, 20]);
  expect(() => integrate(region, [0, 360])).toThrow(/reaches outside/);
  expect(() => cellMeans(region, [0, 8, 4, 10])).toThrow(/must be sorted/);
  const globe = interp1d(0, 270, 90, [0, 4, 8, 4], { k: 1, wrap: 360 });
  expectNear(cellMeans(globe, [270, 0, 90]), [2, 2]);
  expectNear(cellMeans(globe, [270, 90]), [6]);
});

test.each([0, 1])('averaging axis %i while refining the other reads each node about once', (long) => {
  const order = (pair) => (long === 0 ? pair : pair.toReversed());
  const lists = order([linspace(0, 1, 20_001), [0, 1, 3, 4]]);
  const values = sample(lists, (...point) => point[long] + point[1 - long] ** 2);
  const edges = linspace(0, 4, 20_001);
  const typed = Object.getPrototypeOf(Float64Array.prototype);
  const sets = vi.spyOn(typed, 'set');
  const means = cellMeans(interpn(lists, values, { backend: 'js' }), ...order([[0, 1], edges]));
  const { length: copies } = sets.mock.calls;
  sets.mockRestore();
  expect(
    largestError(means, (i) => 0.5 + (edges[i] ** 2 + edges[i] * edges[i + 1] + edges[i + 1] ** 2) / 3),
  ).toBeLessThan(1e-11);
  expect(copies).toBeLessThan(1000);
});
