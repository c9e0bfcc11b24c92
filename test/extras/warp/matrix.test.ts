import { readFileSync } from 'node:fs';
import { interp1d, interp2d, interp3d, interpn, monotone, smooth, spline } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, rough, tabulate } from '../../support/grids.js';
import { ROOT } from '../../support/process.js';
import { asFunction, largestGap, pointByPoint } from './support.js';

const TURN = [
  [0.31, -0.17, 2.2],
  [0.16, 0.33, -6.1],
];

describe.each(BACKENDS)('on %s', (backend) => {
  const cases = JSON.parse(readFileSync(`${ROOT}test/fixtures/scipy-affine.json`, 'utf8'));
  test.each(cases)("scipy's affine_transform to $shape, order $order, $mode", (given) => {
    const { values, matrix, shape, order, mode, expected } = given;
    const nodes = [values.length, values[0].length, values[0][0]?.length].slice(0, shape.length);
    const periodic = mode === 'grid-wrap';
    const options = { k: order, backend, method: order === 3 ? spline : undefined };
    const f = interpn(
      nodes.map((length) => tabulate(length, (index) => index)),
      values,
      { ...options, period: periodic ? nodes : undefined, outside: mode === 'constant' ? -9 : 'clamp' },
    );
    expect(largestGap(warp(f, shape, matrix), expected)).toBeLessThan(1e-11);
  });

  const holed = rough(1, 20 * 24 * 4).map((value, index) => (index % 97 === 5 ? -999 : value));
  const image = (options, values = holed) =>
    interp2d([0, 0], [19, 23], [1, 1], values.slice(0, 20 * 24 * (options.channels ?? 1)), { backend, ...options });
  const uneven = tabulate(20, (index) => 19 - index ** 1.5 / Math.sqrt(19));
  const region = tabulate(24, (index) => (350 + index) % 360);
  test.each(
    Object.entries({
      ...Object.fromEntries([0, 1, 3, 5, 9].map((k) => [`k=${k}`, () => image({ k, outside: 7 })])),
      ...Object.fromEntries([smooth, spline, monotone].map((method) => [method.name, () => image({ method })])),
      channels: () => image({ channels: 3, outside: Number.NaN, noData: -999 }),
      bytes: () => image({ channels: 4, k: 1 }, Uint8Array.from(holed.map((value) => 100 * value))),
      packed: () => image({ scale: 2, offset: 5, noData: -999, missing: 'reduce' }, Int16Array.from(holed)),
      extrapolating: () => image({ extrapolate: 2, outside: -1 }),
      derivative: () => image({ outside: 3 }).derivative([1, 1]),
      periodic: () => interp2d([0, 0], [5, 6], [0.25, 0.25], holed.slice(0, 480), { periodic: true, backend }),
      untidy: () =>
        interpn([uneven, region], holed.slice(0, 960), { wrap: [null, 360], channels: 2, outside: 4, backend }),
    }),
  )('a matrix gives the results of f: %s', (_, make) => {
    const f = make();
    const want = pointByPoint(f, [75, 131], asFunction(TURN));
    expect(largestGap(warp(f, [75, 131], TURN), want)).toBeLessThan(1e-9);
    expect(largestGap(warp(f, [75, 131], asFunction(TURN), { tolerance: 0 }), want)).toBe(0);
  });

  test.each([[[301]], [[33, 21]], [[5, 7, 9]], [[1, 1]], [[9000, 1]]])('a volume is cut to %j', (shape) => {
    const f = interp3d([0, 0, 0], [7, 8, 9], [1, 1, 1], rough(2, 720), { backend });
    const matrix = [0, 1, 2].map((axis) => [...rough(axis, shape.length, -0.1, 0.3), axis]);
    expectSameBits(warp(f, shape, matrix), pointByPoint(f, shape, asFunction(matrix)));
  });

  test('one time of a forecast is a row with a Date', () => {
    const times = [0, 1, 2, 3].map((hour) => new Date(Date.UTC(2026, 0, 1, hour)));
    const f = interpn([times, [0, 1, 2, 3]], rough(3, 16), { backend });
    const time = new Date(Date.UTC(2026, 0, 1, 1, 20));
    const matrix = [
      [0, time],
      [0.5, 0],
    ];
    expect([...warp(f, [3], matrix)]).toEqual([0, 0.5, 1].map((x) => f(time, x)));
  });

  test.each([
    [Uint8ClampedArray, [0, 0, 0, 2, 2, 255, 255, 9]],
    [Uint8Array, [0, 0, 0, 2, 2, 255, 255, 9]],
    [Int8Array, [-128, -2, 0, 2, 2, 127, 127, 9]],
    [Int16Array, [-32768, -2, 0, 2, 2, 300, 32767, 9]],
    [Uint16Array, [0, 0, 0, 2, 2, 300, 65535, 9]],
    [Int32Array, [-(2 ** 31), -2, 0, 2, 2, 300, 2 ** 31 - 1, 9]],
    [Uint32Array, [0, 0, 0, 2, 2, 300, 2 ** 32 - 1, 9]],
    [BigInt64Array, [-1e10, -2, 0, 2, 2, 300, 1e10, 9].map(BigInt)],
    [Float32Array, [-1e10, -1.5, 0.5, 1.5, 2.5, 300, 1e10, Number.NaN]],
  ])('results are rounded to even, saturated and filled in a %o', (Type, want) => {
    const f = interp1d(0, 7, 1, [-1e10, -1.5, 0.5, 1.5, 2.5, 300, 1e10, Number.NaN], { k: 0, backend });
    const out = new Type(8);
    expect(warp(f, [8], [[1, 0]], { out, fill: 9 })).toBe(out);
    expect([...out]).toEqual(want);
    expect([...warp(f, [8], (i) => i, { out: new Type(8), fill: 9, tolerance: 0 })]).toEqual(want);
  });

  test('an image can be turned in place', () => {
    const values = rough(4, 200 * 200);
    const f = interp2d([0, 0], [199, 199], [1, 1], values, { backend });
    const want = warp(f, [200, 200], TURN);
    expectSameBits(warp(f, [200, 200], TURN, { out: values }), want);
  });
});

test('an empty output is no error', () => {
  expect(warp(interp1d(0, 1, 1, [1, 2], { k: 1 }), [0, 5], [[1, 1, 0]])).toEqual(new Float64Array(0));
});
