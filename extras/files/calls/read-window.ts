// Reads the stored numbers of a window into one array.
import { type Pausable, product } from '../../../runtime/for-extras.js';
import type { FileGrid, NumberArray } from '../file-grid.js';
import { copyOfBox, isOwnRowMajor } from '../grid/boxes.js';
import { cutAtBorders } from '../grid/chunks.js';
import { readStrips } from '../grid/reads.js';
import { type FileWindow, shapeOf, stripsOf } from './window.js';

/** What WebAssembly memory holds, and about what a browser gives one array. */
const MOST_BYTES = 2 ** 31;

/** A reader does not pause, so it is asked for about this many values at a time. */
const SLAB_VALUES = 2 ** 21;

function checkSize({ name, channels = 1, Type }: FileGrid, shape: readonly number[]): void {
  // Integers with holes are widened to single precision.
  const bytes = product(shape) * channels * Math.max(4, Type.BYTES_PER_ELEMENT);
  if (bytes < MOST_BYTES) return;
  const size = `${shape.join(' x ')} nodes take ${(bytes / 2 ** 30).toFixed(1)} GB, and the limit is 2 GB`;
  throw new RangeError(`${name} is too large to load: ${size}. Load a smaller part with within, or use sample.`);
}

/** The stored numbers of the window, row-major, in an array that is ours to change. */
export function* readWindow(
  grid: FileGrid,
  window: FileWindow,
  signal: AbortSignal | undefined,
): Pausable<NumberArray> {
  const { channels = 1, chunkBorders } = grid;
  const shape = shapeOf(window);
  checkSize(grid, shape);
  const slabs = window.map((part, axis) => {
    const leastNodes = Math.ceil(SLAB_VALUES / (channels * product(shape.slice(axis + 1))));
    return stripsOf(part).flatMap((strip) => cutAtBorders(strip, chunkBorders[axis], leastNodes));
  });
  const read = yield* readStrips(grid, slabs, 1, (box) => grid.read(box, signal));
  if (isOwnRowMajor(read, shape, channels)) return read.data;
  return copyOfBox(read, grid.Type, shape, channels).data;
}
