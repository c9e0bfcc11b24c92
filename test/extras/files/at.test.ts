// `load({ at })` gives what the whole grid gives there, and reads only the nodes that it needs.
import fc from 'fast-check';
import { interpn, monotone, smooth, spline } from 'fast-interp';
import { glsl } from 'fast-interp/shaders';
import { warp } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { zarrInMemory } from '../../support/files.js';
import { expectSame, linspace, random, tabulate, uniform } from '../../support/grids.js';

const AXES = [
  { name: 'time', list: linspace(0, 70, 8), units: 'hours since 1970-01-01' },
  { name: 'level', list: Float32Array.of(1000, 925.1, 850, 700, 500, 300) },
  { name: 'lat', list: linspace(40, 20, 9) },
  { name: 'lon', list: linspace(0, 324, 10), units: 'degrees_east' },
];
const HOUR = 3_600_000;
const LISTS = AXES.map(({ list }, axis) => (axis === 0 ? list.map((hours) => hours * HOUR) : list));
const SIZE = 8 * 6 * 9 * 10;
const stored = (seed) => Int16Array.from(uniform(seed, SIZE, 0, 99));

test('any axes can be taken out, with any order and linear method, in a window', async () => {
  const orders = fc.array(fc.constantFrom(0, 1, 3, 3), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 14 }),
    orders,
    fc.constantFrom(undefined, smooth, spline),
    fc.nat(1e6),
    async (bits, k, method, seed) => {
      const next = random(seed);
      const values = stored(seed);
      if (method !== spline) values[seed % SIZE] = -1;
      const { source } = await zarrInMemory(AXES, values, [3, 2, 4, 4], {
        _FillValue: -1,
        scale_factor: 0.5,
        add_offset: 3,
      });
      const options = { k, method, missing: 'propagate' };
      const whole = interpn(LISTS, values, {
        ...options,
        wrap: [null, null, null, 360],
        noData: -1,
        scale: 0.5,
        offset: 3,
      });
      const spans = LISTS.map((list, axis) => (axis === 3 ? [-50, 20] : [list[0], list.at(-1)]));
      const points = spans.map(([low, high], axis) =>
        (bits >> axis) & 1 ? low + (high - low) * next() : uniform(seed + axis, 30, low, high),
      );
      const at = Object.fromEntries(
        AXES.flatMap(({ name }, axis) => ((bits >> axis) & 1 ? [[name, points[axis]]] : [])),
      );
      const within = 'lon' in at || method === spline ? {} : { lon: spans[3] };
      const f = await source.load({ ...options, at, within });
      expectSame(f(...points.filter((each) => typeof each !== 'number')), whole(...points));
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 120 });
});

test('the named axes come first, which matters to monotone and to holes', async () => {
  const values = stored(3).map((value) => (value < 9 ? -1 : value));
  const { source } = await zarrInMemory(AXES, values, [3, 2, 4, 4], { _FillValue: -1 });
  const options = { method: monotone, missing: 'reduce' };
  const [time, ...others] = LISTS;
  const series = (node) => tabulate(8, (step) => values[(step * SIZE) / 8 + node]);
  const slice = tabulate(SIZE / 8, (node) => interpn([time], series(node), { ...options, noData: -1 })(33 * HOUR));
  const points = [uniform(1, 99, 300, 1000), uniform(2, 99, 20, 40), uniform(3, 99, 0, 360)];
  const f = await source.load({ ...options, at: { time: new Date(33 * HOUR) } });
  expectSame(f(...points), interpn(others, slice, { ...options, wrap: [null, null, 360] })(...points));
});

test('on a node only that node is read, and between nodes only the stencil', async () => {
  const { source, store } = await zarrInMemory(AXES, stored(1), [1, 1, 9, 10]);
  const chunksOf = async (options) => {
    store.reads.length = 0;
    await source.load(options);
    return store.reads.map((key) => key.slice(0, 3)).sort();
  };
  expect(await chunksOf({ at: { time: 20 * HOUR, level: 925.1 } })).toEqual(['2/1']);
  expect(await chunksOf({ at: { time: 25 * HOUR, level: 850 } })).toEqual(['1/2', '2/2', '3/2', '4/2']);
  expect(await chunksOf({ at: { time: 24 * HOUR, level: 600 }, k: [0, 1, 3, 3] })).toEqual(['2/3', '2/4']);
});

test('at a seam that is repeated, the column is the one that the whole grid reads', async () => {
  const axes = [AXES[2], { name: 'lon', list: linspace(0, 360, 5), units: 'degrees_east' }];
  const { source } = await zarrInMemory(
    axes,
    tabulate(45, (at) => (at % 5 === 4 ? Number.NaN : at)),
    [9, 1],
  );
  for (const lon of [360, -360]) expect((await source.load({ at: { lon } }))(37.5)).toBe(5);
});

test('the result is an interpolator that warp and glsl take', async () => {
  const values = stored(2);
  const { source } = await zarrInMemory(AXES, values, [3, 2, 4, 4]);
  const f = await source.load({ at: { time: 10 * HOUR, level: 850, lat: undefined } });
  const toNodes = [
    [-2.5, 0, 40],
    [0, 36, 0],
  ];
  expectSame(warp(f, [9, 10], toNodes), values.subarray(8 * 90, 9 * 90));
  expect(glsl(f).texture).toMatchObject({ width: 10, height: 9 });
});

test('a bad at is refused before anything is read, unless it is to be clamped', async () => {
  const values = stored(4);
  const { source, store } = await zarrInMemory(AXES, values, [3, 2, 4, 4]);
  for (const [options, message] of [
    [{ at: { depth: 1 } }, /no axis "depth"/],
    [{ at: { level: 1200 } }, /at.level is 1200.*from 1000 to 300/],
    [{ at: { level: [850, 500] } }, /at.level must be one coordinate/],
    [{ at: { lon: Infinity } }, /at.lon must be finite/],
    [{ at: { level: 850 }, within: { level: 850 } }, /both at and within/],
    [{ at: { time: 0, level: 850, lat: 30, lon: 0 } }, /use sample/],
    [{ at: 850 }, /at must be an object/],
  ]) {
    await expect(source.load(options)).rejects.toThrow(message);
  }
  expect(store.reads).toEqual([]);
  expect((await source.load({ at: { level: 1200 }, outside: 'clamp' }))(0, 40, 0)).toBeCloseTo(values[0], 9);
});
