// Objects from the packages that people read their data with.
import { Float16Array } from '@petamoriken/float16';
import stdlibArray from '@stdlib/ndarray-base-ctor';
import '@tensorflow/tfjs-backend-cpu';
import { tensor } from '@tensorflow/tfjs-core';
import * as arrow from 'apache-arrow';
import { interp1d, interp2d, interpn } from 'fast-interp';
import { fromArrayBuffer, writeArrayBuffer } from 'geotiff';
import { dump, load } from 'npyjs';
import { expect, test } from 'vitest';
import * as zarr from 'zarrita';
import { expectSameBits, rough, uniform } from '../../support/grids.js';

const clean = rough(1, 20, 1, 200).map(Math.round);
const make = (values, options) => interp2d([0, 0], [3, 4], [1, 1], values, options);
const points = [uniform(2, 40, 0, 3), uniform(3, 40, 0, 4)];
const want = make(clean)(...points);
const byColumn = clean.map((_, i) => clean[(i % 4) * 5 + (i >> 2)]);
const vector = (data, Type) => arrow.vectorFromArray([...data], new Type());

async function throughZarr(data) {
  const array = await zarr.create(zarr.root(new Map()), { shape: [1, 4, 5], chunkShape: [1, 2, 2], dtype: 'float64' });
  await zarr.set(array, null, { data, shape: [1, 4, 5], stride: [20, 5, 1] });
  return zarr.get(array);
}

test.each(
  Object.entries({
    'a stdlib ndarray': () => stdlibArray('float64', clean, [4, 5], [5, 1], 0, 'row-major'),
    'a column-major one': () => stdlibArray('float64', byColumn, [4, 5], [1, 4], 0, 'column-major'),
    'a reversed one': () => stdlibArray('generic', [...clean].reverse(), [4, 5], [-5, -1], 19, 'row-major'),
    'an Arrow vector': () => vector(clean, arrow.Float32),
    'an Arrow vector of half floats': () => vector(clean, arrow.Float16),
    'an Arrow vector in chunks': () =>
      vector([0, ...clean.slice(0, 7)], arrow.Int16)
        .concat(vector(clean.slice(7), arrow.Int16))
        .slice(1),
    'rows of Arrow vectors': () => [0, 5, 10, 15].map((at) => vector(clean.slice(at, at + 5), arrow.Float64)),
    'a Float16Array': () => new Float16Array(clean),
    'a shaped Float16Array': () => ({ data: new Float16Array(clean), shape: [4, 5] }),
    'a Zarr chunk': () => throughZarr(clean),
  }),
)('%s serves as values and as points', async (_, read) => {
  expectSameBits(make(await read())(...points), want);
  const line = interp1d(0, 200, 50, [0, 1, 4, 9, 16]);
  expectSameBits(line(await read(), new Float64Array(20)), line(clean));
});

test("Arrow's nulls are missing, and its times are coordinates", () => {
  const times = vector(
    [0, 1000, 3000].map((ms) => new Date(1.7e12 + ms)),
    arrow.TimestampMillisecond,
  );
  const f = interpn([times], vector([2, 4, null], arrow.Float64), { k: 1 });
  expect([...f(vector([1.7e12 + 500, 1.7e12 + 2000, null], arrow.Float64))]).toEqual([3, Number.NaN, Number.NaN]);
});

test('a marker in a Float16Array has been rounded like the values', () => {
  expect(interp1d(0, 1, 1, Float16Array.of(1, -9999), { k: 0, noData: -9999 })(1)).toBeNaN();
});

test("geotiff's bands and its answer for no marker are read", async () => {
  const pixels = Uint8Array.from({ length: 60 }, (_, i) => clean[Math.floor(i / 3)] + (i % 3));
  const image = await (await fromArrayBuffer(await writeArrayBuffer(pixels, { width: 5, height: 4 }))).getImage();
  const bands = make(await image.readRasters(), { channels: 3, planar: true, noData: image.getGDALNoData() });
  expectSameBits(bands(...points), make(pixels, { channels: 3 })(...points));
  expectSameBits(make(await image.readRasters({ samples: [0] }))(...points), want);
});

test('a tensor is refused with what to pass', async () => {
  const t = tensor([...clean], [4, 5]);
  expect(() => make(t)).toThrow('{ data: await t.data(), shape: t.shape }');
  expectSameBits(make({ data: await t.data(), shape: t.shape })(...points), want);
});

test.each(['c8', 'c16'])("npyjs's complex type %s is two channels", async (dtype) => {
  const parts = [...clean].flatMap((real) => [real, -real]);
  const array = await load(dump(parts, [4, 5], { dtype }));
  const both = make(parts, { channels: 2 })(...points);
  expectSameBits(make(array, { channels: 2 })(...points), both);
  const data = Float64Array.from([...byColumn].flatMap((real) => [real, -real]));
  expectSameBits(make({ ...array, data, fortranOrder: true }, { channels: 2 })(...points), both);
  expect(() => make(array)).toThrow('channels: 2');
});
