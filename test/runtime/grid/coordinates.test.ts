// Coordinates as files hold them: rounded to single precision, as times, and alone on their axis.
import { runInNewContext } from 'node:vm';
import { interp1d, interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, everyWay, expectSameBits, linspace } from '../../support/grids.js';

const rounded = (first, step, length) => Array.from({ length }, (_, i) => Math.fround(first + step * i));
const tens = (length) => Array.from({ length }, (_, i) => 10 * i);

describe.each([Array, Float64Array])('single precision coordinates in $name', (Type) => {
  test.each([
    [40.2, 0.1],
    [40.2, 1],
    [0, 0.1],
    [-0.7, -0.3],
  ])('from %d by %d reach the ends that were meant', (first, step) => {
    const f = interpn([Type.from(rounded(first, step, 8))], tens(8), { outside: Number.NaN });
    expect(f(first)).toBeCloseTo(0, 3);
    expect(f(first + 7 * step)).toBeCloseTo(70, 3);
    expect(f(first - step / 100)).toBeNaN();
  });

  test.each([0.05, 0.1])('repeat their seam from %d', (first) => {
    const lon = rounded(first, 1, 361);
    const values = lon.map((degrees) => 100 * Math.sin((degrees * Math.PI) / 180));
    for (const turn of [{ period: 360 }, { wrap: 360 }]) {
      const slope = (list) => interpn([list], values, turn).derivative(1)(0.04);
      expect(slope(Type.from(lon))).toBeCloseTo(1.745, 3);
      expect(slope(Type.from(lon))).toBe(slope(Float32Array.from(lon)));
    }
  });

  test.each([
    [[1e6, 1e6 + 1, 1e6 + 2, 1e6 + 4]],
    [[4e6 + 0.5, 4e6 + 1, 4e6 + 2.5, 4e6 + 3]],
    [[0, 1, 2, 3].map((i) => 100 + i / 1024)],
  ])('are not suspected in the exact list %j', (list) => {
    const f = interpn([Type.from(list)], list, { k: 1, outside: Number.NaN });
    expect([...f(list)]).toEqual(list);
    expect(f(list[0] * (1 - 1e-12))).toBeNaN();
  });
});

test('single precision bounds reach the ends that were meant', () => {
  expect(interp1d(Math.fround(40.2), Math.fround(40.9), 0.1, tens(8), { outside: 'throw' })(40.2)).toBe(0);
});

describe('nanoseconds', () => {
  const start = 1_700_000_000_000_000_001n;
  const times = BigInt64Array.from({ length: 10 }, (_, i) => start + 1000n * BigInt(i));
  const constructors = {
    interpn: (options) => interpn([times], tens(10), options),
    'interpn on a plain array': (options) => interpn([[...times]], tens(10), options),
    'interpn, descending': (options) => interpn([times.toReversed()], tens(10).reverse(), options),
    'interpn, uneven': (options) => interpn([times.with(5, start + 5001n)], tens(10).with(5, 50.01), options),
    interp1d: (options) => interp1d(start, times[9], 1000n, tens(10), options),
  };

  test.each(Object.entries(constructors))('keep their digits in %s', async (_, make) => {
    const points = BigInt64Array.from({ length: 40 }, (_, i) => start + 1400n + BigInt(i));
    const results = everyWay(make, [points]);
    for (const [i, result] of results.entries()) expect(result).toBeCloseTo(14 + i / 100, 10);
    const f = make();
    expectSameBits(await f.evaluateAsync(points), results);
    expectSameBits(f.atPoints(Array.from(points, (time) => [time])), results);
    expectSameBits(f.onGrid([...points]), results);
    expect(f.valueAndGradient(points[0]).gradient[0]).toBeCloseTo(0.01, 12);
  });

  test.each(Object.entries(constructors))('end exactly in %s, where a number still finds the end', (_, make) => {
    const f = make({ outside: Number.NaN });
    expect([...f([start - 1n, start, times[9], times[9] + 1n])]).toEqual([Number.NaN, 0, 90, Number.NaN]);
    expect(f(Number(start))).toBe(0);
    expect(f(1.7e18 + 1024)).toBeCloseTo(10.23, 10);
    expect(() => make({ outside: 'throw' })(start - 5n)).toThrow(/counted from 17\d{17}/);
  });
});

describe.each(BACKENDS)('on the %s back end', (backend) => {
  test('a Date counts in milliseconds, from any realm', () => {
    const days = [1, 2, 4].map((day) => new Date(Date.UTC(2020, 0, day)));
    const f = interpn([days, [0, 1]], [0, 0, 10, 10, 30, 30], { k: 1, backend });
    const noon = runInNewContext('new Date("2020-01-02T12:00Z")');
    expect(f(noon, 0)).toBe(15);
    expect([...f([noon, +noon, BigInt(+noon), new Date(Number.NaN)], 1n)]).toEqual([15, 15, 15, Number.NaN]);
    expect([...f.onGrid(noon, [0, 1])]).toEqual([15, 15]);
    expect(interp1d(days[0], days[1], 86_400_000, [0, 8], { k: 1, backend })(noon)).toBe(8);
  });

  test('an axis of one node takes k=0', () => {
    const [xs, squares] = [linspace(0, 4, 9), [0, 1, 4, 9, 16]];
    const want = interp1d(0, 4, 1, squares)(xs);
    for (const f of [
      interpn([[850], [0, 1, 2, 3, 4]], squares, { backend }),
      interp2d([850, 0], [850, 4], [0, 1], squares, { backend, interiorOnly: [true, false] }),
    ]) {
      expect(f.kernel.k).toEqual([0, 3]);
      expectSameBits(f(900, xs), want);
    }
  });
});
