// `load`: reads a grid, or a window of it, into an interpolator.
import { type Pausable, product } from '../../runtime/for-extras.js';
import { copyBox, isOwnRowMajor, rowMajor } from './boxes.js';
import { checkIsObject, prepareCall } from './call.js';
import { cutAtBorders } from './chunks.js';
import type { FileGrid, NumberArray } from './file-grid.js';
import { readStrips } from './reads.js';
import type { LoadOptions } from './types.js';
import { type FileInterpolator, type FileWindow, interpolatorOfWindow, shapeOf, stripsOf } from './window.js';
import { partWithin } from './within.js';

/** What WebAssembly memory holds, and about what a browser gives one array. */
const MOST_BYTES = 2 ** 31;

/** A reader does not pause, so it is asked for about this many values at a time. */
const SLAB_VALUES = 2 ** 21;

function checkNames({ name, axes }: FileGrid, option: string, given: object): void {
  checkIsObject(option, given);
  const names = axes.map((axis) => axis.name);
  const unknown = Object.keys(given).find((key) => !names.includes(key));
  if (unknown !== undefined) {
    throw new RangeError(`${name} has no axis "${unknown}". Its axes are ${names.join(', ')}.`);
  }
}

function checkSize({ name, channels = 1, Type }: FileGrid, shape: readonly number[]): void {
  // Integers with holes are widened to single precision.
  const bytes = product(shape) * channels * Math.max(4, Type.BYTES_PER_ELEMENT);
  if (bytes < MOST_BYTES) return;
  const size = `${shape.join(' x ')} nodes take ${(bytes / 2 ** 30).toFixed(1)} GB, and the limit is 2 GB`;
  throw new RangeError(`${name} is too large to load: ${size}. Load a smaller part with within, or use sample.`);
}

/** The stored numbers of the window, row-major, in an array that is ours to change. */
function* readWindow(grid: FileGrid, window: FileWindow, signal: AbortSignal | undefined): Pausable<NumberArray> {
  const { channels = 1, chunkBorders } = grid;
  const shape = shapeOf(window);
  checkSize(grid, shape);
  const slabs = window.map((part, axis) => {
    const leastNodes = Math.ceil(SLAB_VALUES / (channels * product(shape.slice(axis + 1))));
    return stripsOf(part).flatMap((strip) => cutAtBorders(strip, chunkBorders[axis], leastNodes));
  });
  const read = yield* readStrips(grid, slabs, 1, (box) => grid.read(box, signal));
  if (isOwnRowMajor(read, shape, channels)) return read.data;
  const own = rowMajor(new grid.Type(product(shape) * channels), shape, channels);
  copyBox(read, own, shape, channels);
  return own.data;
}

export function* load(grid: FileGrid, { within = {}, signal, ...options }: LoadOptions): Pausable<FileInterpolator> {
  checkNames(grid, 'within', within);
  const call = prepareCall(grid, options);
  const clamps = call.settings.outside === 'clamp';
  const window = grid.axes.map(({ name }, axis) => {
    const limits = Object.hasOwn(within, name) ? within[name] : undefined;
    const whole = call.axes[axis];
    return limits === undefined ? whole.whole() : partWithin(`within.${name}`, limits, whole, clamps);
  });
  return interpolatorOfWindow(call, window, yield* readWindow(grid, window, signal));
}
