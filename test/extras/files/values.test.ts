// The stored numbers of files that GDAL, xarray, zarr and h5py write, and what they mean.
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import * as h5wasm from 'h5wasm/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as zarr from 'zarrita';
import { CONVENTIONS, near, openVariables, readJson, tiffAt, valuesAtNodes } from '../../support/files.js';

const readings = readJson(`${CONVENTIONS}readings.json`);
const open = async (file, name = 'v') =>
  file.endsWith('.tif') ? openGeoTIFF(await tiffAt(CONVENTIONS + file)) : openVariables(CONVENTIONS + file, name);

test.each(Object.keys(readings))('%s has the values that its writer reads', async (file) => {
  expect(await valuesAtNodes(await open(file))).toEqual(near(readings[file]));
});

test.each([
  ['bytes', [null, -5, 5, null]],
  ['stored', [280, 300, 320, null]],
  ['stored_with_flag', [0.5, 0.8, -0.1, null]],
  ['unpacked', [200, 250, 300, null]],
  ['mostly_dry', [0, 0.01, 0.05, 20]],
  ['unpacked_and_wide', [0.05, 20, 30, null]],
])('the valid range of %s leaves %j', async (name, values) => {
  expect(await valuesAtNodes(await open('ranges.nc', name))).toEqual(near(values));
});

test('an enumeration gives its integers, and is not blended', async () => {
  expect(await valuesAtNodes(await open('enumerations.h5', 'booleans'))).toEqual([1, 0, 1, 1]);
  expect([...(await (await open('enumerations.h5', 'covers')).sample([[0, 0.6, 2.4, 3]]))]).toEqual([-300, 2, 700, 2]);
  await expect(open('enumerations.h5', 'big_endian')).rejects.toThrow(/big-endian enumeration/);
});

test('a classic file that is given to h5wasm is told of netcdfjs', async () => {
  await h5wasm.ready;
  await expect(openNetCDF(new h5wasm.File(`${CONVENTIONS}ranges.nc`, 'r'), 'bytes')).rejects.toThrow(/netcdfjs/);
});

describe('a fill value', () => {
  const json = (value) => new TextEncoder().encode(JSON.stringify(value));
  const valuesIn = async (files) => valuesAtNodes(await openZarr(zarr.root(new Map(Object.entries(files))), 'v'));
  const chunk = new Uint8Array(Int16Array.of(0, -9, 5).buffer);

  test('in version 2 marks holes beside another _FillValue', async () => {
    const array = { zarr_format: 2, shape: [3], chunks: [3], dtype: '<i2', order: 'C', fill_value: -9 };
    const files = { '/v/.zarray': json(array), '/v/.zattrs': json({ _FillValue: 5 }), '/v/0': chunk };
    expect(await valuesIn(files)).toEqual(near([0, null, null]));
  });

  test.each([
    [{ fill_value: -9 }, [0, -9, 5]],
    [{ fill_value: 0, attributes: { COLOR_INTERPRETATION: 'Gray' } }, [null, -9, 5]],
    [{ fill_value: -9, attributes: { _CRS: {} }, storage_transformers: [] }, [0, null, 5]],
    [{ fill_value: 0, attributes: { _CRS: {} }, storage_transformers: [] }, [0, -9, 5]],
  ])('in version 3 with %j leaves %j', async (more, values) => {
    const array = {
      ...{ zarr_format: 3, node_type: 'array', shape: [3], data_type: 'int16', codecs: [{ name: 'bytes' }] },
      chunk_grid: { name: 'regular', configuration: { chunk_shape: [3] } },
      chunk_key_encoding: { name: 'default' },
    };
    expect(await valuesIn({ '/v/zarr.json': json({ ...array, ...more }), '/v/c/0': chunk })).toEqual(near(values));
  });
});

describe('a chain of codecs', () => {
  const NUMBERS = [1, 2, 6, 9, 40, 30, 20, 10];

  test.each([
    ['filters', 'scale_delta_shuffle'],
    ['filters', 'big_endian_scale'],
    ['shards', 'transposed_inside'],
    ['shards', 'index_first'],
    ['shards', 'index_unchecked'],
  ])('is decoded in %s/%s', async (store, name) => {
    expect(await valuesAtNodes(await open(`${store}.zarr`, name))).toEqual(near(NUMBERS));
  });

  test.each([
    ['filters', 'narrow_delta', /delta filter for <i2/],
    ['filters', 'wide_delta', /delta filter for <i4/],
    ['filters', 'other_endianness', /endianness/],
    ['filters', 'wrapping_scale', /scale filter that stores \|u1 as <i4/],
    ['filters', 'shuffle_delta', /delta after the codec shuffle/],
    ['filters', 'unknown', /the codec quantize/],
    ['shards', 'transposed_outside', /transpose outside a shard/],
    ['shards', 'checked_outside', /crc32c outside a shard/],
    ['shards', 'transposed_twice', /transpose after the codec transpose/],
  ])('is refused in %s/%s', async (store, name, message) => {
    await expect(open(`${store}.zarr`, name)).rejects.toThrow(message);
  });

  test('may have one that the user has registered', async () => {
    const codec = { kind: 'array_to_array', decode: (chunk) => chunk };
    zarr.registry.set('numcodecs.quantize', () => ({ fromConfig: () => codec }));
    onTestFinished(() => zarr.registry.delete('numcodecs.quantize'));
    expect(await valuesAtNodes(await open('filters.zarr', 'unknown'))).toEqual(NUMBERS);
  });
});
