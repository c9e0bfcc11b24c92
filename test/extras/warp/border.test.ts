// `margin`, `background`, and a `fill` that is also the `noData`.
import { interp1d, interp2d, interpn } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, rough } from '../../support/grids.js';
import { asFunction, byPixel, largestGap } from './support.js';

const NONE = Number.NaN;

/** Each gives the map and the options for one way through `warp`. */
const WAYS = [
  ['a matrix', (matrix, options) => [matrix, options]],
  ['a function', (matrix, options) => [asFunction(matrix), options]],
  ['a function at tolerance 0', (matrix, options) => [asFunction(matrix), { ...options, tolerance: 0 }]],
];

describe.each(BACKENDS.flatMap((backend) => WAYS.map((way) => [backend, ...way])))('on %s, %s', (backend, _, way) => {
  const run = (f, shape, matrix, options) => warp(f, shape, ...way(matrix, options));
  const line = (values, options) =>
    interp1d(0, values.length / (options.channels ?? 1) - 1, 1, values, { k: 1, backend, ...options });

  test('a margin of half a cell keeps every pixel of a doubled image', () => {
    const f = interp2d(
      [0, 0],
      [39, 49],
      [1, 1],
      byPixel([40, 50], (row, column) => 100 * row + column),
      {
        outside: 'throw',
        backend,
      },
    );
    const doubling = [
      [0.5, 0, -0.25],
      [0, 0.5, -0.25],
    ];
    const source = (pixel, last) => Math.min(Math.max(pixel / 2 - 0.25, 0), last);
    const want = byPixel([80, 100], (row, column) => 100 * source(row, 39) + source(column, 49));
    expect(largestGap(run(f, [80, 100], doubling, { margin: 0.5 }), want)).toBeLessThan(1e-9);
    expect(() => run(f, [80, 100], doubling, { margin: 0.2 })).toThrow('is outside the range');
  });

  test('a margin includes its end, and `outside` applies beyond it', () => {
    const results = run(line([10, 20], { outside: -1 }), [9], [[0.5, -1.5]], { margin: 1 });
    expect([...results]).toEqual([-1, 10, 10, 10, 15, 20, 20, 20, -1]);
  });

  test('a margin starts where extrapolation ends', () => {
    const results = run(line([10, 20], { outside: -1, extrapolate: 1 }), [8], [[1, -3]], { margin: 1 });
    expect([...results]).toEqual([-1, 0, 0, 10, 20, 30, 30, -1]);
  });

  test('a margin counts the cell at each end of an uneven axis, in either direction', () => {
    for (const list of [
      [0, 1, 5],
      [5, 1, 0],
    ]) {
      const f = interpn([list], list, { k: 1, outside: -1, backend });
      expect([...run(f, [11], [[1, -2]], { margin: 0.5 })]).toEqual([-1, -1, 0, 1, 2, 3, 4, 5, 5, 5, -1]);
    }
  });

  test('a margin does not change what f gives afterwards', () => {
    const f = line([10, 20], { outside: -1 });
    run(f, [9], [[0.5, -1.5]], { margin: 1 });
    expect([f(-0.5), ...run(f, [1], [[1, -0.5]])]).toEqual([-1, -1]);
  });

  test.each([Float64Array, Float32Array, Uint8ClampedArray, Int16Array, Uint32Array, BigInt64Array])(
    'a background replaces NaN in a %o',
    (Type) => {
      const f = line([1, 2, NONE, 4, 5, 6], { k: 0, channels: 2, outside: NONE });
      const painted = (options) => {
        const out = new Type(8).fill(Type === BigInt64Array ? 99n : 99);
        return Array.from(run(f, [4], [[1, 0]], { out, ...options }), Number);
      };
      expect(painted({ background: 7, fill: 9 })).toEqual([1, 2, 7, 4, 5, 6, 7, 7]);
      expect(painted({ background: Uint8Array.of(7, 8) })).toEqual([1, 2, 7, 4, 5, 6, 7, 8]);
      expect(painted({ background: 'keep', fill: 9 })).toEqual([1, 2, 99, 4, 5, 6, 99, 99]);
    },
  );

  test('a background leaves a number that `outside` gives', () => {
    const results = run(line([NONE, 2], { k: 0, outside: 5 }), [3], [[1, 0]], { background: 7 });
    expect([...results]).toEqual([7, 2, 5]);
  });

  test.each([2, 3, 4, 5])('a background follows an image that is %i pixels wide', (width) => {
    const f = interp2d([0, 0], [1, width - 1], [1, 1], Array(2 * width).fill(3), { k: 0, outside: NONE, backend });
    const alongTheTop = [
      [0, 0],
      [1, 0],
    ];
    expect([...run(f, [6], alongTheTop, { background: 7 })]).toEqual(Array(6).fill(7).fill(3, 0, width));
    const shifted = [
      [0.001, 0],
      [1, -0.25],
    ];
    expect([...run(f, [6], shifted, { background: 7 })]).toEqual(Array(6).fill(7).fill(3, 1, width));
  });

  test.each([Uint8ClampedArray, Float32Array])("'keep' makes a mosaic in a %o", (Type) => {
    const out = new Type(200 * 300).fill(1);
    const tiles = [
      [20, 30, 50],
      [90, 100, 60],
    ];
    for (const [top, left, level] of tiles) {
      const values = new Type(100 * 150).fill(level);
      const f = interp2d([top, left], [top + 99, left + 149], [1, 1], values, { k: 1, outside: NONE, backend });
      const same = [
        [1, 0, 0],
        [0, 1, 0],
      ];
      run(f, [200, 300], same, { out, background: 'keep' });
    }
    const levelAt = (row, column) =>
      tiles.findLast(([top, left]) => row >= top && row < top + 100 && column >= left && column < left + 150)?.[2] ?? 1;
    expectSameBits(out, byPixel([200, 300], levelAt));
  });

  test("'keep' can paint an image over itself", () => {
    const values = rough(1, 500);
    const want = values.map((value, index) => values[index - 100] ?? value);
    run(line(values, { k: 0, outside: NONE }), [500], [[1, -100]], { out: values, background: 'keep' });
    expectSameBits(values, want);
  });

  test.each([
    [Uint8Array, 0, [-30, -0.2, 0.4, 0.5, 0.6, 0, 2], [1, 1, 1, 1, 1, 0, 2]],
    [Uint8ClampedArray, 255, [300, 255.2, 254.6, 254.4, 255], [254, 254, 254, 254, 255]],
    [Int16Array, -9999, [-9999.5, -9999.3, -9998.7, -9998.4, -9999], [-10000, -10000, -9998, -9998, -9999]],
  ])('in a %o, no valid result becomes a fill of %i that is also noData', (Type, fill, values, want) => {
    const rounded = (options) => [
      ...run(line(values, { k: 0, ...options }), [want.length + 1], [[1, 0]], { out: new Type(want.length + 1), fill }),
    ];
    // The last pixel is outside, and so is no valid result.
    for (const outside of [NONE, fill]) expect(rounded({ noData: fill, outside })).toEqual([...want, fill]);
    expect(rounded({})[1]).toBe(fill);
  });
});

test.each([
  [{ margin: -1 }, /margin must be a finite number of cells, 0 or more/],
  [{ margin: Infinity }, /margin must be/],
  [{ margin: '1' }, /margin must be/],
  [{ background: 'white' }, /background must be a number, an array with one for each channel \(2\), or 'keep'/],
  [{ background: [1, 2, 3] }, /one for each channel \(2\)/],
  [{ background: [1, 256] }, /background\[1\] must be an integer from 0 to 255/],
  [{ background: NONE }, /background must be an integer/],
  [{ background: 'keep', out: undefined }, /needs the option out/],
])('%o is refused', (options, message) => {
  const f = interp1d(0, 1, 1, [1, 2, 3, 4], { k: 1, channels: 2 });
  const out = Uint8Array.of(77, 77);
  expect(() => warp(f, [1], [[1, 0]], { out, ...options })).toThrow(message);
  expect([...out]).toEqual([77, 77]);
});

test('a margin leaves a clamped point without a slope', () => {
  const slope = interp1d(0, 2, 1, [0, 10, 20], { k: 1 }).derivative(1);
  expect([...warp(slope, [4], [[1, -0.5]], { margin: 1 })]).toEqual([0, 10, 10, 0]);
});

test('a slope or an unpacked value may be 0, though a stored 0 is a hole', () => {
  const flat = (options) => interp1d(0, 1, 1, Int16Array.of(100, 100), { k: 1, noData: 0, ...options });
  for (const f of [flat().derivative(1), flat({ offset: -100 })]) {
    expect([...warp(f, [1], [[0, 0.5]], { out: new Int16Array(1) })]).toEqual([0]);
    expect([...warp(f, [1], [[0, 0.5]], { out: new Int16Array(1), fill: 0 })]).toEqual([1]);
  }
});

test.each([1 / 12, 0.05, 1 / 3])('a map over two turns meets every node of a region with cells of %f', (cell) => {
  const values = Array.from({ length: 101 }, (_, node) => node + 1);
  for (const first of [350, 235, -10]) {
    const f = interp1d(first, first + 100 * cell, cell, values, { k: 1, wrap: 360, outside: NONE });
    const pixels = warp(f, [Math.round(720 / cell)], [[cell, 0]]);
    expect(pixels.filter((pixel) => pixel > 0).sort()).toEqual(Float64Array.from([...values, ...values]).sort());
  }
});
