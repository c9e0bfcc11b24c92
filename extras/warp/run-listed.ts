// Evaluates the boxes whose pixels are mapped one by one, as ordinary batches.
import {
  type Box,
  type Grid,
  isOutside,
  type Pausable,
  pointWork,
  product,
  type Query,
  runWork,
  store,
  turner,
  type Work,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { eachPlace, pixelsOf } from './boxes.js';
import type { Canvas } from './canvas.js';
import type { PixelMap } from './patch.js';

/** The coordinates and results of one batch: enough to pay for a copy of the grid, and a few MB at most. */
const BATCH_DOUBLES = 2 ** 18;

function inBatches(boxes: readonly Box[], mostPixels: number): Box[][] {
  const batches: Box[][] = [];
  let pixels = Infinity;
  for (const box of boxes) {
    if (pixels + product(box.shape) > mostPixels) {
      batches.push([]);
      pixels = 0;
    }
    batches[batches.length - 1].push(box);
    pixels += product(box.shape);
  }
  return batches;
}

function refuseOutside(
  { range }: Grid['axes'][number],
  axis: number,
  pixel: readonly number[],
  coordinate: number,
): never {
  const where = `Pixel (${pixel.join(', ')}) is outside the range on axis ${axis}`;
  throw new RangeError(`${where}: expected [${range.join(', ')}], got ${coordinate}.`);
}

/** Fills a column of `count` coordinates for each axis. */
function* mapBoxes(
  { axes, settings }: Grid,
  mapPixel: PixelMap,
  boxes: readonly Box[],
  columns: Float64Array,
): Pausable {
  const count = columns.length / axes.length;
  const turners = axes.map(turner);
  let first = 0;
  for (const box of boxes) {
    eachPlace(pixelsOf(box), (pixel, index) => {
      mapPixel(pixel, columns, first + index, count);
      for (let axis = 0; axis < axes.length; axis++) {
        const at = axis * count + first + index;
        turners[axis]?.(columns, at);
        const isRefused = settings.outside === 'throw' && isOutside(axes[axis].record, columns, at);
        if (isRefused) refuseOutside(axes[axis], axis, pixel, columns[at]);
      }
    });
    first += product(box.shape);
    yield;
  }
}

export function* runListed(
  query: Query,
  mapPixel: PixelMap,
  listed: readonly Box[],
  canvas: Canvas,
  options: Pick<Work, 'mayBlock'>,
): Pausable {
  const { grid } = query;
  const { axes, channels } = grid;
  for (const boxes of inBatches(listed, BATCH_DOUBLES / query.columns)) {
    const count = boxes.reduce((total, { shape }) => total + product(shape), 0);
    const columns = new Float64Array(axes.length * count);
    const results = new Float64Array(count * channels);
    yield* mapBoxes(grid, mapPixel, boxes, columns);
    const read = (axis: number, start: number, some: number): Float64Array =>
      columns.subarray(axis * count + start, axis * count + start + some);
    const write = (_: number, part: OutArray, start: number): void => store(results, part, start * channels);
    yield* runWork(pointWork(query, { count, read, write }, options));
    let first = 0;
    for (const box of boxes) {
      const end = first + product(box.shape) * channels;
      canvas.paint(box, results.subarray(first, end));
      first = end;
      yield;
    }
  }
}
