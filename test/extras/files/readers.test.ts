// Where the readers fail, a source gives the right numbers or an error.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import { fromArrayBuffer, fromFile, fromUrl } from 'geotiff';
import * as h5wasm from 'h5wasm/node';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as zarr from 'zarrita';
import {
  AWKWARD,
  FILES,
  KEEPS_BLOCKS,
  near,
  openVariables,
  readJson,
  serve,
  serveRanges,
  tiffAt,
  valuesAtNodes,
} from '../../support/files.js';

const readings = readJson(`${AWKWARD}readings.json`);

describe('geotiff', () => {
  test.each(Object.keys(readings))('%s has the values that GDAL reads', async (name) => {
    const file = await tiffAt(AWKWARD + name);
    // geotiff calls a tag absent while another call is loading it.
    const sources = await Promise.all([openGeoTIFF(await file.getImage()), openGeoTIFF(file), openGeoTIFF(file)]);
    for (const source of sources) expect(await valuesAtNodes(source)).toEqual(near(readings[name], 9));
  });

  test.each([
    ['lerc-zeros.tif', /both zeros and NaN/],
    ['twelve-bits-interleaved.tif', /interleaved bands of 12 bits/],
    ['lerc-mask.tif', /alpha band as a mask/],
    ['big-endian-float-predictor.tif', /predictor 3/],
    ['complex.tif', /complex/],
  ])('%s is refused', async (name, message) => {
    await expect(async () => (await openGeoTIFF(await tiffAt(AWKWARD + name))).load()).rejects.toThrow(message);
  });

  test('a file that is cut short is refused, from memory and from a disk', async () => {
    const cut = Uint8Array.from(readFileSync(`${FILES}tiled.tif`).subarray(0, -300));
    const folder = mkdtempSync(join(tmpdir(), 'fast-interp-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'cut.tif'), cut);
    for (const file of [await fromArrayBuffer(cut.buffer), await fromFile(join(folder, 'cut.tif'))]) {
      const source = await openGeoTIFF(file);
      await expect(source.load()).rejects.toThrow(/cut short/);
      expect(await source.sample([256 - 3.5, 4.5])).toEqual(Float64Array.of(7));
      await file.close();
    }
  });

  test('a sparse file is read over HTTP', async () => {
    const server = await serveRanges(readFileSync(`${AWKWARD}sparse-planar.tif`));
    const source = await openGeoTIFF(await fromUrl(server.url));
    expect(await valuesAtNodes(source)).toEqual(near(readings['sparse-planar.tif'], 9));
  });

  test.skipIf(KEEPS_BLOCKS).each(['scaled-bands.tif', 'big-endian-strips.tif'])(
    'a failed request for %s is not remembered',
    async (name) => {
      const server = await serveRanges(readFileSync(AWKWARD + name));
      const image = await (await fromUrl(server.url)).getImage();
      const read = async () => valuesAtNodes(await openGeoTIFF(image));
      server.isDown = true;
      await expect(read()).rejects.toThrow(/Could not read/);
      server.isDown = false;
      expect(await read()).toEqual(near(readings[name], 9));
    },
  );
});

describe('h5wasm', () => {
  test.each([
    ['damaged', /"damaged".*damaged/],
    ['tiny', /"tiny".*damaged/],
    ['unfilled', /never written/],
    ['lzf', /lacks the filter lzf/],
  ])('%s is refused', async (name, message) => {
    await expect((await openVariables(`${AWKWARD}filters.h5`, name)).load({ k: 0 })).rejects.toThrow(message);
  });

  test("the sound chunks can still be read, and the user's own reads go on as before", async () => {
    const source = await openVariables(`${AWKWARD}filters.h5`, 'damaged');
    await expect(source.sample([[7000]])).rejects.toThrow(/damaged/);
    expect([...(await source.sample([[5, 6, 7]], { k: 0 }))]).toEqual([5, 6, 0]);
    expect(new h5wasm.File(`${AWKWARD}filters.h5`, 'r').get('tiny').value).toHaveLength(2);
  });
});

test('netcdfjs: a file that is cut short is refused', async () => {
  const bytes = readFileSync(`${FILES}one-record-variable.nc`);
  const source = await openNetCDF(new NetCDFReader(Uint8Array.from(bytes.subarray(0, -8))), 'odd');
  await expect(source.load()).rejects.toThrow(/cut short/);
});

test('netcdfjs: names and texts are UTF-8', async () => {
  const source = await openVariables(`${AWKWARD}accents.nc`, 'température');
  expect([source.axes[0].name, source.units]).toEqual(['höhe', '°C']);
});

describe('zarrita', () => {
  const json = (value) => new TextEncoder().encode(JSON.stringify(value));
  const ARRAY = {
    zarr_format: 2,
    shape: [2],
    chunks: [2],
    dtype: '<i4',
    order: 'C',
    compressor: null,
    fill_value: null,
  };
  const openVersion2 = (changes, chunk) =>
    openZarr(
      zarr.root(
        new Map([
          ['/v/.zarray', json({ ...ARRAY, ...changes })],
          ['/v/0', chunk],
        ]),
      ),
      'v',
    );

  test('a filter for another type is refused', async () => {
    await expect(openVersion2({ filters: [{ id: 'shuffle', elementsize: 8 }] })).rejects.toThrow(/shuffle filter/);
    await expect(openVersion2({ filters: [{ id: 'delta', dtype: '<i4', astype: '<i2' }] })).rejects.toThrow(
      /delta filter/,
    );
  });

  test('the search for coordinates takes no request for each array of a consolidated store', async () => {
    const attributes = { _ARRAY_DIMENSIONS: ['x'] };
    const names = Array.from({ length: 30 }, (_, index) => `v${index}`);
    const metadata = Object.fromEntries(
      names.flatMap((name) => [
        [`${name}/.zarray`, ARRAY],
        [`${name}/.zattrs`, attributes],
      ]),
    );
    const requests = [];
    const get = (key) => {
      requests.push(key);
      return key === '/.zmetadata'
        ? json({ zarr_consolidated_format: 1, metadata })
        : metadata[key.slice(1)] && json(metadata[key.slice(1)]);
    };
    await openZarr(zarr.root({ get }), 'v0');
    expect(requests).toContain('/.zmetadata');
    expect(requests.length).toBeLessThan(8);
  });

  test('a server may answer 403 for the keys that it lacks', async () => {
    const url = await serve((request, response) => {
      try {
        response.end(readFileSync(`${AWKWARD}dates.zarr${request.url}`));
      } catch {
        response.writeHead(403).end();
      }
    });
    const source = await openZarr(zarr.root(new zarr.FetchStore(url)), 'v');
    expect(await valuesAtNodes(source)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("an obscure error says what was being read, and keeps the reader's as its cause", async () => {
    const source = await openVersion2({ compressor: { id: 'zlib' } }, new Uint8Array(8));
    await expect(source.load()).rejects.toMatchObject({
      message: expect.stringMatching(/chunk 0 of \/v/),
      cause: expect.any(Error),
    });
  });
});
