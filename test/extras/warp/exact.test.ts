// Simple maps give exact results, and awkward ones spoil no more than their own pixels.
import { interp1d, interp2d, interpn } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, linspace, rough, tabulate } from '../../support/grids.js';
import { asFunction, byPixel, largestGap } from './support.js';

const FORMS = [
  ['a matrix', (matrix) => matrix],
  ['a function', asFunction],
];

/** About the middle of an image, to the middle of an output of this shape. */
function turn(angle, [height, width], [rows, columns]) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [row, column] = [(rows - 1) / 2, (columns - 1) / 2];
  return [
    [cos, -sin, (height - 1) / 2 - cos * row + sin * column],
    [sin, cos, (width - 1) / 2 - sin * row - cos * column],
  ];
}

describe.each(BACKENDS.flatMap((backend) => FORMS.map((form) => [backend, ...form])))(
  'on %s, %s',
  (backend, _, asMap) => {
    const [HEIGHT, WIDTH] = [150, 301];
    const values = rough(1, HEIGHT * WIDTH);
    const at = (row, column) => values[row * WIDTH + column];
    const listOf = (first, step, nodes) => tabulate(nodes, (node) => first + step * node);
    const degrees = (options) =>
      interpn([listOf(61.3, -0.1, HEIGHT), listOf(10, 0.1, WIDTH)], values, { outside: -9, backend, ...options });

    test.each([0, 1, 3])('gives back the values of a grid in tenths of a degree at k=%i', (k) => {
      const nodes = asMap([
        [-0.1, 0, 61.3],
        [0, 0.1, 10],
      ]);
      expect(largestGap(warp(degrees({ k }), [HEIGHT, WIDTH], nodes), values)).toBe(0);
    });

    test('breaks every tie at k=0 towards the higher coordinate', () => {
      const halving = asMap([
        [-0.2, 0, 61.25],
        [0, 0.2, 10.05],
      ]);
      const want = byPixel([75, 150], (row, column) => at(2 * row, 2 * column + 1));
      expectSameBits(warp(degrees({ k: 0 }), [75, 150], halving), want);
    });

    test.each([
      [1, [WIDTH, HEIGHT], (row, column) => at(HEIGHT - 1 - column, row)],
      [2, [HEIGHT, WIDTH], (row, column) => at(HEIGHT - 1 - row, WIDTH - 1 - column)],
      [3, [WIDTH, HEIGHT], (row, column) => at(column, WIDTH - 1 - row)],
      [4, [HEIGHT, WIDTH], at],
    ])('loses no pixel in %i quarter turns made with Math.cos', (quarters, shape, want) => {
      const map = asMap(turn((quarters * Math.PI) / 2, [HEIGHT, WIDTH], shape));
      for (const k of [0, 1, 3]) {
        const f = interp2d([0, 0], [HEIGHT - 1, WIDTH - 1], [1, 1], values, { k, outside: 'throw', backend });
        expect(largestGap(warp(f, shape, map), byPixel(shape, want))).toBe(0);
      }
    });
  },
);

describe.each(BACKENDS)('on %s', (backend) => {
  const dates = (days) => days.map((day) => new Date(Date.UTC(2024, 2, day)));

  test.each([
    ['even', dates([1, 2, 3])],
    ['uneven', dates([1, 2, 7])],
  ])('a constant time on a node of an %s axis is not blurred into the day before', (_, days) => {
    const f = interpn([days, [0, 1]], [Number.NaN, Number.NaN, 20, 20, 30, 30], { k: 1, backend });
    const results = warp(f, [200, 200], (row, column) => [days[1], Math.sin((row * column) / 4e4)]);
    expect(largestGap(results, new Float64Array(200 ** 2).fill(20))).toBeLessThan(1e-12);
  });

  test.each([1e19, -1e300, Infinity])('a sample at %d leaves its neighbours alone', (far) => {
    const longitudes = linspace(-180, 179, 360);
    for (const options of [{}, { wrap: 360 }]) {
      const f = interpn([longitudes], longitudes, { k: 1, backend, ...options });
      for (const pixel of [0, 127]) {
        const results = warp(f, [128], (index) => (index === pixel ? far : index));
        expect(largestGap(results.with(pixel, pixel), linspace(0, 127, 128))).toBeLessThan(1e-9);
      }
    }
  });

  test.each([0, -360, 720])('tolerance holds in the fine cells of an uneven axis, %i degrees away', (away) => {
    const list = [...linspace(0, 228, 115), ...linspace(230, 232, 201), ...linspace(234, 358, 63)];
    const f = interpn([list], list, { k: 1, wrap: 360, backend });
    for (const middle of linspace(236, 246, 11)) {
      const longitude = (column) => middle - 30 * Math.cos(column / 150);
      const want = byPixel([8, 256], (_, column) => longitude(column));
      const results = warp(f, [8, 256], (_, column) => longitude(column) + away);
      const inCells = (got, exact) => Math.abs(got - exact) / (exact > 230 && exact < 232 ? 0.01 : 2);
      expect(largestGap(results, want, inCells)).toBeLessThanOrEqual(0.01);
    }
  });

  test('undefined means no place', () => {
    const f = interp1d(0, 1, 1, [3, 3], { k: 1, backend });
    for (const tolerance of [undefined, 0]) {
      const results = warp(f, [60, 60], (row) => (row < 25 ? undefined : 0.5), { tolerance });
      expectSameBits(results, new Float64Array(3600).fill(3).fill(Number.NaN, 0, 25 * 60));
    }
  });
});

test('a map that no lattice fits is sampled little more than once for each pixel', () => {
  const f = interp1d(0, 100, 1, linspace(0, 100, 101), { k: 1 });
  const noise = (row, column) => 50 + 40 * Math.sin(row * column);
  let calls = 0;
  const results = warp(f, [300, 500], (row, column) => ++calls && noise(row, column));
  expect(largestGap(results, byPixel([300, 500], noise))).toBeLessThan(1e-9);
  expect(calls).toBeLessThan(1.05 * 300 * 500);
});

test('a perspective keeps its tolerance up to the horizon', () => {
  const f = interp1d(-500, 500, 1, linspace(-500, 500, 1001), { k: 1, outside: Number.NaN });
  const across = (row, column) =>
    row + 0.05 * column > 100.3 ? (40 * (column - 249.7)) / (row + 0.05 * column - 100.3) : Number.NaN;
  const want = byPixel([400, 500], across).map((x) => (Math.abs(x) > 500 ? Number.NaN : x));
  expect(largestGap(warp(f, [400, 500], across), want)).toBeLessThanOrEqual(0.01);
});

test('a function that gives Dates is as exact as one that gives numbers', () => {
  const second = (count) => new Date(Date.UTC(2024, 0, 1) + 1000 * count);
  const counts = Float64Array.from({ length: 120 }, (_, count) => count);
  expect(warp(interpn([Array.from(counts, second)], counts, { k: 1 }), [120], (i) => [second(i)])).toEqual(counts);
});

test('many turns from pixel to pixel are no constant', () => {
  const f = interp1d(0, 3, 1, [10, 20, 30], { k: 0, periodic: true });
  expect([...warp(f, [64], (i) => [500 * i]).subarray(0, 4)]).toEqual([10, 30, 20, 10]);
});
