// Which place each pixel shows. The reading and both painters work from this one description.
import type { WarpFunction, WarpMatrix } from 'fast-interp/warp';
import { onGlobe } from './globe.js';
import type { Pair } from './pair.js';

export interface Projection {
  readonly isGlobe: boolean;
  /** The place at the middle of the map or the globe. */
  readonly middle: Pair;
  /** The pixel that shows it, from the canvas's top and left. */
  readonly anchor: Pair;
  /** How far one pixel goes: in coordinates on a flat map, and in radii on a globe. */
  readonly perPixel: Pair;
}

/** Beside a globe there is no place. */
export function placeAt({ isGlobe, middle, anchor, perPixel }: Projection, [top, left]: Pair): Pair | null {
  const down = (top - anchor[0]) * perPixel[0];
  const across = (left - anchor[1]) * perPixel[1];
  return isGlobe ? onGlobe(down, across, middle[0], middle[1]) : [middle[0] + down, middle[1] + across];
}

/** The same picture with this many times as many pixels along each side. */
export function magnified(projection: Projection, [down, across]: Pair): Projection {
  const { anchor, perPixel } = projection;
  return {
    ...projection,
    anchor: [anchor[0] * down, anchor[1] * across],
    perPixel: [perPixel[0] / down, perPixel[1] / across],
  };
}

/** The place at the middle of each pixel, as `warp` takes it. */
export function pixelMap(projection: Projection): WarpMatrix | WarpFunction {
  const { isGlobe, middle, anchor, perPixel } = projection;
  if (isGlobe) return (row, column) => placeAt(projection, [row + 0.5, column + 0.5]);
  return [
    [perPixel[0], 0, middle[0] + (0.5 - anchor[0]) * perPixel[0]],
    [0, perPixel[1], middle[1] + (0.5 - anchor[1]) * perPixel[1]],
  ];
}
