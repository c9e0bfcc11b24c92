// A fast path gives the same bits as the general one, so only these tests tell that it is taken.
import { readFileSync } from 'node:fs';
import { interp2d, setThreads } from 'fast-interp';
import { invert, invertPair } from 'fast-interp/invert';
import { openNetCDF } from 'fast-interp/netcdf';
import { glsl } from 'fast-interp/shaders';
import { warp } from 'fast-interp/warp';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, test } from 'vitest';
import { functionsOf } from '../support/calls.js';
import { tabulate, uniform } from '../support/grids.js';
import { ROOT } from '../support/process.js';
import { chunksOf, stagesOf } from '../support/simd-steps.js';

setThreads(1);

const SIDE = 60;
const gridOf = (values, options) => interp2d([0, 0], [SIDE - 1, SIDE - 1], [1, 1], values, options);
const tableOf = (valueAt) => tabulate(SIDE ** 2, (at) => valueAt(Math.floor(at / SIDE), at % SIDE));

describe('warp', () => {
  const SHAPE = [70, 80];
  const TURN = [
    [0.5, 0.1, 5],
    [-0.1, 0.5, 15],
  ];
  const image = (Type, { channels = 1, ...options }) =>
    gridOf(new Type(channels * SIDE ** 2), { backend: 'wasm', channels, ...options });
  const stagesInto = (Out, f, channels = 1, map = TURN) =>
    stagesOf(() => warp(f, SHAPE, map, { out: new Out(channels * 70 * 80) }));

  test.each([
    [Float64Array, 1, 'F64'],
    [Float32Array, 1, 'F32'],
    [Int16Array, 1, 'I16'],
    [Uint16Array, 1, 'U16'],
    [Uint8Array, 1, 'U8'],
    [Uint8Array, 3, 'U8'],
    [Uint8ClampedArray, 4, 'U8'],
  ])('takes one pixel loop for a turned %o of %i channels', (Type, channels, type) => {
    for (const k of [1, 3]) {
      const loop = `sumK${k}Channels${channels}${type}To${type}Lines`;
      expect(stagesInto(Type, image(Type, { k, channels }), channels)).toEqual([loop]);
    }
  });

  test('only copies pixels at k=0', () => {
    expect(stagesInto(Uint8Array, image(Uint8Array, { k: 0, channels: 4 }), 4)).toEqual(['copyLines']);
  });

  test('takes the pixel loop after the lattice of a function', () => {
    const bend = (row, column) => [5 + row / 2 + column ** 2 / 1e3, 5 + column / 2];
    expect(stagesInto(Float32Array, image(Float32Array, {}), 1, bend)).toContain('sumK3Channels1F32ToF32Lines');
  });

  test('tests no pixel of a box that lies inside, and evaluates none of one that lies outside', () => {
    const f = image(Float64Array, { k: 5, outside: -1 });
    const movedBy = (rows) => [[0.5, 0.1, rows], TURN[1]];
    const testsOutside = (rows) => stagesInto(Float64Array, f, 1, movedBy(rows)).some((name) => /outside/i.test(name));
    expect([testsOutside(5), testsOutside(-5)]).toEqual([false, true]);
    expect(chunksOf(() => warp(f, SHAPE, movedBy(-500)))).toEqual([]);
  });
});

test('sample fills a window around many points, and keeps the stencils of a few', async () => {
  const file = new NetCDFReader(readFileSync(`${ROOT}examples/data/ocean.nc`));
  const source = await openNetCDF(file, 'lat', { indices: true });
  const kindsOfTask = async (count) => {
    const run = await functionsOf(() => source.sample([uniform(1, count, 0, 9), uniform(2, count, 0, 9)]));
    return run.filter((name) => name === 'windowTask' || name === 'evaluatePoint');
  };
  expect(await kindsOfTask(20_000)).toEqual(['windowTask']);
  expect(await kindsOfTask(5)).toEqual(['evaluatePoint']);
});

test('a shader gets values without holes as a plain copy', async () => {
  const values = new Float32Array(SIDE ** 2);
  expect(await functionsOf(() => glsl(gridOf(values)))).not.toContain('writeChannel');
  expect(await functionsOf(() => glsl(gridOf(values.with(7, Number.NaN))))).toContain('writeChannel');
});

test('invertPair walks to the places of a smooth grid, and lists cells only for one that is not covered', async () => {
  const locate = invertPair(gridOf(tableOf((row, column) => row + column / 3)), gridOf(tableOf((_, column) => column)));
  expect(await functionsOf(() => locate(uniform(1, 999, 25, 50), uniform(2, 999, 5, 50)))).not.toContain(
    'eachCellAround',
  );
  expect(await functionsOf(() => locate(1, 50))).toContain('eachCellAround');
});

test("invert bisects beside a line that has only holes, also under 'reduce'", async () => {
  const levels = tableOf((level, column) => (column === 9 ? Number.NaN : level));
  const levelAt = invert(gridOf(levels, { k: 1, missing: 'reduce' }));
  expect(await functionsOf(() => expect(levelAt(40.5, 3)).toBe(40.5))).toContain('bisect');
});
