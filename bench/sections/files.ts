// Files: what `load` adds to the reader's own read, and the time and memory of `sample`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openNetCDF, type Source } from 'fast-interp/netcdf';
import { openZarr } from 'fast-interp/zarr';
import { fromArrayBuffer } from 'geotiff';
import * as h5wasm from 'h5wasm/node';
import { NetCDFReader } from 'netcdfjs';
import * as zarr from 'zarrita';
import { printTable, progress } from '../output.js';
import { PYTHON_WITH_GDAL } from '../peers/gdal.js';
import { checkError, randomPoints } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios, type Ratio } from './ratios.js';

const script = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** As peers/make_files.py writes them. */
const VALUES = 1000 * 2000;
const PROBE = { lat: 10, lon: 20, value: 100 * Math.sin(1) * Math.cos(2) };

interface Format {
  readonly name: string;
  read(): unknown;
  open(): Promise<Source>;
}

function timeAsync(body: () => unknown): Reading {
  return async () => {
    const times: number[] = [];
    for (let run = 0; run < 3; run++) {
      const start = performance.now();
      await body();
      times.push(performance.now() - start);
    }
    return (1e6 * Math.min(...times)) / VALUES;
  };
}

async function formatsOf(folder: string, variable: string): Promise<Format[]> {
  const { default: FileSystemStore } = await import('@zarrita/storage/fs');
  await h5wasm.ready;
  const classic = new NetCDFReader(readFileSync(join(folder, 'classic.nc')));
  const group = await zarr.open(new FileSystemStore(join(folder, 'grid.zarr')), { kind: 'group' });
  const tiff = await fromArrayBuffer(Uint8Array.from(readFileSync(join(folder, `${variable}.tif`))).buffer);
  const image = await tiff.getImage();
  const hdf5 = (file: string, name: string): Format => {
    const opened = new h5wasm.File(join(folder, file), 'r');
    return { name, read: () => Object(opened.get(variable)).value, open: () => openNetCDF(opened, variable) };
  };
  return [
    { name: 'netcdfjs', read: () => classic.getDataVariable(variable), open: () => openNetCDF(classic, variable) },
    hdf5('deflated.nc', 'h5wasm, deflated'),
    hdf5('plain.nc', 'h5wasm, not compressed'),
    { name: 'geotiff, deflated tiles', read: () => image.readRasters(), open: () => openGeoTIFF(image) },
    {
      name: 'zarrita, Blosc',
      read: async () => zarr.get(await zarr.open(group.resolve(variable), { kind: 'array' })),
      open: () => openZarr(group, variable),
    },
  ];
}

function loadOverRead({ name, read, open }: Format, variable: string): Ratio {
  const load = async (): Promise<void> => {
    const f = await (await open()).load();
    checkError(name, Math.abs(f(PROBE.lat, PROBE.lon) - PROBE.value), 0.02);
  };
  return { name: `${variable}, ${name}`, readings: () => [timeAsync(load), timeAsync(read)] };
}

/** The points touch every chunk, which is the worst case for `sample`. */
function sampleOverLoad({ name, open }: Format, count: number): Ratio {
  const readings = (): [Reading, Reading] => {
    const [ys, xs] = randomPoints(2, count);
    const run = (evaluate: (source: Source, points: Float64Array[]) => Promise<Float64Array>) => async () => {
      const source = await open();
      const points = [ys, xs].map((shares, axis) => {
        const { coordinates } = source.axes[axis];
        return shares.map((share) => coordinates[0] + share * (coordinates[coordinates.length - 1] - coordinates[0]));
      });
      points[0][0] = PROBE.lat;
      points[1][0] = PROBE.lon;
      checkError(name, Math.abs((await evaluate(source, points))[0] - PROBE.value), 0.02);
    };
    return [
      timeAsync(run((source, points) => source.sample(points))),
      timeAsync(run(async (source, points) => (await source.load())(...points))),
    ];
  };
  return { name: `${count} points, ${name}`, readings };
}

async function loading(python: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fast-interp-'));
  try {
    execFileSync(python, [script('../peers/make_files.py'), folder]);
    const ratios: Ratio[] = [];
    for (const variable of ['floats', 'packed']) {
      ratios.push(...(await formatsOf(folder, variable)).map((format) => loadOverRead(format, variable)));
    }
    await printRatios(
      "Opening and loading 1000 x 2000 values with holes, over the reader's own read, for each value",
      ratios,
    );
    const formats = await formatsOf(folder, 'floats');
    await printRatios(
      '`sample` all over those floats, over `load` and a batch, for each value',
      [1e4, 1e6].flatMap((count) => formats.map((format) => sampleOverLoad(format, count))),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function sampling(): void {
  const rows = [1, 10].map((length) => {
    progress(`the memory of sample, on a route of length ${length}`);
    // A child inherits its parent's peak, so a shell stands in between.
    const args = [
      '-c',
      '"$@"; exit',
      'sh',
      process.execPath,
      '--import',
      'tsx',
      script('../weigh-route.ts'),
      `${length}`,
    ];
    const { points, bytesRead, peakBytes, error } = JSON.parse(execFileSync('sh', args, { encoding: 'utf8' }));
    checkError('sample', error, 1e-6);
    return [points, bytesRead / 1e6, peakBytes / 1e6];
  });
  printTable('`sample` along a route through 200,000 x 400,000 values', ['points', 'MB read', 'peak MB'], rows);
}

export async function files(): Promise<void> {
  if (PYTHON_WITH_GDAL) await loading(PYTHON_WITH_GDAL);
  sampling();
}
