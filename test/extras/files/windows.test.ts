// A window of a file gives the results of the whole grid, and reads no more than it needs.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { interpn, monotone, smooth } from 'fast-interp';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openZarr } from 'fast-interp/zarr';
import { fromUrl } from 'geotiff';
import { expect, test } from 'vitest';
import * as zarr from 'zarrita';
import { FILES, KEEPS_BLOCKS, serveRanges, zarrInMemory } from '../../support/files.js';
import { expectSame, largestError, linspace, product, random, tabulate, uniform } from '../../support/grids.js';

const EAST = 'degrees_east';

/** Each kind gives a list as a file has it, and the coordinate at a share of the way along it. */
const KINDS = {
  tenths: (n) => ({ list: tabulate(n, (i) => 3 - 0.1 * i) }),
  single: (n) => ({ list: Float32Array.from({ length: n }, (_, i) => 40.2 + 0.1 * i) }),
  nearlyEven: (n) => ({ list: Float32Array.from({ length: n }, (_, i) => 40.2 + 0.1 * i + 1e-6 * i ** 3) }),
  levels: (n) => ({ list: tabulate(n, (i) => 1000 - 7 * i - i * i) }),
  globe: (n) => ({ list: tabulate(n, (i) => (360 * i) / n), units: EAST, span: [-400, 400] }),
  halos: (n) => ({ list: tabulate(n + 2, (i) => (360 * (i - 1)) / n), units: EAST, span: [-400, 400] }),
  unevenGlobe: (n) => ({
    list: tabulate(n, (i) => 180 - (360 * (i + (i % 3) / 4)) / n),
    units: EAST,
    span: [-400, 400],
  }),
  twoPieces: (n) => ({ list: tabulate(n, (i) => (i + 357) % 360).sort(), units: EAST, span: [-3, n - 4] }),
};

const axisSpec = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  count: fc.integer({ min: 4, max: 19 }),
  chunk: fc.integer({ min: 2, max: 8 }),
  k: fc.constantFrom(0, 1, 3, 3),
});
const optionSpec = fc.record({
  method: fc.constantFrom(undefined, smooth, monotone),
  missing: fc.constantFrom('reduce', 'propagate'),
  outside: fc.constantFrom(Number.NaN, 'clamp', -7),
  extrapolate: fc.constantFrom(0, 1.5),
});

test('sample and within agree with an interpolator of the whole grid', async () => {
  const specs = fc.array(axisSpec, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(specs, optionSpec, fc.nat(1e6), async (specs, drawn, seed) => {
    const next = random(seed);
    const axes = specs.map(({ kind, count }, axis) => ({ name: `x${axis}`, ...KINDS[kind](count) }));
    const size = product(axes.map(({ list }) => list.length));
    const values = Int16Array.from({ length: size }, () => (next() < 0.03 ? -1 : 99 * next()));
    const chunkShape = specs.map(({ chunk }) => chunk);
    const { source, store } = await zarrInMemory(axes, values, chunkShape, { _FillValue: -1, scale_factor: 0.5 });
    const options = { ...drawn, k: specs.map(({ k }) => k) };
    const wrap = axes.map(({ units }) => (units ? 360 : null));
    const whole = interpn(
      axes.map(({ list }) => list),
      values,
      { ...options, wrap, noData: -1, scale: 0.5 },
    );

    const along = ({ list, span = [list[0], list.at(-1)] }, share) => span[0] + share * (span[1] - span[0]);
    const onNode = ({ list }) => list[Math.floor(next() * list.length)];
    const points = axes.map((axis) => tabulate(60, (i) => (i % 4 ? along(axis, 1.3 * next() - 0.15) : onNode(axis))));
    points[0].set([Number.NaN, Infinity, -Infinity]);
    expectSame(await source.sample(points, { ...options, cacheBytes: 0 }), whole(...points));
    expect(new Set(store.reads).size).toBe(store.reads.length);

    const limits = axes.map((axis) => {
      const start = 0.8 * next();
      return [along(axis, start), along(axis, start + 0.2 * next())];
    });
    const part = await source.load({
      ...options,
      within: Object.fromEntries(limits.map((pair, at) => [`x${at}`, pair])),
    });
    const inside = limits.map(([from, to], axis) => Float64Array.of(from, to, ...uniform(seed + axis, 20, from, to)));
    expectSame(part(...inside), whole(...inside));
  });
  await fc.assert(property, { seed: 19, numRuns: 200 });
});

test('a few points outside leave the many others in their places', async () => {
  const axes = ['y', 'x'].map((name) => ({ name, list: linspace(0, 9, 10) }));
  const { source } = await zarrInMemory(axes, linspace(0, 99, 100), [4, 4]);
  const [ys, xs] = [uniform(1, 50_000, 0, 9), uniform(2, 50_000, 0, 9)];
  const expected = ys.map((y, i) => 10 * y + xs[i]);
  ys[10_000] = 12;
  expected[10_000] = -7;
  xs[30_000] = Number.NaN;
  expected[30_000] = Number.NaN;
  expectSame(await source.sample([ys, xs], { outside: -7 }), expected);
});

test('only the chunks of the stencils are read, also across the seam', async () => {
  const axes = [
    { name: 'lat', list: linspace(0, 39, 40) },
    { name: 'lon', list: linspace(0, 350, 36), units: EAST },
  ];
  const { source, store } = await zarrInMemory(axes, new Float32Array(40 * 36), [10, 6]);
  const chunksOf = async (call) => {
    store.reads.length = 0;
    await call();
    return store.reads.toSorted();
  };
  expect(await chunksOf(() => source.sample([[11, 17.9], 15]))).toEqual(['1/0']);
  expect(await chunksOf(() => source.sample([[18, 99], -5]))).toEqual(['1/0', '1/5', '2/0', '2/5']);
  expect(await chunksOf(() => source.load({ within: { lat: [17, 11], lon: [340, 20] } }))).toEqual(['1/0', '1/5']);
});

test('a window of a single precision axis reaches the end that was meant', async () => {
  const list = Float32Array.from({ length: 30 }, (_, i) => 40.2 + 0.1 * i);
  const { source } = await zarrInMemory([{ name: 'x', list }], linspace(0, 29, 30), [8]);
  expect((await source.load({ within: { x: [40.2, 40.5] } }))(40.2)).toBeCloseTo(0, 3);
});

/** 200,000 x 400,000 values, each its chunk's row. They are made up when they are asked for. */
async function hugeSource() {
  const metadata = new Map();
  await zarr.create(zarr.root(metadata).resolve('v'), { shape: [2e5, 4e5], chunkShape: [250, 250], dtype: 'uint16' });
  const state = { reads: [], running: 0, mostRunning: 0, failure: undefined };
  const get = async (key) => {
    if (!key.startsWith('/v/c/')) return metadata.get(key);
    state.reads.push(key);
    state.mostRunning = Math.max(state.mostRunning, ++state.running);
    await new Promise(setImmediate);
    state.running--;
    if (state.failure) throw state.failure;
    return new Uint8Array(new Uint16Array(250 * 250).fill(Number(key.split('/')[3])).buffer);
  };
  return { state, source: await openZarr(zarr.root({ get }), 'v') };
}

test('a huge array is sampled with each chunk read once, eight at a time', async () => {
  const { state, source } = await hugeSource();
  await expect(source.load()).rejects.toThrow(/too large.*within/);
  const shares = uniform(1, 5000, 0, 0.1);
  const [ys, xs, progress] = [shares.map((share) => 1e5 + 1e5 * share), shares.map((share) => 3e5 * share), []];
  const got = await source.sample([ys, xs], { k: 1, onProgress: (...report) => progress.push(report) });
  expect(largestError(got, (i) => Math.floor(ys[i] / 250) + Math.max(0, (ys[i] % 250) - 249))).toBeLessThan(1e-9);
  expect([new Set(state.reads).size, state.mostRunning]).toEqual([state.reads.length, 8]);
  expect([progress.length <= 101, progress.at(-1)]).toEqual([true, [5000, 5000]]);

  state.mostRunning = 0;
  await source.sample([ys.subarray(0, 50), xs.subarray(0, 50)], { cacheBytes: 4 * 250 * 250 * 2 });
  expect(state.mostRunning).toBe(2);
  expect((await source.load({ within: { dim_0: [600, 700], dim_1: 5 } }))(650, 5)).toBe(2);
});

test('a failed read or an abort rejects, and spoils no later call', async () => {
  const { state, source } = await hugeSource();
  const points = [linspace(100, 9100, 10), 100];
  state.failure = new Error('The network is down.');
  await expect(source.sample(points)).rejects.toBe(state.failure);
  await expect(source.load({ within: { dim_0: [0, 999], dim_1: 5 } })).rejects.toBe(state.failure);
  state.failure = undefined;
  const controller = new AbortController();
  const call = source.sample(points, { signal: controller.signal, onProgress: () => controller.abort('enough') });
  await expect(call).rejects.toBe('enough');
  expect([...(await source.sample(points))]).toEqual([...linspace(0, 36, 10)]);
});

test.skipIf(KEEPS_BLOCKS)('a tiled GeoTIFF is sampled through range requests', async () => {
  const bytes = readFileSync(`${FILES}tiled.tif`);
  const server = await serveRanges(bytes);
  const image = await (await fromUrl(server.url)).getImage();
  const source = await openGeoTIFF(image);
  const sizes = await image.getFileDirectory().loadValue('TileByteCounts');
  await image.getFileDirectory().loadValue('TileOffsets');
  server.sent = 0;
  // Row 40 and columns 60 to 70 lie in the tiles 9 and 10.
  const xs = linspace(60, 70, 21);
  const got = await source.sample([256 - 40.5, xs]);
  expect(largestError(got, (i) => 40 + xs[i] - 0.5)).toBeLessThan(1e-10);
  expect(server.sent).toBe(sizes[9] + sizes[10]);
  expect(server.sent).toBeLessThan(bytes.length / 20);
});
