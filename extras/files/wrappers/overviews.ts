// Lets a call choose among the resolutions of an image.
import type { FileGrid } from '../file-grid.js';
import { adapted } from './adapt.js';

/** An overview may be this many times too coarse, as half of an odd number of pixels is rounded down. */
const MOST_COARSENESS = 1.01;

export function widestPixel({ axes }: FileGrid): number {
  return Math.max(...axes.map(({ pixel = 0 }) => Math.abs(pixel)));
}

export function withOverviews(full: FileGrid, overviews: readonly FileGrid[]): FileGrid {
  const coarsestFirst = [...overviews].sort((a, b) => widestPixel(b) - widestPixel(a));
  return {
    ...full,
    adapt({ spacing = 0, ...others }) {
      const fitting = coarsestFirst.find((overview) => widestPixel(overview) <= spacing * MOST_COARSENESS);
      return adapted(fitting ?? full, others);
    },
  };
}
