// Opens the files in test/fixtures, serves files over HTTP, and makes Zarr groups in memory.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import FileSystemStore from '@zarrita/storage/fs';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import { fromArrayBuffer } from 'geotiff';
import * as h5wasm from 'h5wasm/node';
import { NetCDFReader } from 'netcdfjs';
import { expect, onTestFinished } from 'vitest';
import * as zarr from 'zarrita';
import { mesh } from './grids.js';
import { ROOT } from './process.js';

export const FILES = `${ROOT}test/fixtures/files/`;
export const AWKWARD = `${ROOT}test/fixtures/awkward-files/`;
export const CONVENTIONS = `${ROOT}test/fixtures/conventions/`;
export const SERIES = `${ROOT}test/fixtures/series/`;

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Matches a list of readings, in which null stands for NaN. */
export const near = (list, digits = 6) => list.map((x) => (x === null ? Number.NaN : expect.closeTo(x, digits)));

export const tiffAt = (path) => fromArrayBuffer(Uint8Array.from(readFileSync(path)).buffer);

/** The oldest geotiff fetches whole blocks and keeps them, so a small file takes it just one request. */
export const KEEPS_BLOCKS = process.env.READERS === 'oldest';

/** Opens variables of a NetCDF file or a Zarr store. */
export async function openVariables(path, names, options) {
  if (path.endsWith('.zarr'))
    return openZarr(await zarr.open(new FileSystemStore(path), { kind: 'group' }), names, options);
  const bytes = Uint8Array.from(readFileSync(path));
  await h5wasm.ready;
  const isClassic = String.fromCharCode(...bytes.subarray(0, 3)) === 'CDF';
  return openNetCDF(isClassic ? new NetCDFReader(bytes) : new h5wasm.File(path, 'r'), names, options);
}

export async function openFixture(file, variable, image = 0) {
  if (!file.endsWith('.tif')) return openVariables(FILES + file, variable);
  const tiff = await tiffAt(FILES + file);
  return openGeoTIFF(await tiff.getImage(image), image ? { reference: await tiff.getImage() } : undefined);
}

/** The values at all nodes, once it is seen that `load` and `sample` agree on them. */
export async function valuesAtNodes(source, options = {}, lists = source.axes.map(({ coordinates }) => coordinates)) {
  const nodes = mesh(lists);
  const loaded = [...(await source.load({ k: 0, ...options }))(...nodes)];
  expect([...(await source.sample(nodes, { k: 0, ...options }))]).toEqual(loaded);
  return loaded;
}

/** Answers requests on the loopback address until the test ends, and gives its URL. */
export async function serve(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Serves a file in ranges. It counts `requests` and `sent` bytes, and answers 503 while `isDown`. */
export async function serveRanges(bytes) {
  const state = { requests: 0, sent: 0, isDown: false };
  state.url = await serve(({ headers }, response) => {
    if (state.isDown) return response.writeHead(503).end();
    const [start, end] = headers.range.match(/\d+/g).map(Number);
    const part = bytes.subarray(start, end + 1);
    state.requests++;
    state.sent += part.length;
    response.writeHead(206, { 'Content-Range': `bytes ${start}-${start + part.length - 1}/${bytes.length}` }).end(part);
  });
  return state;
}

/** A group of version 3 with the array `v` and an array for each axis. `store.reads` lists the chunks of `v` that are read. */
export async function zarrInMemory(axes, values, chunkShape, attributes = {}) {
  const store = Object.assign(new Map(), { reads: [] });
  const put = async (name, data, shape, more) => {
    const dtype = data.constructor.name.replace('Array', '').toLowerCase();
    const array = await zarr.create(zarr.root(store).resolve(name), { shape, dtype, chunkShape: shape, ...more });
    const stride = shape.map((_, axis) => shape.slice(axis + 1).reduce((size, length) => size * length, 1));
    await zarr.set(array, null, { data, shape, stride });
  };
  const group = await zarr.create(zarr.root(store));
  for (const { name, list, units, more } of axes)
    await put(name, list, [list.length], { attributes: { units, ...more } });
  const shape = axes.map(({ list }) => list.length);
  await put('v', values, shape, { chunkShape, attributes, dimensionNames: axes.map(({ name }) => name) });
  store.get = (key) => {
    if (key.startsWith('/v/c/')) store.reads.push(key.slice('/v/c/'.length));
    return Map.prototype.get.call(store, key);
  };
  return { store, group, source: await openZarr(group, 'v') };
}
