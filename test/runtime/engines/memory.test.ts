import { totalmem } from 'node:os';
import { interp1d, interp2d } from 'fast-interp';
import { expect, test } from 'vitest';
import { scenario } from '../../support/process.js';

test.concurrent.for(['givesBackSerial', 'givesBackThreaded'])(
  'a huge call takes one copy of the grid and gives it back (%s)',
  async (name, { expect }) => {
    const { extra, ...rest } = await scenario('memory', name);
    const gridMegabytes = 122;
    expect(extra).toBeGreaterThan(gridMegabytes / 2);
    expect(extra).toBeLessThan(gridMegabytes + 70);
    expect(rest).toEqual({ isGivenBack: true, worksAgain: true });
  },
);

test.concurrent.for([
  ['allGridsKept', 64],
  ['tooManyGrids', 64],
  ['tooManyBytes', 31],
])('snapshots that take turns are copied once or not at all (%s)', async ([name, kept], { expect }) => {
  expect(await scenario('memory', name)).toEqual({ settling: kept, settled: 0 });
});

test.concurrent('a large memory is dropped while small calls go on at its top', async ({ expect }) => {
  expect(await scenario('memory', 'smallCallsGoOn')).toBe(true);
});

test.concurrent('tens of thousands of live interpolators share one memory', async ({ expect }) => {
  expect(await scenario('memory', 'many')).toEqual({ isRight: true, memories: 1 });
});

test.concurrent('800 MB of dropped snapshots are reclaimed', async ({ expect }) => {
  const { webAssembly, ...rest } = await scenario('memory', 'droppedSnapshots', ['--expose-gc']);
  expect(webAssembly).toBeLessThanOrEqual(128);
  expect(rest).toEqual({ isRight: true, areReclaimed: true });
});

test.concurrent('a tile, a warp or a batch in one part of an 800 MB grid does not copy the grid', async ({
  expect,
}) => {
  const { length, webAssembly } = await scenario('memory', 'tile');
  expect(length).toBe(256 * 256);
  expect(webAssembly).toBeLessThan(32);
});

test.concurrent('a 32 MB volume of 16-bit integers is widened neither in its snapshot nor in its copy', async ({
  expect,
}) => {
  const { result, ...megabytes } = await scenario('memory', 'volume');
  expect(result).toBe(3);
  for (const each of Object.values(megabytes)) expect(Math.abs(each - 32)).toBeLessThan(8);
});

test.concurrent('a grid too large for WebAssembly memory still works', async ({ expect }) => {
  expect(await scenario('memory', 'tooLarge', ['--wasm-max-mem-pages=256'])).toEqual({
    isRight: true,
    message: expect.stringMatching(/backend: 'wasm' cannot run this call/),
    isUntouched: true,
  });
});

test.concurrent('one point a call allocates nothing, after other orders and array types too', async ({ expect }) => {
  // Compiling on the main thread makes the steady state come at a fixed time. One boxed number would be 12 or 16 bytes.
  const flags = [
    '--expose-gc',
    '--no-concurrent-recompilation',
    '--no-concurrent-osr',
    '--min-semi-space-size=64',
    '--max-semi-space-size=64',
  ];
  expect(await scenario('memory', 'bytesPerPoint', flags)).toBeLessThan(1);
});

test.skipIf(totalmem() < 12e9)('a grid of 2^31 - 1 values works to its last node', () => {
  // Pages that are never touched take no memory.
  const values = new Float32Array(2 ** 31 - 1);
  const last = values.length - 1;
  values.set([1, 2, 3, 4], last - 3);
  expect([...interp1d(0, last, 1, values)([last - 0.5, Infinity])]).toEqual([3.5, 4]);
  expect(interp1d(0, last + 1, 1, values, { k: 1, periodic: true })(-0.5)).toBe(2);
  const f = interp2d([0, 0], [1, 2 ** 30 - 2], [1, 1], values.subarray(1), { k: 1 });
  expect([...f.onGrid([0.5, 1], [2 ** 30 - 2.5, 2 ** 30])]).toEqual([1.75, 2, 3.5, 4]);
});
