// SIMD code has loops of its own for images. They give the bits of JavaScript, and the results of `f`.
import { interp2d } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, uniform } from '../../support/grids.js';
import { asFunction, gapToStored, largestGap, pointByPoint } from './support.js';

const [HEIGHT, WIDTH] = [31, 45];
const SHAPE = [53, 67];

const SLANTED = [
  [0.7312, -0.3841, 7.213],
  [0.3953, 0.8127, -13.371],
];
const MAPS = {
  'a turn': SLANTED,
  'a mirrored zoom': [
    [0.6513, 0, -2.117],
    [0, -0.7371, 46.309],
  ],
  'a transposition': [
    [0, 0.5, -1],
    [1, 0, -3],
  ],
  'a slant far beyond the image': [
    [31.013, -24.507, 3.301],
    [-0.613, 1.117, 4.103],
  ],
  'a bend inside the image': (row, column) => [
    8.000031 + row / 4 + column ** 2 / 1e4,
    9.000037 + column / 3 - row ** 3 / 1e5,
  ],
  'a bend across its rim': (row, column) => [row - 9.013 + column ** 2 / 997, column - 7.017 - row ** 3 / 1e5],
};
const OPTIONS = [{ outside: 'clamp' }, { outside: 7 }, { outside: Number.NaN, extrapolate: 1 }, { interiorOnly: true }];

describe.each([
  [Float64Array, 1, Float64Array],
  [Float32Array, 1, Float64Array],
  [Float32Array, 1, Float32Array],
  [Float32Array, 2, Float32Array],
  [Float32Array, 1, Uint8Array],
  [Int16Array, 1, Int16Array],
  [Uint16Array, 1, Uint16Array],
  [Uint16Array, 3, Uint16Array],
  [Uint8Array, 1, Uint8Array],
  [Uint8Array, 3, Uint8Array],
  [Uint8ClampedArray, 4, Uint8ClampedArray],
])('%o with %i channels into %o', (Type, channels, Out) => {
  // Integers wrap round, so they take their type's whole range, and a cubic overshoots it.
  const values = new Type(uniform(1, HEIGHT * WIDTH * channels, -1e5, 1e5).map(Math.round));

  test.each([0, 1, 3])('at k=%i', (k) => {
    for (const options of OPTIONS) {
      const [js, wasm] = BACKENDS.map((backend) =>
        interp2d([0, 0], [HEIGHT - 1, WIDTH - 1], [1, 1], values, { k, channels, backend, ...options }),
      );
      for (const [name, map] of Object.entries(MAPS)) {
        const want = pointByPoint(js, SHAPE, Array.isArray(map) ? asFunction(map) : map);
        const [first, second] = [js, wasm].map((f) => warp(f, SHAPE, map, { out: new Out(want.length), fill: 3 }));
        expectSameBits(second, first);
        expect(gapToStored(second, want, 3), name).toBeLessThan(1e-5);
      }
    }
  });
});

test.each([0, 1, 3])('a periodic image is turned across its seams at k=%i', (k) => {
  const values = uniform(2, HEIGHT * WIDTH);
  const [js, wasm] = BACKENDS.map((backend) =>
    interp2d([0, 0], [HEIGHT, WIDTH], [1, 1], values, { k, periodic: true, backend }),
  );
  for (const scale of [0.02, 0.3, 1]) {
    for (const away of [0, -3 * HEIGHT * WIDTH]) {
      const matrix = SLANTED.map(([down, across, constant]) => [scale * down, scale * across, constant + away]);
      const results = warp(wasm, SHAPE, matrix);
      expectSameBits(results, warp(js, SHAPE, matrix));
      expect(largestGap(results, pointByPoint(js, SHAPE, asFunction(matrix)))).toBeLessThan(1e-9);
    }
  }
});

test.each([[[1, 1]], [[1, 5000]], [[3001, 1]], [[4097]], [[3, 5, 7]]])('an image of bytes is cut to %j', (shape) => {
  const values = new Uint8Array(uniform(3, 3 * HEIGHT * WIDTH, 0, 256));
  const f = interp2d([0, 0], [HEIGHT - 1, WIDTH - 1], [1, 1], values, { channels: 3, outside: 9, backend: 'wasm' });
  const matrix = [0, 1].map((axis) => [...shape.map((length, along) => (17.3 + 11 * axis + along) / length), 0.37]);
  const want = pointByPoint(f, shape, asFunction(matrix));
  expect(gapToStored(warp(f, shape, matrix, { out: new Uint8Array(want.length) }), want)).toBeLessThan(1e-9);
});
