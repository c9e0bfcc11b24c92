// Opens the files in test/fixtures/files, and makes Zarr groups in memory.
import { readFileSync } from 'node:fs';
import FileSystemStore from '@zarrita/storage/fs';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import { fromArrayBuffer } from 'geotiff';
import * as h5wasm from 'h5wasm/node';
import { NetCDFReader } from 'netcdfjs';
import * as zarr from 'zarrita';
import { ROOT } from './process.js';

export const FILES = `${ROOT}test/fixtures/files/`;

export async function openFixture(file, variable, image = 0) {
  if (file.endsWith('.zarr'))
    return openZarr(await zarr.open(new FileSystemStore(FILES + file), { kind: 'group' }), variable);
  const bytes = Uint8Array.from(readFileSync(FILES + file));
  if (file.endsWith('.tif')) {
    const tiff = await fromArrayBuffer(bytes.buffer);
    return openGeoTIFF(await tiff.getImage(image), image ? { reference: await tiff.getImage() } : undefined);
  }
  await h5wasm.ready;
  const isClassic = String.fromCharCode(...bytes.subarray(0, 3)) === 'CDF';
  return openNetCDF(isClassic ? new NetCDFReader(bytes) : new h5wasm.File(FILES + file, 'r'), variable);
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
  for (const { name, list, units } of axes) await put(name, list, [list.length], { attributes: { units } });
  const shape = axes.map(({ list }) => list.length);
  await put('v', values, shape, { chunkShape, attributes, dimensionNames: axes.map(({ name }) => name) });
  store.get = (key) => {
    if (key.startsWith('/v/c/')) store.reads.push(key.slice('/v/c/'.length));
    return Map.prototype.get.call(store, key);
  };
  return { store, group, source: await openZarr(group, 'v') };
}
