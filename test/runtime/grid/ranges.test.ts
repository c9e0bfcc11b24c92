// Ranges without end, an `outside` for each axis, and infinite values.
import { cellMeans, integrate, interp1d, interp2d, interpn, monotone, smooth, spline } from 'fast-interp';
import { interp1dK1Extrapolating } from 'fast-interp/kernels';
import * as light from 'fast-interp/light';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, everyWay, expectSame, linspace, mesh, tabulate } from '../../support/grids.js';

const NONE = Number.NaN;

describe('extrapolate: Infinity', () => {
  const line = (x) => 3 - 2 * x;

  test.each([[[0, 1, 2, 3]], [[0, 1, 2.5, 3]], [[3, 2.5, 1, 0]], [[0, 1, 3]]])('goes on from %j', (nodes) => {
    for (const options of [
      { k: 1 },
      { method: spline },
      { method: monotone },
      { method: smooth, k: nodes[3] ? 3 : 1 },
    ]) {
      const make = (more) =>
        interpn([nodes], nodes.map(line), { ...options, extrapolate: Infinity, outside: 'throw', ...more });
      expectSame(everyWay(make, [[-100, 1.5, 200]]), [-100, 1.5, 200].map(line), 1e-6);
      expectSame(
        everyWay((more) => make(more).derivative(1), [[-100, 200]]),
        [-2, -2],
        1e-6,
      );
      expectSame(cellMeans(make(), [-100, -50, 100]), [-75, 25].map(line), 1e-6);
      expectSame(warp(make(), [3], [[100, -100]]), [-100, 0, 100].map(line), 1e-6);
    }
    const far = interpn([nodes], nodes, { k: 1, extrapolate: Infinity })([-1e250, 1e250]);
    expectSame(
      far.map((x) => x / 1e250),
      [-1, 1],
    );
  });

  test('is taken by the light entry and by a kernel alone', () => {
    const values = Float64Array.of(3, 1);
    expect(light.interp1d(0, 1, 1, values, { k: 1, extrapolate: Infinity })(1000)).toBe(line(1000));
    expect(interp1dK1Extrapolating(0, 1, 1, values, { extrapolate: Infinity })(-1000)).toBe(line(-1000));
  });

  test('takes a region half a turn from its middle', () => {
    const f = interp1d(10, 20, 10, [10, 20], { k: 1, wrap: 360, extrapolate: Infinity });
    expectSame(f([190, 200, 375]), [190, -160, 15]);
    expectSame(warp(f, [2], [[10, 190]]), [190, -160]);
  });
});

describe('an outside for each axis', () => {
  const plane = (outside, more) => interp2d([0, 0], [1, 1], [1, 1], [10, 20, 30, 40], { k: 1, outside, ...more });
  const clamp = (x) => Math.min(Math.max(x, 0), 1);
  const expected = (outside, point) =>
    outside.find((own, axis) => own !== 'clamp' && point[axis] !== clamp(point[axis])) ??
    10 + 20 * clamp(point[0]) + 10 * clamp(point[1]);
  const list = linspace(-2, 3, 41);

  test.each([[['clamp', NONE]], [[-1, 'clamp']], [[-1, -2]], [[NONE, 0]]])('%j', (outside) => {
    const [xs, ys] = mesh([list, list]);
    const want = xs.map((x, at) => expected(outside, [x, ys[at]]));
    expectSame(
      everyWay((more) => plane(outside, more), [xs, ys]),
      want,
    );
    for (const backend of BACKENDS) {
      const f = plane(outside, { backend });
      expectSame(f.onGrid(list, list), want);
      expectSame(
        warp(
          f,
          [41, 41],
          [
            [1 / 8, 0, -2],
            [0, 1 / 8, -2],
          ],
        ),
        want,
      );
      expectSame(
        warp(f, [41, 41], (i, j) => [i / 8 - 2, j / 8 - 2]),
        want,
      );
      expect(f(NONE, 5)).toBeNaN();
    }
    const centres = mesh([
      [-1, 0.5],
      [0.5, 2],
    ]);
    const means = centres[0].map((x, at) => expected(outside, [x, centres[1][at]]));
    expectSame(cellMeans(plane(outside), [-2, 0, 1], [0, 1, 3]), means);
    const total = [2, 4, 1, 2].reduce((sum, size, at) => sum + size * means[at], 0);
    expectSame([integrate(plane(outside), [-2, 1], [0, 3])], [total]);
  });

  test("'throw' wins on its own axis, in every call", () => {
    const f = plane([-1, 'throw']);
    const calls = (x, y) => [
      () => f(x, y),
      () => f([x], [y])[0],
      () => f(new Float64Array(5000).fill(x), y)[0],
      () => f.onGrid([x, x], [y, y])[0],
      () => cellMeans(f, x, y)[0],
      () => integrate(f, x, y),
      () =>
        warp(
          f,
          [2],
          [
            [0, x],
            [0, y],
          ],
        )[0],
    ];
    for (const call of calls(5, 5)) expect(call).toThrow(/axis 1/);
    for (const call of calls(5, 0.5)) expect(call()).toBe(-1);
  });

  test('a number that is the fill of a warp stays, and a valid result leaves it', () => {
    const f = interp2d(
      [0, 0],
      [1, 1],
      [1, 1],
      [0, 0, 1e-3, 1e-3].map((x) => x + 7.1),
      { k: 1, noData: 7, outside: [9, 7] },
    );
    const places = [
      [5, 0],
      [0, 5],
      [0, 0],
    ];
    expect([...warp(f, [3], (pixel) => places[pixel], { out: new Uint8Array(3), fill: 7, tolerance: 0 })]).toEqual([
      9, 7, 8,
    ]);
  });

  test('needs one for each axis', () => {
    expect(() => plane([0])).toThrow(/one for each axis \(2\)/);
    expect(() => plane([0, 'wrap'])).toThrow(/outside\[1\]/);
  });
});

describe("an infinite value under 'reduce'", () => {
  const logarithms = tabulate(12, Math.log);
  const at = (k, more) => interp1d(0, 11, 1, logarithms, { k, ...more });

  test.each([3, 5, 7])('lowers k=%i as far as it must', (k) => {
    const points = [0, 0.5, 1, 1.5, 2.5, 3.5, 4.5];
    const want = [-Infinity, -Infinity, 0, ...[1, 3, 5, 7].map((order, cell) => at(Math.min(order, k))(cell + 1.5))];
    const got = everyWay((more) => at(k, { missing: 'reduce', ...more }), [points]);
    expect([...got.subarray(0, 2)]).toEqual(want.slice(0, 2));
    expectSame(got.subarray(2), want.slice(2));
    expect(at(k, { missing: 'reduce' }).derivative(1)(1.5)).toBeCloseTo(Math.LN2, 12);
  });

  test('is passed over on an output grid and in a mean', () => {
    const f = interp2d([0, 0], [1, 11], [1, 1], [logarithms, logarithms], { k: [1, 3], missing: 'reduce' });
    const want = [-Infinity, expect.closeTo(Math.LN2 / 2, 12)];
    expect([...f.onGrid([0.25, 0.5], [0.5, 1.5])]).toEqual([...want, ...want]);
    expect([...cellMeans(f, [0, 1], [0.6, 1, 2])]).toEqual(want);
  });
});

test.each([interp1d, interp2d])('values alone are told the form of the call', (construct) => {
  expect(() => construct([1, 2])).toThrow(/The call is interp\dd\(a, b, h, values\)/);
  expect(() => construct([1, 2], { k: 1 })).toThrow(/The call is/);
});

describe("a node beside an infinite one under 'reduce'", () => {
  test.each([1, 3])('keeps its value on an axis of decimals, at k=%i', (k) => {
    const x = [0.1, 0.2, 0.3, 0.4, 0.5];
    const values = [0, -Infinity, 2, 3, 4];
    const make = (options) => interpn([x], values, { k, missing: 'reduce', ...options });
    expectSame(everyWay(make, [x]), values);
    expectSame(make({}).onGrid(x), values);
    expect(make({}).derivative(1)(0.25)).toBe(Infinity);
  });

  test.each([1, 3])('keeps its value in a mean along another axis, at k=%i', (k) => {
    const nodes = [0, 0.7, 1.4, 2.1];
    const f = interpn([nodes, nodes], Array(4).fill([3, 2, 1, -Infinity]), { k, missing: 'reduce' });
    expectSame(
      [1.4, 1.5].map((y) => cellMeans(f, [0, 2], y)[0]),
      [1, -Infinity],
    );
  });
});

test('an axis of one node has no end with Infinity', () => {
  expect(interpn([[5]], [1], { extrapolate: Infinity, outside: Number.NaN })(-50)).toBe(1);
});
