import { interp1d, interp2d, interp3d, interpn, setThreads } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSame, expectSameBits, linspace, rough } from '../../support/grids.js';
import { stagesOf } from '../../support/simd-steps.js';
import { asFunction, gapToStored, pointByPoint } from './support.js';

setThreads(1);

const times = (factor, matrix) => matrix.map((row) => row.map((entry) => factor * entry));

function divided(matrix) {
  return (...pixel) => {
    const place = asFunction(matrix)(...pixel);
    const depth = place.pop();
    return depth > 0 ? place.map((coordinate) => coordinate / depth) : null;
  };
}

const SHAPE = [141, 203];
const TILT = [
  [0.213, 0.031, -3.17],
  [-0.047, 0.193, 1.31],
  [0.0031, -0.0013, 1],
];
const HORIZON = [TILT[0], TILT[1], [0.0113, 0.0037, -0.60104]];
const levels = (Type, length) => Type.from(rough(1, length, 0, 255));
const image = (values, options) => interp2d([0, 0], [29, 39], [1, 1], values, options);

describe.each([
  [
    'bytes',
    Uint8ClampedArray,
    (more) => image(levels(Uint8Array, 4800), { channels: 4, outside: Number.NaN, ...more }),
  ],
  ['the nearest float', Float32Array, (more) => image(levels(Float32Array, 1200), { k: 0, outside: 3, ...more })],
  ['holes', Float64Array, (more) => image(levels(Int16Array, 1200), { noData: 7, missing: 'reduce', k: 5, ...more })],
  [
    'untidy axes',
    Float64Array,
    (more) => interp2d([31.3, -2.1], [2.3, 9.9], [-1, 0.3], rough(1, 1200), { periodic: [false, true], ...more }),
  ],
  [
    'an uneven axis and a region',
    Float64Array,
    (more) =>
      interpn([linspace(0, 5, 30).map((x) => x * x), linspace(10, 23, 40)], rough(1, 1200), {
        wrap: [null, 17],
        outside: -1,
        ...more,
      }),
  ],
])('%s', (_, Type, make) => {
  test.each([
    ['a tilt', TILT],
    ['a horizon', HORIZON],
  ])('under %s has the results of f, and the same bits on both back ends', (_, matrix) => {
    const want = pointByPoint(make({}), SHAPE, (...pixel) => divided(matrix)(...pixel) ?? [Number.NaN, Number.NaN]);
    const [js, wasm] = BACKENDS.map((backend) =>
      warp(make({ backend }), SHAPE, matrix, { out: new Type(want.length) }),
    );
    expect(gapToStored(js, want)).toBeLessThan(1e-6);
    expectSameBits(wasm, js);
  });
});

const f = image(rough(1, 1200), { outside: Number.NaN });

test('a divisor of one sign may have either, also where it reaches 0', () => {
  expectSameBits(warp(f, SHAPE, times(-1, TILT)), warp(f, SHAPE, TILT));
  const line = interp1d(0, 8, 8, [0, 8], { k: 1 });
  const touching = [
    [0, 6],
    [1, 0],
  ];
  for (const sign of [1, -1]) expectSame(warp(line, [4], times(sign, touching)), [Number.NaN, 6, 3, 2]);
  expectSame(warp(line, [2], [touching[0], [0, 0]]), [Number.NaN, Number.NaN]);
});

test('a divisor that changes sign shows the side where it is positive', () => {
  const [ground, sky] = [1, -1].map((sign) => warp(image(rough(1, 1200)), SHAPE, times(sign, HORIZON)));
  expect(ground.every((result, at) => Number.isNaN(result) !== Number.isNaN(sky[at]))).toBe(true);
  expect([Number.isNaN(ground[0]), Number.isNaN(ground.at(-1))]).toEqual([true, false]);
});

test('a constant divisor is as exact as an affine matrix', () => {
  const affine = TILT.slice(0, 2);
  expectSameBits(warp(f, SHAPE, [...affine, [0, 0, 1]]), warp(f, SHAPE, affine));
  expectSameBits(warp(f, SHAPE, times(-4, [...affine, [0, 0, 1]])), warp(f, SHAPE, affine));
});

test.each([Number.NaN, 'throw'])('corners that are mapped to corners lose no border, with outside: %s', (outside) => {
  const rowsOf = (perRow, perColumn) => [
    [(2.9 * (1 + 0.0007 * 140)) / 140 + 0.1 * perRow, 0.1 * perColumn, 0.1],
    [0.7 * perRow, (3.9 * (1 + 0.0011 * 202)) / 202 + 0.7 * perColumn, 0.7],
    [perRow, perColumn, 1],
  ];
  const untidy = interp2d([0.1, 0.7], [3, 4.6], [0.1, 0.1], rough(1, 1200), { outside });
  expect(warp(untidy, SHAPE, rowsOf(0.0007, 0.0011)).some(Number.isNaN)).toBe(false);
});

test('a slice of a volume may be a perspective, and a time keeps its digits', () => {
  const volume = interp3d([0, 0, 0], [5, 6, 7], [1, 1, 1], rough(1, 6 * 7 * 8));
  const matrix = [[0.03, 0.01, 0.2], ...times(0.2, TILT.slice(0, 2)), TILT[2]];
  expectSame(warp(volume, SHAPE, matrix), pointByPoint(volume, SHAPE, divided(matrix)));
  const start = 2n ** 62n;
  const clock = interp1d(start, start + 1000n, 1000n, [0, 1000], { k: 1 });
  expectSame(
    warp(
      clock,
      [3],
      [
        [100, start + 1n],
        [0, 1],
      ],
    ),
    [1, 101, 201],
  );
});

test('a perspective is worked out in generated code, and goes through a pixel loop', () => {
  const bytes = image(levels(Uint8Array, 4800), { channels: 4, backend: 'wasm' });
  expect(stagesOf(() => warp(bytes, SHAPE, TILT, { out: new Uint8Array(4 * 141 * 203) }))).toEqual([
    'perspectiveCoordinates',
    'sumK3Channels4U8ToU8Lines',
  ]);
});

test.each([
  [[...TILT, TILT[2]], /a row for each axis of f \(2\), and one more for a perspective/],
  [[1, 0, 0], /Cut a flat list into rows/],
  [[TILT[0], TILT[1], [0, 1]], /map\[2\] must be 3 numbers/],
  [[TILT[0], TILT[1], [0, 0, new Date()]], /map\[2\]\[2\] must be a finite number/],
])('a bad matrix is refused: %#', (matrix, message) => {
  expect(() => warp(f, [2, 2], matrix)).toThrow(message);
});
