// Lets a call choose among the resolutions of an image.
import type { FileGrid } from '../file-grid.js';
import { adapted } from './adapt.js';

/** A spacing that is worked out from a pixel's width may miss it by this share. */
const WIDTH_ROUNDING = 1e-9;

export function widestPixel({ axes }: FileGrid): number {
  return Math.max(...axes.map(({ pixel = 0 }) => Math.abs(pixel)));
}

export function withOverviews(full: FileGrid, overviews: readonly FileGrid[]): FileGrid {
  const coarsestFirst = [...overviews].sort((a, b) => widestPixel(b) - widestPixel(a));
  return {
    ...full,
    adapt({ spacing = 0, ...others }) {
      const fitting = coarsestFirst.find((overview) => widestPixel(overview) <= spacing * (1 + WIDTH_ROUNDING));
      return adapted(fitting ?? full, others);
    },
  };
}
