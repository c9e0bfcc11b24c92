import { interp1d, interp2d, interpn } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { loadGeoid } from '../../../examples/load-data.js';
import { BACKENDS, expectSameBits, linspace, sample } from '../../support/grids.js';
import { globe, largestGap, pointByPoint } from './support.js';

const SIDE = 300;
const RADIANS = Math.PI / 180;

const MAPS = {
  'a globe': globe(SIDE, 20, 40),
  'the date line': globe(SIDE, 0, 180, 3),
  'a pole on a pixel': globe(SIDE, 90, 0, 2),
  'a pole between pixels': globe(SIDE, -81.3, 17, 2),
  'an edge that just enters': globe(SIDE, 10, 0, 1.41),
  'a small globe': globe(SIDE, 50, -170, 0.3),
};

/** Its value is its own latitude, or the sine or cosine of its longitude, so an error in it is one of the place. */
function places(options) {
  const axes = [linspace(-90, 90, 181), linspace(-180, 179, 360)];
  const make = (formula) => interpn(axes, sample(axes, formula), { k: 5, ...options });
  return [
    (lat) => lat,
    (_, lon) => Math.sin(lon * RADIANS) / RADIANS,
    (_, lon) => Math.cos(lon * RADIANS) / RADIANS,
  ].map(make);
}

describe.each(Object.entries(MAPS))('%s', (_, map) => {
  test.each([0.1, undefined, 1e-4])('is placed to within a tolerance of %s', (tolerance) => {
    for (const f of places({ period: [null, 360] })) {
      const exact = warp(f, [SIDE, SIDE], map, { tolerance: 0 });
      expect(largestGap(warp(f, [SIDE, SIDE], map, { tolerance }), exact)).toBeLessThanOrEqual(tolerance ?? 0.01);
    }
  });

  test('has the same bits on each back end, and those of f at tolerance 0', () => {
    const [js, wasm] = BACKENDS.map((backend) =>
      interp2d([-90, -180], [90, 180], [0.5, 0.5], loadGeoid(), { periodic: [false, true], backend }),
    );
    expectSameBits(warp(wasm, [SIDE, SIDE], map), warp(js, [SIDE, SIDE], map));
    expectSameBits(warp(wasm, [SIDE, SIDE], map, { tolerance: 0 }), pointByPoint(js, [SIDE, SIDE], map));
  });

  test('shows a region across the date line', () => {
    const axes = [linspace(-90, 90, 181), linspace(150, 210, 61)];
    const f = interpn(
      axes,
      sample(axes, (_, lon) => lon),
      { wrap: [null, 360] },
    );
    // Opposite the region, a pixel may be clamped to either end.
    const gap = (a, b) => (Math.abs(a - b) === 60 ? 0 : Math.abs(a - b));
    const want = pointByPoint(f, [SIDE, SIDE], map);
    expect(largestGap(warp(f, [SIDE, SIDE], map), want, gap)).toBeLessThanOrEqual(0.01);
  });
});

test('a smooth map is called for few pixels, and at tolerance 0 once for each', () => {
  const [f] = places({ period: [null, 360] });
  const calls = [undefined, 0].map((tolerance) => {
    let count = 0;
    warp(f, [SIDE, SIDE], (...pixel) => ++count && MAPS['the date line'](...pixel), { tolerance });
    return count;
  });
  expect(calls[0]).toBeLessThan(SIDE ** 2 / 20);
  expect(calls[1]).toBe(SIDE ** 2);
});

test('a jump in the map is kept sharp, in one to three dimensions', () => {
  const f = interp1d(0, 100, 1, linspace(0, 100, 101));
  const map = (...pixel) => [pixel.reduce((sum, index) => sum + index / 10, 0) + (pixel[0] > 20.5 ? 30 : 0)];
  for (const shape of [[400], [70, 90], [40, 30, 35]]) {
    expect(largestGap(warp(f, shape, map), pointByPoint(f, shape, map))).toBeLessThan(1e-9);
  }
});

test('no place gives NaN whatever `outside` is, and `fill` among integers', () => {
  for (const outside of ['clamp', 'throw', 5]) {
    const f = interp2d([0, 0], [1, 1], [1, 1], [1, 1, 1, 1], { k: 1, outside });
    const map = (i) => [null, Number.NaN, [0, Number.NaN], [null, 0], [0, 0]][i];
    expect([...warp(f, [5], map)]).toEqual([...Array(4).fill(Number.NaN), 1]);
    expect([...warp(f, [5], map, { out: new Uint8Array(5), fill: 200 })]).toEqual([200, 200, 200, 200, 1]);
    expect(warp(f, [99, 99], () => null, { out: new Int16Array(99 * 99), fill: -7 })).toEqual(
      new Int16Array(99 * 99).fill(-7),
    );
  }
});

test('the map may itself use an interpolator', () => {
  const f = interp1d(0, 100, 1, linspace(0, 100, 101), { backend: 'wasm' });
  const map = (i) => f([i / 100, 0])[0];
  expect(largestGap(warp(f, [9001], map), linspace(0, 90, 9001))).toBeLessThan(1e-9);
});

test('a pattern that repeats every few pixels is not taken for a slow one', () => {
  const f = interp1d(0, 8, 1, [0, 1, 4, 9, 7, 5, 3, 1], { periodic: true });
  for (const speed of linspace(0.1, 1.6, 151)) {
    for (const map of [(i) => [speed * i], (i) => [(speed * i) % 8]]) {
      expect(largestGap(warp(f, [128], map), pointByPoint(f, [128], map))).toBeLessThan(1e-9);
    }
  }
});
