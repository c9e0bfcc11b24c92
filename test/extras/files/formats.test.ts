// What files say, against how netCDF4, xarray and GDAL read them.
import { readFileSync } from 'node:fs';
import { monotone, spline } from 'fast-interp';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import { describe, expect, test } from 'vitest';
import { FILES, near, openFixture, zarrInMemory } from '../../support/files.js';
import { largestError, mesh } from '../../support/grids.js';

const readings = JSON.parse(readFileSync(`${FILES}readings.json`, 'utf8'));

describe.each(readings)('$file $variable $image', ({ file, variable, image, axes, values, pixel }) => {
  test('has the axes and the values that its own tool reads', async () => {
    const source = await openFixture(file, variable, image);
    const got = source.axes.map(({ name, coordinates }) => [name, [...coordinates]]);
    expect(got).toEqual(Object.entries(axes).map(([name, list]) => [name, near(list, 9)]));
    const nodes = mesh(Object.values(axes));
    expect([...(await source.load({ k: 0 }))(...nodes)]).toEqual(near(values));
    expect([...(await source.sample(nodes, { k: 0 }))]).toEqual(near(values));
    // The defaults keep each valid node. A longitude of 359.8 in single precision is off by about 1e-4 of its cell.
    const isSingle = source.axes.some(({ coordinates }) => coordinates instanceof Float32Array);
    const size = Math.max(...values.map(Math.abs));
    const results = await source.sample(nodes);
    expect(Array.from(results, Number.isNaN)).toEqual(values.map((value) => value === null));
    const errors = results.map((result, at) => (values[at] === null ? 0 : result - values[at]));
    expect(largestError(errors, () => 0)).toBeLessThan(isSingle ? 5e-4 * size : 5e-7);
  });

  if (!pixel) return;

  test('reaches to the edges of its pixels, and no further', async () => {
    const source = await openFixture(file, variable, image);
    const ys = (reach) => [axes.y[0] - reach * pixel[0], axes.y.at(-1) + reach * pixel[0]];
    const xs = [axes.x[0] - pixel[1] / 2, axes.x.at(-1) + pixel[1] / 2];
    const f = await source.load({ outside: 1e9 });
    for (const evaluate of [(points) => f(...points), (points) => source.sample(points, { outside: 1e9 })]) {
      expect(await evaluate([ys(0.5), xs])).not.toContain(1e9);
      expect(new Set(await evaluate([ys(0.51), xs]))).toEqual(new Set([1e9]));
    }
  });
});

describe.each(['classic.nc', 'hdf5.nc'])('in %s', (file) => {
  test('times take Dates, longitudes wrap, and k is lowered on short axes', async () => {
    const source = await openFixture(file, 'packed');
    expect(source.axes.map(({ units }) => units)).toEqual([
      'milliseconds since 1970-01-01',
      'degrees_north',
      'degrees_east',
    ]);
    const { values } = readings.find((each) => each.file === file && each.variable === 'packed');
    const point = [new Date('2000-01-01T06:00Z'), 10, -0.2];
    const f = await source.load({ within: { time: point[0], lon: [-0.2, -0.1] } });
    expect([f(...point), ...(await source.sample(point))]).toEqual(near([values[15], values[15]], 1));
    expect(f.kernel.k).toEqual([1, 1, 3]);
    expect((await source.load({ k: 5, method: monotone })).kernel.k).toBe(3);
    expect(f(point[0], 11, 0)).toBeNaN();
  });

  test('a calendar of 360 days keeps its numbers, and refuses Dates', async () => {
    const source = await openFixture(file, 'modelled');
    await expect(source.sample([[new Date()], 0])).rejects.toThrow(/model_time.*360_day/);
    await expect(source.load({ within: { model_time: [new Date(0), new Date()] } })).rejects.toThrow(/360_day/);
  });

  test("options take the place of the file's word", async () => {
    const source = await openFixture(file, 'bytes');
    const first = [source.axes[0].coordinates[0], [0, 1]];
    expect([...(await source.sample(first, { noData: -5, scale: 2 }))]).toEqual([-256, Number.NaN]);
    expect([...(await source.load({ noData: null, method: spline }))(...first)]).toEqual(near([-128, -5]));
  });

  test.each([
    ['bent', /curvilinear/],
    ['bent', /indices: \['\w+', '\w+'\].*invertPair/],
    ['label', /holds text/],
    ['pakced', /no variable "pakced".*variables are .*packed/],
  ])('%s is refused', (name, message) => expect(openFixture(file, name)).rejects.toThrow(message));
});

test('what cannot be placed, or is no file, is refused', async () => {
  await expect(openFixture('rotated.tif')).rejects.toThrow(/rotated/);
  await expect(openFixture('plain.tif')).rejects.toThrow(/no georeferencing/);
  await expect(openFixture('xarray.zarr', 'snow')).rejects.toThrow(/variables are .*rain/);
  await expect(openNetCDF(new Uint8Array(4), 'x')).rejects.toThrow(/NetCDFReader/);
  await expect(openGeoTIFF({ getImage() {} })).rejects.toThrow(/file.getImage/);
  await expect(openZarr(new Map(), 'x')).rejects.toThrow(/group of zarrita/);
});

test('a bad call is refused before anything is read', async () => {
  const axes = ['y', 'x'].map((name) => ({ name, list: Float64Array.of(0, 1, 2, 3) }));
  const { source, store } = await zarrInMemory(axes, new Float32Array(16), [2, 2]);
  for (const [call, message] of [
    [() => source.load({ within: { lat: [0, 1] } }), /no axis "lat". Its axes are y, x/],
    [() => source.load({ within: { x: [7, 9] } }), /within.x is \[7, 9\].*from 0 to 3/],
    [() => source.load({ within: { x: [0, 1, 2] } }), /two limits/],
    [() => source.load({ k: 2 }), /k must be one of/],
    [() => source.load({ channels: 2 }), /channels cannot be given/],
    [() => source.load(3), /options must be an object/],
    [() => source.sample([1]), /\[y, x\], got 1 entries/],
    [() => source.sample([[1], [1, 2]]), /same length/],
    [() => source.sample([1, ['a']]), /x\[0\] must be a number/],
    [() => source.sample([1, [1, 9]], { outside: 'throw' }), /Point 1 is outside.*"x"/],
    [() => source.sample([1, 1], { method: spline }), /sample cannot use spline/],
    [() => source.sample([1, 1], { cacheBytes: -1 }), /cacheBytes/],
    [() => source.sample([1, 1], { within: {} }), /Unknown option "within"/],
    [() => source.sample([1, 1], { signal: AbortSignal.abort() }), /aborted/],
  ]) {
    await expect(call()).rejects.toThrow(message);
  }
  expect(store.reads).toEqual([]);
});

test('in Zarr 3 only the attribute marks a hole, which xarray writes in base 64', async () => {
  const _FillValue = Buffer.from(Float64Array.of(-9.5).buffer).toString('base64');
  const axes = [{ name: 'x', list: Int32Array.of(0, 1, 2) }];
  const { source } = await zarrInMemory(axes, Float32Array.of(0, -9.5, 2), [2], { _FillValue });
  expect([...(await source.sample([[0, 1, 2]]))]).toEqual([0, Number.NaN, 2]);
});

test('a valid range in floats beside packed integers is in unpacked values', async () => {
  const attributes = { scale_factor: 0.5, add_offset: 200, valid_range: [185.5, 330.5] };
  const { source } = await zarrInMemory(
    [{ name: 'x', list: Int32Array.of(0, 1) }],
    Int16Array.of(10, 300),
    [2],
    attributes,
  );
  expect([...(await source.sample([[0, 1]]))]).toEqual([205, Number.NaN]);
});

test.each([
  ['seconds since 1992-10-8 15:15:42.5 -6:00', '1992-10-08T21:15:43.500Z'],
  ['Hours since 2001-02-03T04:05Z', '2001-02-03T05:05:00.000Z'],
  ['days since 1900-01-01 00:00:00 UTC', '1900-01-02T00:00:00.000Z'],
  ['min since 2000-01-01 00:00:00 +0530', '1999-12-31T18:31:00.000Z'],
  ['days since 1582-10-04', '1582-10-15T00:00:00.000Z'],
])('1 in %s is %s', async (units, time) => {
  const { source } = await zarrInMemory([{ name: 'time', list: Int32Array.of(1), units }], Float32Array.of(0), [1]);
  expect(new Date(source.axes[0].coordinates[0]).toISOString()).toBe(time);
});
