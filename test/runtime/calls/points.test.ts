// Points in rows, `map`, and integer results.
import { interp1d, interp2d } from 'fast-interp';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, rough, uniform } from '../../support/grids.js';

describe.each(BACKENDS)('on the %s back end', (backend) => {
  describe('atPoints', () => {
    const f = interp2d([0, 0], [4, 4], [1, 1], uniform(1, 25), { backend });
    const [xs, ys] = [rough(2, 60, 0, 4), rough(3, 60, 0, 4)];
    const pairs = Array.from(xs, (x, i) => [x, ys[i]]);
    const want = f(xs, ys);

    test.each(
      Object.entries({
        pairs,
        'typed pairs': pairs.map((pair) => Float32Array.from(pair)),
        'a flat array': pairs.flat(),
        'a Float32Array': Float32Array.from(pairs.flat()),
        'a transposed ndarray': ndarray(Float64Array.of(...xs, ...ys), [2, 60]).transpose(1, 0),
      }),
    )('takes %s', (_, points) => expectSameBits(f.atPoints(points, new Float64Array(60)), want));

    test('gives results in the form of the rows', () => {
      expect(f.atPoints(pairs)).toEqual(want);
      expect(f.atPoints({ data: pairs.flat(), shape: [6, 10, 2] })).toEqual({ data: want, shape: [6, 10] });
      expect(f.atPoints([pairs.slice(0, 2), pairs.slice(2, 4)])).toEqual([
        [want[0], want[1]],
        [want[2], want[3]],
      ]);
      expect(f.atPoints([])).toEqual(new Float64Array(0));
    });

    test('may write over the points', () => {
      const points = uniform(4, 200_000, 0, 4);
      const before = f.atPoints(points);
      expectSameBits(f.atPoints(points, points.subarray(100_000)), before);
    });
  });

  test('a 1D interpolator can be mapped over a list', () => {
    const f = interp1d(0, 2, 1, [0, 10, 40], { k: 1, backend });
    expect([0.5, 1n, new Date(2)].map(f)).toEqual([5, 10, 40]);
    expect(Float64Array.of(0.5, 1.5).map(f)).toEqual(Float64Array.of(5, 25));
    expect([0.5].map(interp1d(0, 1, 1, [0, 2, 4, 6], { k: 1, channels: 2 }))).toEqual([Float64Array.of(2, 4)]);
    expect(() => f(1, 2, 3)).toThrow(/got 3 arguments/);
    expect(() => f(1, -2)).toThrow(/one coordinate too many/);
    expect(Array.from([0.5, 1n, 1.5], f)).toEqual([5, 10, 25]);
    expect(Float32Array.from([0.5, 1.5], f)).toEqual(Float32Array.of(5, 25));
    expect(() => f(1, 0.5)).toThrow(/one coordinate too many/);
  });

  test.each([
    [Uint8ClampedArray, 0, 255],
    [Uint8Array, 0, 255],
    [Int8Array, -128, 127],
    [Int16Array, -32768, 32767],
    [Uint16Array, 0, 65535],
    [Int32Array, -(2 ** 31), 2 ** 31 - 1],
    [Uint32Array, 0, 2 ** 32 - 1],
    [BigInt64Array, -(2n ** 63n), 2n ** 63n - 1n],
    [BigUint64Array, 0n, 2n ** 64n - 1n],
  ])('results in $0.name are rounded and saturated', async (Type, least, greatest) => {
    const values = [1.4, 1.6, 2.5, 3.5, -1.6, Number.NaN, -1e30, Infinity];
    const want = [1, 2, 2, 4, least < 0 ? -2 : 0, 0, least, greatest].map(String);
    const xs = [...values.keys()];
    for (const outside of ['clamp', 7]) {
      const f = interp2d([0, 0], [0, 7], [1, 1], values, { k: 0, backend, outside });
      const calls = [
        f(0, xs, new Type(8)),
        f.onGrid(0, xs, new Type(8)),
        await f.evaluateAsync(0, xs, { out: new Type(8) }),
      ];
      for (const out of calls) expect(Array.from(out, String)).toEqual(want);
      const twice = Array.from(f.onGrid([0, 1], xs, new Type(16)), String);
      expect(twice).toEqual([...want, ...(outside === 7 ? Array(8).fill('7') : want)]);
    }
    const pixel = interp1d(0, 0, 1, values, { channels: 8, backend })(0, new Type(8));
    expect(Array.from(pixel, String)).toEqual(want);
  });
});
