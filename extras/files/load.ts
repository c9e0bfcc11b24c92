// `load`: reads a grid, or a window of it, into an interpolator.
import { type Interpolator, interpn } from '../../runtime/index.js';
import { boxOf, combinations, copyRuns, product, rowMajor, runsOf } from './boxes.js';
import { decode } from './decode.js';
import type { FileGrid, NumberArray } from './file-grid.js';
import { throwIfAborted } from './reads.js';
import { checkIsObject, readSettings } from './settings.js';
import type { LoadOptions } from './types.js';
import { type AxisWindow, windowOf } from './within.js';

/** What WebAssembly memory holds, and about what a browser gives one array. */
const MOST_BYTES = 2 ** 31;

function checkNames({ name, axes }: FileGrid, within: NonNullable<LoadOptions['within']>): void {
  checkIsObject('within', within);
  const names = axes.map((axis) => axis.name);
  const unknown = Object.keys(within).find((key) => !names.includes(key));
  if (unknown !== undefined)
    throw new RangeError(`${name} has no axis "${unknown}". Its axes are ${names.join(', ')}.`);
}

function checkSize({ name, channels = 1, Type }: FileGrid, shape: readonly number[]): void {
  // Integers with holes are widened to single precision.
  const bytes = product(shape) * channels * Math.max(4, Type.BYTES_PER_ELEMENT);
  if (bytes < MOST_BYTES) return;
  const size = `${shape.join(' x ')} nodes take ${(bytes / 2 ** 30).toFixed(1)} GB, and the limit is 2 GB`;
  throw new RangeError(`${name} is too large to load: ${size}. Load a smaller part with within, or use sample.`);
}

/** The stored numbers of the window, row-major, in an array that is ours to change. */
async function readWindow(grid: FileGrid, windows: readonly AxisWindow[], signal?: AbortSignal): Promise<NumberArray> {
  const shape = windows.map(({ stored }) => stored.length);
  const length = product(shape) * (grid.channels ?? 1);
  const parts = combinations(windows.map(({ stored }) => runsOf(stored)));
  let values: NumberArray | undefined;
  for (const runs of parts) {
    const part = await grid.read(boxOf(runs), signal);
    throwIfAborted(signal);
    const { strides } = rowMajor(part.data, shape, grid.channels);
    const isAll = parts.length === 1 && part.data.length === length && `${part.strides}` === `${strides}`;
    if (isAll && !part.isKept) return part.data;
    values ??= new grid.Type(length);
    copyRuns(part, rowMajor(values, shape, grid.channels), runs, grid.channels);
  }
  return values ?? new grid.Type(0);
}

export async function load(
  grid: FileGrid,
  { within = {}, signal, ...options }: LoadOptions,
): Promise<Interpolator<number, number | Float64Array>> {
  checkNames(grid, within);
  const { axes, encoding, outside, shared } = readSettings(grid, options);
  const windows = axes.map((settings) => windowOf(settings, within[settings.axis.name]));
  const coordinates = windows.map((window) => window.coordinates);
  const shape = coordinates.map(({ length }) => length);
  checkSize(grid, shape);
  const values = decode(await readWindow(grid, windows, signal), encoding);
  return interpn(coordinates, values, {
    ...shared,
    outside,
    k: axes.map(({ k }) => k),
    wrap: windows.map(({ wrap }) => wrap),
    period: windows.map(({ period }) => period),
    extrapolate: windows.map(({ extrapolate }) => extrapolate),
  });
}
