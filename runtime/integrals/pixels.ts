// Samples or averages an interpolator as a picture, in which a node is the centre of a pixel.
import { asPixels, type PixelAxis } from '../grid/pixels.js';
import type { Query } from '../plan/query.js';
import type { OutArray } from '../types/public.js';
import { type Division, storeMeansOrSamples } from './means.js';

/** A point beyond the outer nodes takes the edge. */
function inCoordinates({ axis, coordinateOf }: PixelAxis, { count, arePoints, at }: Division): Division {
  const [low, high] = arePoints ? axis.range : [-Infinity, Infinity];
  return { count, arePoints, at: (index) => Math.min(Math.max(coordinateOf(at(index)), low), high) };
}

/**
 * Each axis must have been given with even nodes. `divide` gets its number of pixels, and says where its outputs lie,
 * in pixels from the centre of the first.
 */
export function resamplePixels(query: Query, out: OutArray, divide: (pixels: number, axis: number) => Division): void {
  const pixelAxes = query.grid.axes.map(asPixels);
  const divisions = pixelAxes.map((along, axis) => inCoordinates(along, divide(along.pixels, axis)));
  storeMeansOrSamples(query.onAxes(pixelAxes.map(({ axis }) => axis)), divisions, out);
}
