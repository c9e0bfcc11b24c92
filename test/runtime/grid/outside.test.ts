import { interp1d, interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, everyWay } from '../../support/grids.js';

const ramp = (options) => interp1d(0, 0.3, 0.1, [0, 1, 2, 3], { k: 1, ...options });
const plane = (options) => interp2d([0, 4], [1, 0], [1, -2], [0, 1, 2, 3, 4, 5], { k: 1, ...options });

test.each([Number.NaN, -999, 0])('a fill of %d replaces only the points outside', (outside) => {
  const results = everyWay(
    (options) => ramp({ outside, ...options }),
    [[-1e-12, 0.1, 0.1 + 0.2, 0.3 + 1e-12, Infinity, Number.NaN]],
  );
  expect([...results]).toEqual([outside, expect.closeTo(1), 3, outside, outside, Number.NaN]);
});

test('the range follows extrapolate, interiorOnly and periodic', () => {
  const isInside = (options, xs) =>
    [...everyWay((more) => interp1d(0, 5, 1, [1, 1, 1, 1, 1, 1], { outside: 0, ...options, ...more }), [xs])].map(
      Boolean,
    );
  expect(isInside({ extrapolate: 1.5 }, [-1.6, -1.5, 6.5, 6.6])).toEqual([false, true, true, false]);
  expect(isInside({ interiorOnly: true }, [0.9, 1, 4, 4.1])).toEqual([false, true, true, false]);
  expect(interp1d(0, 2, 1, [1, 1], { periodic: true, outside: 'throw' })(1e9)).toBe(1);
});

test('every channel and derivative is filled, and NaN on another axis wins', () => {
  const f = interp1d(0, 1, 1, [0, 1, 2, 3], { k: 1, channels: 2, outside: -1 });
  expect(f.valueAndGradient([0.5, 2])).toEqual({
    value: Float64Array.of(1, 2, -1, -1),
    gradient: [Float64Array.of(2, 2, -1, -1)],
  });
  expect([
    ...everyWay(
      (options) => plane({ outside: -1, ...options }),
      [
        [9, 0],
        [Number.NaN, 5],
      ],
    ),
  ]).toEqual([Number.NaN, -1]);
});

test('the rounding of single precision coordinates is inside', () => {
  const f = interpn([Float32Array.of(0, 0.2, 0.7)], [0, 1, 2], { k: 1, outside: 'throw' });
  expect(f(0.7)).toBe(2);
  expect(() => f(0.70001)).toThrow(RangeError);
});

describe.each(BACKENDS)("'throw' on %s", (backend) => {
  const f = plane({ outside: 'throw', backend });

  test('names the first point outside, its axis and the range, and leaves out untouched', async () => {
    const [xs, ys, out] = [0.5, 1, 7].map((fill) => new Float64Array(50_000).fill(fill));
    xs[40_001] = 2;
    ys[40_000] = -0.5;
    const message = 'Point 40000 is outside the range on axis 1 (y): expected [0, 4], got -0.5.';
    expect(() => f(xs, ys, out)).toThrow(new RangeError(message));
    await expect(f.evaluateAsync(xs, ys, { out })).rejects.toThrow(message);
    expect(() => f.onGrid([0, 1], ys.subarray(25_000), out)).toThrow(/Point 15000 .* axis 1/);
    expect(out.every((value) => value === 7)).toBe(true);
  });

  test('holds for one point and for gradients, and lets rounding and NaN through', () => {
    expect(() => f(1.5, 1)).toThrow(/Point 0 .* axis 0 \(x\): expected \[0, 1\], got 1.5/);
    expect(() => f.valueAndGradient(0, 5)).toThrow(RangeError);
    expect(() => f([0, 1], 5)).toThrow(RangeError);
    expect([...ramp({ outside: 'throw', backend })([0.1 + 0.2, Number.NaN])]).toEqual([3, Number.NaN]);
  });
});
