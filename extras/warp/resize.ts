// Resizing: says where the new pixels lie among the old ones, and has the runtime sample or average them.
import {
  asPixels,
  type Division,
  mustBe,
  type PixelAxis,
  type Query,
  storeMeansOrSamples,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { MOST_AXES, readOutput } from './options.js';

function pixelAxesOf({ grid }: Query): PixelAxis[] {
  if (grid.axes.length > MOST_AXES) {
    throw new RangeError(`resize takes an interpolator of 1 to ${MOST_AXES} axes, got one of ${grid.axes.length}.`);
  }
  return grid.axes.map((axis, index) => {
    const inPixels = asPixels(axis);
    if (inPixels) return inPixels;
    const seam = axis.mode === 'periodic' ? ', counting the cell at its seam' : '';
    throw new RangeError(`resize needs even axes, but axis ${index} is uneven${seam}. Use onGrid or cellMeans there.`);
  });
}

/** Places count old pixels from the centre of the first. Each is one quotient of whole numbers, so it rounds once. */
function divide({ axis, pixels, coordinateOf }: PixelAxis, count: number): Division {
  const placeOf = (halfPixels: number): number => (halfPixels * pixels - count) / (2 * count);
  if (count < pixels) return { count, arePoints: false, at: (edge) => coordinateOf(placeOf(2 * edge)) };
  const [low, high] = axis.range;
  const centreOf = (pixel: number): number => coordinateOf(placeOf(2 * pixel + 1));
  return { count, arePoints: true, at: (pixel) => Math.min(Math.max(centreOf(pixel), low), high) };
}

export function runResize(query: Query, givenShape: unknown, givenOut: unknown): OutArray {
  const pixelAxes = pixelAxesOf(query);
  const { shape, length, out = new Float64Array(length) } = readOutput(query, givenShape, givenOut);
  if (shape.length !== pixelAxes.length) {
    const hint = query.grid.settings.channels ? 'The channels stay as they are, so leave them out.' : '';
    throw new RangeError(mustBe('shape', `a length for each axis of f (${pixelAxes.length})`, givenShape, hint));
  }
  const axes = pixelAxes.map(({ axis }) => axis);
  const divisions = pixelAxes.map((along, axis) => divide(along, shape[axis]));
  storeMeansOrSamples(query.onAxes(axes), divisions, out);
  return out;
}
