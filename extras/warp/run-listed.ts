// Evaluates the boxes whose pixels are mapped one by one, as ordinary batches.
import { type Box, type CellView, type Pausable, product } from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf } from './boxes.js';
import type { Canvas } from './canvas.js';
import { withAllAxes } from './options.js';
import type { Mapping } from './patch.js';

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

/** What listed pixels are mapped with. `dimension` is the number of their indices, for a message. */
export interface Listing extends Mapping {
  readonly dimension: number;
}

/** Throws for the first pixel of the box that is outside. Its coordinates start at `first`. */
function checkInside({ rulers }: CellView, listing: Listing, box: Box, { data, pitch }: Columns, first: number): void {
  const { mapPixel, dimension } = listing;
  eachPlace(pixelsOf(box), (pixel, index) => {
    for (let axis = 0; axis < rulers.length; axis++) {
      const ruler = rulers[axis];
      if (ruler.axis.outside !== 'throw' || !ruler.range.isOutside(data, axis * pitch + first + index)) continue;
      const given = new Float64Array(rulers.length);
      mapPixel(pixel, given, 0, 1);
      const where = `Pixel (${withAllAxes(pixel, dimension).join(', ')}) is outside the range on axis ${axis}`;
      throw new RangeError(`${where}: expected [${ruler.given.range.join(', ')}], got ${given[axis]}.`);
    }
  });
}

function* mapBoxes(view: CellView, listing: Listing, boxes: readonly Box[], columns: Columns): Pausable {
  const { mapPixel, snaps } = listing;
  const { rulers } = view;
  const { data, pitch } = columns;
  let first = 0;
  for (const box of boxes) {
    const start = first;
    const end = start + product(box.shape);
    eachPlace(pixelsOf(box), (pixel, index) => mapPixel(pixel, data, start + index, pitch));
    for (const [axis, ruler] of rulers.entries()) {
      ruler.measure(data, axis * pitch + start, axis * pitch + end);
      if (snaps[axis]) ruler.snapAll(data, axis * pitch + start, axis * pitch + end);
    }
    if (rulers.some(({ axis }) => axis.outside === 'throw')) checkInside(view, listing, box, columns, start);
    first = end;
    yield;
  }
}

export function* runListed(
  view: CellView,
  listing: Listing,
  listed: readonly Box[],
  canvas: Canvas,
  options: { readonly mayBlock: boolean },
): Pausable {
  const { axes, channels } = view.query.grid;
  for (const boxes of inBatches(listed, BATCH_DOUBLES / (axes.length + channels))) {
    const count = boxes.reduce((total, { shape }) => total + product(shape), 0);
    const columns = new Float64Array(axes.length * count);
    yield* mapBoxes(view, listing, boxes, { data: columns, pitch: count });
    const results = yield* view.evaluateColumns(columns, options);
    let first = 0;
    for (const box of boxes) {
      const end = first + product(box.shape) * channels;
      canvas.paintDoubles(box, canvas.retouch.applyTo(results.subarray(first, end)));
      first = end;
      yield;
    }
  }
}
