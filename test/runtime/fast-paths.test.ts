// A fast path gives the same bits as the general one, so only these tests tell that it is taken.
import { interp2d, interpn, setThreads } from 'fast-interp';
import { expect, test } from 'vitest';
import { functionsOf } from '../support/calls.js';
import { linspace, uniform } from '../support/grids.js';
import { stagesOf } from '../support/simd-steps.js';

setThreads(1);

const square = (side, options = {}) =>
  interp2d(
    [0, 0],
    [1, 1],
    Array(2).fill(1 / (side - 1)),
    new Float64Array(side ** 2 * (options.channels ?? 1)),
    options,
  );
const scattered = (count, end = 1) => [1, 2].map((seed) => uniform(seed, count, 0, end));
const SIMD = { backend: 'wasm' };

test('a long batch takes one SIMD kernel without being told to, and a short one takes none', () => {
  expect(stagesOf(() => square(50)(...scattered(1e6)))).toEqual(['interp2dK3BoundedBounded']);
  expect(stagesOf(() => square(50)(...scattered(8)))).toEqual([]);
});

test('a single point and a few flat ones are not read as a general batch', async () => {
  const f = square(50);
  const [xs, ys] = scattered(8);
  expect(await functionsOf(() => f({ data: xs, shape: [8] }, 0.5))).toContain('readPoints');
  expect(await functionsOf(() => f(xs, ys))).not.toContain('readPoints');
  expect(await functionsOf(() => f(0.5, 0.5))).not.toContain('readPoints');
});

test('JavaScript sorts scattered points on a grid beyond the cache', async () => {
  const call = (side) => () => square(side, { k: 5, backend: 'js' })(...scattered(100_000));
  expect(await functionsOf(call(700))).toContain('sortedByBucket');
  expect(await functionsOf(call(100))).not.toContain('sortedByBucket');
});

test('points in a corner of a large grid need only a window of it', () => {
  const f = square(2000, SIMD);
  expect(stagesOf(() => f(...scattered(5000, 0.02)))).toContain('enterWindow');
  expect(stagesOf(() => f(...scattered(5000)))).not.toContain('enterWindow');
});

test('channels and a gradient are each summed in one step', () => {
  const sumsOf = (call) => stagesOf(call).filter((name) => !/^(locate|weigh)/.test(name));
  expect(sumsOf(() => square(50, { ...SIMD, channels: 3 })(...scattered(99)))).toEqual(['contract2dK3Channels3']);
  expect(sumsOf(() => square(50, SIMD).valueAndGradient(...scattered(99)))).toHaveLength(1);
});

test('uneven axes have unrolled weights', () => {
  const list = linspace(0, 1, 20).map((x) => x * x);
  const stages = stagesOf(() => interpn([list, list], new Float64Array(400), SIMD)(...scattered(99)));
  expect(stages).toContain('weighUnevenK3');
  expect(stages).not.toContain('weighInLoop');
});

test('SIMD code rounds results to the integers of `out`', () => {
  expect(stagesOf(() => square(50, SIMD)(...scattered(99), new Uint8Array(99)))).toContain('narrowToU8');
});
