// Mosaics, and the shapes and axes that must not fall back to slow paths.
import { interp1d, interp2d, setThreads } from 'fast-interp';
import { warp, warpAsync } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { BACKENDS, expectSameBits, rough } from '../../support/grids.js';
import { chunksOf, stagesOf } from '../../support/simd-steps.js';
import { asFunction, gapToStored, pointByPoint } from './support.js';

setThreads(1);

const SHAPE = [150, 170];
const TURN = [
  [0.41, 0.3, -20.1],
  [-0.3, 0.41, 20.3],
];
const image = (Type, { channels = 1, ...options }) =>
  interp2d([0, 0], [59, 59], [1, 1], Type.from(rough(1, 3600 * channels, 1, 200)), {
    k: 1,
    channels,
    outside: Number.NaN,
    backend: 'wasm',
    ...options,
  });

test.each([
  [
    'a matrix',
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
  ],
  ['no tolerance', (i, j) => [i, j], 0],
])("calls that overlap in one out with 'keep' lose no tile, under %s", async (_, map, tolerance) => {
  const tileAt = (left, level) =>
    interp2d([0, left], [700, left + 299], [700, 299], Array(4).fill(level), { k: 1, outside: Number.NaN });
  const out = new Uint8Array(700 * 700).fill(1);
  const calls = [tileAt(0, 10), tileAt(300, 20)].map((f) =>
    warpAsync(f, [700, 700], map, { out, background: 'keep', tolerance }),
  );
  await Promise.all(calls);
  expect(out.findIndex((level, at) => level !== [10, 20, 1][Math.floor((at % 700) / 300)])).toBe(-1);
});

test.each([
  [Uint8Array, { channels: 4 }],
  [Uint8Array, { channels: 3, k: 0 }],
  [Int16Array, { k: 3 }],
  [Uint8Array, { channels: 2, noData: 50 }],
  [Float32Array, { k: 3 }],
])("'keep' writes just the results that are not NaN, into a %o with %j", (Type, options) => {
  for (const map of [
    TURN,
    [
      [0.5, 0, -3],
      [0, -0.5, 70],
    ],
    [...TURN, [0.001, 0.002, 1]],
    asFunction(TURN),
  ]) {
    const doubles = warp(image(Type, options), SHAPE, map);
    const filled = warp(image(Type, options), SHAPE, map, { out: new Type(doubles.length), background: 0 });
    const want = filled.map((element, at) => (Number.isNaN(doubles[at]) ? 222 : element));
    for (const backend of BACKENDS) {
      const out = new Type(doubles.length).fill(222);
      expectSameBits(warp(image(Type, { ...options, backend }), SHAPE, map, { out, background: 'keep' }), want);
    }
  }
});

test("'keep' takes the pixel loop up to the rim", () => {
  const out = new Uint8Array(4 * 150 * 170);
  const call = () => warp(image(Uint8Array, { channels: 4 }), SHAPE, TURN, { out, background: 'keep' });
  expect(stagesOf(call)).toEqual(['sumK1Channels4U8ToU8Lines']);
});

test('last axes of one pixel are left out, but a function and a message still count them', () => {
  const f = image(Uint8Array, {});
  const deep = TURN.map(([a, b, c]) => [a, b, 9, c]);
  expect(chunksOf(() => warp(f, [...SHAPE, 1], deep))).toEqual(chunksOf(() => warp(f, SHAPE, TURN)));
  expectSameBits(warp(f, [...SHAPE, 1], deep), warp(f, SHAPE, TURN));
  expectSameBits(
    warp(f, [50, 1, 1], (i, j, k) => [i + j, 3 + k]),
    warp(f, [50], (i) => [i, 3]),
  );
  expect(() => warp(f, [5, 1, 1], () => 'here')).toThrow('At (0, 0, 0)');
  expect(() => warp(image(Uint8Array, { outside: 'throw' }), [61, 1], (i) => [i, 0])).toThrow('Pixel (60, 0)');
});

test.each([Number.NaN, 'clamp'])(
  'a matrix that goes round a region is turned in generated code, with outside: %s',
  (outside) => {
    const make = (backend) => image(Uint8Array, { wrap: [null, 63.3], outside, backend });
    const draw = (backend) => warp(make(backend), SHAPE, TURN, { out: new Uint8Array(150 * 170) });
    expect(gapToStored(draw('js'), pointByPoint(make('js'), SHAPE, asFunction(TURN)))).toBeLessThan(1e-6);
    expectSameBits(draw('wasm'), draw('js'));
    expect(stagesOf(() => draw('wasm')).sort()).toEqual([
      'affineCoordinates',
      'sumK1Channels1U8ToU8Lines',
      'turnCoordinates',
    ]);
  },
);

test('a long line is planned in batches, and a late refusal still leaves out as it was', async () => {
  const f = interp1d(0, 1, 1, [0, 200], { k: 1 });
  const length = 600_000;
  const out = new Uint8Array(length).fill(7);
  expect(() => warp(f, [length], (i) => (i > 599_000 ? 'late' : i / length), { out })).toThrow('late');
  expect(out.every((level) => level === 7)).toBe(true);

  let latestPlace = 0;
  let placeAtFirstResults = 0;
  const map = (i) => {
    latestPlace = i;
    return i / length;
  };
  const onProgress = () => {
    placeAtFirstResults ||= latestPlace;
  };
  await warpAsync(f, [length], map, { out, onProgress });
  expect(placeAtFirstResults).toBeLessThan(length / 2);
  expect(out.findIndex((level, i) => Math.abs(level - (200 * i) / length) > 0.501)).toBe(-1);
});
