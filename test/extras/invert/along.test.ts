import { interp1d, interp2d, interpn, monotone, smooth, spline } from 'fast-interp';
import { invert } from 'fast-interp/invert';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { everyWay, expectSame, largestError, linspace, sample, tabulate, uniform } from '../../support/grids.js';

const line = (values, options) => interp1d(0, values.length - 1, 1, values, { k: 1, ...options });

const AXES = {
  tenths: { list: linspace(0.1, 1.2, 12) },
  descending: { list: linspace(1000, 450, 12) },
  uneven: { list: tabulate(12, (node) => -(1.3 ** node)) },
  times: { list: tabulate(12, (node) => 1.7e12 + 3.6e6 * node) },
  periodic: { list: tabulate(12, (node) => 30 * node + (node % 2)), wrap: 360 },
  region: { list: tabulate(12, (node) => 340 + 5 * node), wrap: 360 },
};
const CURVES = {
  'k=1': { k: 1 },
  'k=3': {},
  'k=7': { k: [3, 7] },
  reduce: { missing: 'reduce' },
  smooth: { method: smooth },
  spline: { method: spline },
  natural: { method: spline.ends('natural') },
  monotone: { method: monotone },
};
const ACROSS = [0, 1, 2.5, 3, 5];
const TRENDS = {
  rising: (x, node, noise) => node + x / 3 + noise / 5,
  falling: (x, node, noise) => 280 - node * (1 + x / 9) + noise / 5,
  rough: (_x, _node, noise) => noise,
};

describe.each(Object.entries(AXES))('along an axis that is %s', (_, { list, wrap = null }) => {
  test.each(Object.entries(CURVES))('%s gives the value back, in the first cell that encloses it', (_name, curve) => {
    for (const trend of Object.values(TRENDS)) {
      const noise = uniform(1, 60);
      const values = noise.map((own, at) => trend(ACROSS[Math.floor(at / 12)], at % 12, own));
      const make = (options) => interpn([ACROSS, list], values, { wrap: [null, wrap], ...curve, ...options });
      const f = make({});
      const xs = uniform(2, 40, 0, 5);
      const wanted = uniform(3, 40, Math.min(...values), Math.max(...values));
      const found = everyWay((options) => invert(make(options), { axis: 1 }), [xs, wanted]);

      const edges = f.kernel.periodic[1] ? [...list, 360] : [...list];
      for (const [point, value] of wanted.entries()) {
        const misses = f(xs[point], edges).map((own) => own - value);
        const cell = misses.findIndex((miss, node) => miss * misses[node + 1] <= 0);
        if (cell < 0) expect(found[point]).toBeNaN();
        else {
          expect((found[point] - edges[cell]) * (found[point] - edges[cell + 1])).toBeLessThanOrEqual(0);
          expect(f(xs[point], found[point])).toBeCloseTo(value, list[0] > 1e12 ? 8 : 11);
        }
      }
    }
  });

  test.each(Object.entries(CURVES))('%s gives each node for its own value', (_name, curve) => {
    const values = sample([ACROSS, linspace(0, 11, 12)], (_x, node) => node ** 1.2 / 7);
    const inverse = invert(interpn([ACROSS, list], values, { wrap: [null, wrap], ...curve }), { axis: 1 });
    expectSame(inverse(1.7, values.subarray(0, 12)), list, 1e-14);
  });
});

test('a cubic has the roots of its formula', () => {
  const volumes = uniform(1, 50, 1, 64);
  expectSame(invert(line([0, 1, 8, 27, 64], { k: 3 }))(volumes), volumes.map(Math.cbrt), 1e-14);
});

test.each([{ k: 1 }, { k: 3 }, { k: 3, method: monotone }, { k: 3, method: spline }])(
  'a flat stretch gives its start with %o',
  (options) => {
    expect(invert(line([-5, 0, 0, 0, 0, 0, 0, 5], options))(0)).toBe(1);
    expect(invert(line([5, 5, 5, 5, 4, 1], options))(5)).toBe(0);
  },
);

describe('holes', () => {
  test('are passed over, and the cells beside them are whole', () => {
    const f = line([0, 1, Number.NaN, 2, 3, -Infinity, 4, 6]);
    const found = invert(f)([0.5, 1, 1.5, 2, 3, 3.5, 5, -Infinity]);
    expectSame(found, [0.5, 1, Number.NaN, 3, 4, Number.NaN, 6.5, Number.NaN], 1e-14);
    expect(f(found[1])).toBeCloseTo(1, 13);
  });

  test("in a stencil spoil a cell, unless `missing` is 'reduce'", () => {
    const stored = Int16Array.of(0, 10, 20, -1, 0, 10, 20, 30);
    const options = { k: 3, noData: -1, scale: 0.5 };
    expect(invert(line(stored, options))(7.5)).toBeCloseTo(5.5, 13);
    expect(invert(line(stored, { ...options, missing: 'reduce' }))(7.5)).toBeCloseTo(1.5, 13);
  });

  test("that 'reduce' fills from a higher line do not hide the first crossing", () => {
    const levels = tabulate(40, (level) => -level);
    const shallow = levels.map((value, level) => (level < 10 ? value - 50 : Number.NaN));
    const f = interp2d([0, 0], [1, 39], [1, 1], [levels, shallow], { k: 1, missing: 'reduce' });
    expect(invert(f, { axis: 1 })(0.4, -25.5)).toBeCloseTo(5.5, 12);
  });
});

test('ghost nodes and extrapolation are not searched', () => {
  const values = [0, 1, 2, 3, 4, 5];
  const nowhere = Number.NaN;
  expectSame(invert(line(values, { k: 3, interiorOnly: true }))([0.5, 1, 4, 4.5]), [nowhere, 1, 4, nowhere]);
  expectSame(invert(line(values, { extrapolate: Infinity }))([-1, 5, 6]), [nowhere, 5, nowhere]);
});

test('a short axis keeps its own nodes under a spline', () => {
  expectSame(invert(interpn([[0, 1, 4]], [9, 4, 1], { method: spline }))([4, 1, 0.5]), [1, 4, Number.NaN]);
});

test('a derivative gives the place of a peak, also on a descending axis', () => {
  const x = linspace(3, -1, 9);
  const slope = interpn(
    [x],
    x.map((own) => -((own - 0.7) ** 2)),
  ).derivative(1);
  expect(invert(slope)(0)).toBeCloseTo(0.7, 12);
});

test('the other axes take Dates, turns and points outside as `f` does', () => {
  const days = [new Date('2024-01-01'), new Date('2024-01-03')];
  const make = (outside) =>
    invert(interpn([[0, 1], days, [350, 10]], [0, 0, 0, 0, 2, 4, 6, 8], { k: 1, wrap: [null, null, 360], outside }));
  expect(make('throw')(2.5, new Date('2024-01-02'), -360)).toBe(0.5);
  expect(make('clamp')(2, days[0], 50)).toBe(0.5);
  expect(make(0)(0, days[0], 50)).toBeNaN();
  expect(() => make('throw')([1, 1], days[0], [0, 50])).toThrow(/Point 1 is outside the range on axis 2/);
});

test('an axis of nanoseconds gives them back', () => {
  const start = 1_700_000_000_000_000_000n;
  expect(invert(interpn([[start, start + 2n ** 30n]], [0, 1], { k: 1 }))(0.5)).toBe(1.7e18 + 2 ** 29);
});

test('it takes every form of call, and serves as a map', () => {
  const inverse = invert(line([0, 2, 4]));
  expect(inverse([[1], [3]])).toEqual([[0.5], [1.5]]);
  expect(inverse({ data: [1, 3], shape: [1, 2] })).toEqual({ data: Float64Array.of(0.5, 1.5), shape: [1, 2] });
  expect([1, 3].map(inverse)).toEqual([0.5, 1.5]);
  expect(inverse([])).toEqual(new Float64Array(0));
  const many = uniform(1, 5000, 0, 4);
  const halves = many.map((value) => value / 2);
  expectSame(inverse(many, many), halves);
  expectSame(warp(line([10, 20, 30], { outside: Number.NaN }), [6], inverse), [10, 15, 20, 25, 30, Number.NaN]);
});

test('values that only rise are bisected', () => {
  const values = linspace(0, 1023, 1024);
  const inverse = invert(line(values));
  // A search from cell to cell would stop at this node, which no bisection for 1000 looks at.
  values[3] = 1000;
  expect(inverse(1000)).toBe(1000);
  expect(invert(line(values))(1000)).toBe(3);
});

test.each([
  [() => invert(Math.sqrt), /f must be an interpolator of fast-interp/],
  [() => invert(interp1d(0, 1, 1, [1, 2, 3, 4], { k: 1, channels: 2 })), /f must have one value at each node/],
  [() => invert(line([1, 2], { k: 0 })), /axis 0: it has k=0/],
  [() => invert(interpn([[0]], [1])), /axis 0: it has only one node/],
  [() => invert(line([1, 2]), { axis: 1 }), /axis must be an integer from 0 to 0, got 1/],
  [() => invert(line([1, 2]), { axes: 0 }), /axes/],
  [() => invert(line([1, 2]))('1'), /must be a number/],
  [() => invert(line([1, 2]))([1], new Float64Array(2)), /out must be of length 1/],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message);
});

describe('where the trend of the stored values misleads', () => {
  const expectNear = (got, wanted) => expect(largestError(got, (at) => wanted[at])).toBeLessThan(1e-9);
  const levels = linspace(0, 7, 8);

  test('the cell at a seam is tried', () => {
    const f = interpn([levels], [0, Number.NaN, 2, 3, 4, 5, 6, 7], { k: 1, period: 8 });
    expectNear(invert(f)([1]), [7 + 6 / 7]);
  });

  test('an extrapolated line may fall where the stored ones rise', () => {
    const f = interpn(
      [levels, [0, 1]],
      Array.from(levels, (level) => [3 * level, level]),
      { k: 1, extrapolate: 1 },
    );
    expectNear(invert(f)([-0.5, -2.5, -6.5], 2), [0.5, 2.5, 6.5]);
  });

  test('so may a cubic across them', () => {
    const f = interpn(
      [levels, [0, 1, 2, 3]],
      Array.from(levels, (level) => [100 * level, level, level, level]),
    );
    // Halfway between the middle lines, the first one has the weight -1/16.
    expectNear(
      invert(f)([-2, -30], 1.5),
      [2, 30].map((depth) => depth / (99 / 16 - 1)),
    );
  });
});

test('a fit finds values that are far below its largest', () => {
  const xs = linspace(0, 40, 41);
  const f = interpn(
    [xs],
    xs.map((x) => Math.exp(-x)),
    { method: spline },
  );
  for (const g of [f, f.derivative(1)]) {
    const places = uniform(3, 200, 0, 38);
    const found = invert(g)(g(places));
    expect(largestError(found, (at) => places[at])).toBeLessThan(1e-9);
  }
});

test('what `f` gives at its lowest node is found, though that node is placed with rounding', () => {
  const xs = tabulate(9, (node) => 100 + node / 10);
  const f = interpn([xs], [6, 5, 5.8, 6.7, 7.7, 6.6, 5.6, 2.1, 7.3]);
  expect(invert(f)(f(xs[7]))).toBeCloseTo(100.7, 10);
});

test('a cell whose rise overflows gives no wrong coordinate', () => {
  expect(invert(line([-1e308, 1e308]))(5e307)).toBeNaN();
});
