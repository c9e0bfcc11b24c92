// A whole GeoTIFF file, with its mask, alpha band and overviews, against GDAL's reading of each level.
import { readFileSync } from 'node:fs';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { fromUrl } from 'geotiff';
import { expect, test } from 'vitest';
import { KEEPS_BLOCKS, near, readJson, SERIES, serveRanges, tiffAt, valuesAtNodes } from '../../support/files.js';

const expected = readJson(`${SERIES}expected.json`);
const open = async (name, options) => openGeoTIFF(await tiffAt(SERIES + name), options);

test.each([
  ['masked.tif', undefined, 0],
  ['masked.tif', 59, 0],
  ['masked.tif', 60, 1],
  ['masked.tif', 106, 1],
  ['masked.tif', Infinity, 2],
  ['later.tif', 330, 1],
  ['colours.tif', 0, 0],
  ['colours.tif', 60, 1],
  ['grey.tif', 60, 0],
])('%s with a spacing of %s has the values and holes of level %i', async (name, spacing, level) => {
  const { y, x, values } = expected[name][level];
  expect(await valuesAtNodes(await open(name), { spacing }, [y, x])).toEqual(near(values));
});

test('the alpha band is no channel of the file, but one of its image', async () => {
  const file = await tiffAt(`${SERIES}grey.tif`);
  const { y, x } = expected['grey.tif'][0];
  expect((await (await openGeoTIFF(file)).load())(y[0], x[0])).toBeTypeOf('number');
  expect((await (await openGeoTIFF(await file.getImage())).load())(y[0], x[0])).toHaveLength(2);
});

test('a mask stays when noData is given, and within finds the pixels of an overview', async () => {
  const { y, x, values } = expected['masked.tif'][1];
  const within = { y: [y[1], y[4]], x: [x[3], x[6]] };
  const f = await (await open('masked.tif')).load({ spacing: 60, noData: values[14], within });
  expect([f(y[1], x[3]), f(y[3], x[5]), f(y[1], x[4])]).toEqual(near([null, null, values[15]]));
});

test("with indices, an overview is placed among the full image's pixels", async () => {
  const { y, x, values } = expected['masked.tif'][2];
  const lists = [y.map((north) => (5e6 - north) / 30 - 0.5), x.map((east) => (east - 5e5) / 30 - 0.5)];
  expect(await valuesAtNodes(await open('masked.tif', { indices: true }), { spacing: 4 }, lists)).toEqual(near(values));
});

test.skipIf(KEEPS_BLOCKS)('the tags of all its images take one request, which may be tried again', async () => {
  const server = await serveRanges(readFileSync(`${SERIES}masked.tif`));
  const file = await fromUrl(server.url);
  server.isDown = true;
  await expect(openGeoTIFF(file)).rejects.toThrow(/Could not read the file's images/);
  Object.assign(server, { isDown: false, requests: 0 });
  const source = await openGeoTIFF(file);
  expect(server.requests).toBe(1);
  expect(await valuesAtNodes(source)).toEqual(near(expected['masked.tif'][0].values));
});

test('bad options are refused', async () => {
  const file = await tiffAt(`${SERIES}masked.tif`);
  await expect(openGeoTIFF(file, { reference: await file.getImage() })).rejects.toThrow(/only for one image/);
  await expect((await openGeoTIFF(file)).load({ spacing: -1 })).rejects.toThrow(/spacing must be/);
  await expect((await openGeoTIFF(file)).sample([0, 0], { spacing: '60' })).rejects.toThrow(TypeError);
});
