import { interp2d, setSerialCutoff, setThreads } from 'fast-interp';
import { warp, warpAsync } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { expectSameBits, rough, uniform } from '../../support/grids.js';
import { scenario } from '../../support/process.js';
import { onThreads } from '../../support/workers.js';
import { globe } from './support.js';

const SAME = [
  [1, 0, 0],
  [0, 1, 0],
];
const square = (options) => interp2d([0, 0], [9, 9], [1, 1], rough(1, 100), options);

test.each([
  [[square(), 4, SAME], /shape must be an array of 1 to 3 lengths/],
  [[square(), [2, 2, 2, 2], SAME], /shape must be an array of 1 to 3 lengths/],
  [[square(), [2, 1.5], SAME], /shape\[1\] must be an integer of 0 or more/],
  [[square(), [1e6, 1e6], SAME], /The result/],
  [[square(), [20, 20], [[1, 0, 0]]], /a row for each axis of f \(2\)/],
  [[square(), [20, 20], [SAME[0], [1, 0]]], /map\[1\] must be 3 numbers/],
  [[square(), [20, 20], [SAME[0], [0, Number.NaN, 0]]], /map\[1\]\[1\] must be a finite number/],
  [[square(), [20, 20], 'turn'], /map must be a matrix/],
  [[square(), [20, 20], (i, j) => (i > 18 ? [i] : [i, j])], /a coordinate for each axis of f \(2\)/],
  [[square(), [20, 20], () => 'here'], /it gave the string "here"/],
  [[square(), [20, 21], SAME], /out must be of length 420/],
  [[square({ outside: 'throw' }), [20, 20], SAME], /Pixel \(0, 10\) is outside the range on axis 1/],
  [[square({ outside: 'throw' }), [20, 20], (i, j) => [i / 2, j / 3]], /Pixel \(19, 0\) is outside/],
  [[square(), [20, 20], SAME, { tolerance: -1 }], /tolerance must be/],
  [[square(), [20, 20], SAME, { fill: 256 }], /fill must be an integer from 0 to 255/],
  [[square(), [20, 20], SAME, { tolerence: 1 }], /tolerence/],
  [[Math.sin, [20, 20], SAME], /f must be an interpolator/],
])('bad input is refused before anything is written: %#', async ([f, shape, map, options], message) => {
  const out = new Uint8Array(400).fill(77);
  expect(() => warp(f, shape, map, { out, ...options })).toThrow(message);
  await expect(warpAsync(f, shape, map, { out, ...options })).rejects.toThrow(message);
  expect(out).toEqual(new Uint8Array(400).fill(77));
});

const world = (backend) =>
  interp2d([-90, -180], [90, 180], [1, 1], rough(2, 181 * 360 * 2), { periodic: [false, true], channels: 2, backend });

test.each([
  ['a function', globe(500, 30, 170)],
  [
    'a matrix',
    [
      [0.3, 0.1, -95],
      [-0.1, 0.9, 0],
    ],
  ],
])('threads and warpAsync give the bits of JavaScript for %s', async (_, map) => {
  const want = warp(world('js'), [500, 500], map, { out: new Float32Array(5e5) });
  setThreads(3);
  setSerialCutoff(2, 0);
  await onThreads(3, async () => {
    const progress = [];
    const onProgress = (done, total) => progress.push([done, total]);
    expectSameBits(await warpAsync(world('wasm'), [500, 500], map, { out: new Float32Array(5e5), onProgress }), want);
    expect(progress.at(-1)).toEqual([250_000, 250_000]);
  });
  await onThreads(3, () => expectSameBits(warp(world('wasm'), [500, 500], map, { out: new Float32Array(5e5) }), want));
  setThreads(1);
});

test.each(['picture', 'mosaic', 'holes'])('workers run chunks of a %s, and change no bit', async (name) => {
  expect(await scenario('warp', name)).toEqual({ isRight: true, haveWorkersRun: true });
});

test('warpAsync stops at an abort', async () => {
  const controller = new AbortController();
  let latest = 0;
  const onProgress = (done) => {
    latest = done;
    controller.abort(new Error('Enough.'));
  };
  const call = warpAsync(world('auto'), [2000, 2000], SAME, { signal: controller.signal, onProgress });
  await expect(call).rejects.toThrow('Enough.');
  expect(latest).toBeLessThan(2000 ** 2);
});

// These grids are large enough for SIMD code to get just a window of them.
test.each([
  ['in a corner', {}, [-3, 690]],
  ['round the ends', { periodic: true }, [-20, 1390]],
  ['with holes', { noData: 0.25, missing: 'reduce', k: 5, outside: 2 }, [300, -10]],
  ['at k=0', { k: 0 }, [660, 350]],
])('a window %s changes no bit of a warp or of a batch', (_, options, [top, left]) => {
  const last = options.periodic ? 700 : 699;
  const make = (backend) => interp2d([0, 0], [last, last], [1, 1], rough(3, 700 ** 2), { ...options, backend });
  const matrix = [
    [0.4, 0.1, top],
    [-0.1, 0.4, left],
  ];
  expectSameBits(warp(make('wasm'), [99, 101], matrix), warp(make('js'), [99, 101], matrix));
  const points = [top, left].map((start, axis) => uniform(axis, 5001, start, start + 50));
  points[0][17] = Number.NaN;
  expectSameBits(make('wasm')(...points), make('js')(...points));
});
