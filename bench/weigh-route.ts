// Prints the peak memory that `sample` adds to a fresh process, along a route through a Zarr array that is made up.
import { openZarr } from 'fast-interp/zarr';
import * as zarr from 'zarrita';
import { largestError } from './problem.js';

const SIDE = 500;
const length = Number(process.argv[2]);

const metadata = new Map<string, Uint8Array>();
await zarr.create(zarr.root(metadata).resolve('v'), { shape: [2e5, 4e5], chunkShape: [SIDE, SIDE], dtype: 'float32' });

let bytesRead = 0;

/** Each value is the number of its row. */
async function get(key: string): Promise<Uint8Array | undefined> {
  if (!key.startsWith('/v/c/')) return metadata.get(key);
  const firstRow = SIDE * Number(key.split('/')[3]);
  const chunk = new Float32Array(SIDE * SIDE);
  for (let row = 0; row < SIDE; row++) chunk.fill(firstRow + row, row * SIDE, (row + 1) * SIDE);
  bytesRead += chunk.byteLength;
  return new Uint8Array(chunk.buffer);
}

const source = await openZarr(zarr.root({ get }), 'v');
// It zigzags between the top and the bottom, and moves on to new chunks all the way.
const columns = Float64Array.from({ length: 10_000 * length }, (_, point) => 3.9 * point);
const rows = columns.map((column) => Math.abs(((5 * column) % 380_000) - 190_000));
const before = process.memoryUsage.rss();
const results = await source.sample([rows, columns]);
const peakBytes = 1024 * process.resourceUsage().maxRSS - before;
const error = largestError(results, (point) => rows[point]);
console.log(JSON.stringify({ points: rows.length, bytesRead, peakBytes, error }));
