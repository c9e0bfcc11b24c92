// Evaluates the boxes whose pixels are mapped one by one, as ordinary batches.
import {
  type Box,
  evaluateColumns,
  type Grid,
  isOutside,
  type Pausable,
  product,
  type Query,
  type Work,
} from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf } from './boxes.js';
import type { Canvas } from './canvas.js';
import type { Division } from './patch.js';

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

/** The coordinates of a batch: a column of `pitch` for each axis. */
interface Columns {
  readonly data: Float64Array;
  readonly pitch: number;
}

/** Throws for the first pixel of the box that is outside. Its coordinates start at `first`. */
function checkInside(
  { axes }: Grid,
  { mapPixel, rulers }: Division,
  box: Box,
  { data, pitch }: Columns,
  first: number,
): void {
  eachPlace(pixelsOf(box), (pixel, index) => {
    for (let axis = 0; axis < axes.length; axis++) {
      if (!isOutside(axes[axis].record, data, axis * pitch + first + index)) continue;
      const given = new Float64Array(axes.length);
      mapPixel(pixel, given, 0, 1);
      const where = `Pixel (${pixel.join(', ')}) is outside the range on axis ${axis}`;
      throw new RangeError(`${where}: expected [${rulers[axis].axis.range.join(', ')}], got ${given[axis]}.`);
    }
  });
}

function* mapBoxes(grid: Grid, division: Division, boxes: readonly Box[], columns: Columns): Pausable {
  const { mapPixel, rulers } = division;
  const { data, pitch } = columns;
  let first = 0;
  for (const box of boxes) {
    const start = first;
    const end = start + product(box.shape);
    eachPlace(pixelsOf(box), (pixel, index) => mapPixel(pixel, data, start + index, pitch));
    for (const [axis, ruler] of rulers.entries()) {
      ruler.measure(data, axis * pitch + start, axis * pitch + end);
      ruler.snapAll(data, axis * pitch + start, axis * pitch + end);
    }
    if (grid.settings.outside === 'throw') checkInside(grid, division, box, columns, start);
    first = end;
    yield;
  }
}

export function* runListed(
  query: Query,
  division: Division,
  canvas: Canvas,
  options: Pick<Work, 'mayBlock'>,
): Pausable {
  const { axes, channels } = query.grid;
  for (const boxes of inBatches(division.listed, BATCH_DOUBLES / query.columns)) {
    const count = boxes.reduce((total, { shape }) => total + product(shape), 0);
    const columns = new Float64Array(axes.length * count);
    yield* mapBoxes(query.grid, division, boxes, { data: columns, pitch: count });
    const results = yield* evaluateColumns(query, columns, options);
    let first = 0;
    for (const box of boxes) {
      const end = first + product(box.shape) * channels;
      canvas.paint(box, canvas.retouch.applyTo(results.subarray(first, end)));
      first = end;
      yield;
    }
  }
}
