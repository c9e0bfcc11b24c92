// Colours each pixel by its interpolated height, and shades it by the interpolated gradient.
import type { Interpolator } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import type { Dataset } from './datasets.js';
import { type Projection, pixelMap } from './projection.js';
import { pointsPerSecond } from './speed.js';

/** Towards the light: down the screen, across it, and out of it. */
export const LIGHT = [-0.5, -0.5, Math.SQRT1_2] as const;

export const OVERSHOOT = [230, 40, 170] as const;

function shade(image: ImageData, dataset: Dataset, heights: Float64Array, slopes: readonly Float64Array[]): void {
  const {
    palette,
    relief,
    downward,
    heights: [low, high],
  } = dataset;
  const steps = palette.length - 1;
  for (let pixel = 0; pixel < heights.length; pixel++) {
    if (Number.isNaN(heights[pixel])) continue;
    const down = downward * relief * slopes[0][pixel];
    const across = relief * slopes[1][pixel];
    const facing = (LIGHT[2] - down * LIGHT[0] - across * LIGHT[1]) / Math.sqrt(1 + down * down + across * across);
    const brightness = 0.4 + 0.75 * Math.max(0, facing);
    const level = Math.min(Math.max((steps * (heights[pixel] - low)) / (high - low), 0), steps - 1e-9);
    const below = Math.floor(level);
    // It shows in full from a twentieth of the range on.
    const beyond = Math.min(1, (20 * Math.max(0, low - heights[pixel], heights[pixel] - high)) / (high - low));
    for (let part = 0; part < 3; part++) {
      const from = palette[below][part];
      const colour = from + (level - below) * (palette[below + 1][part] - from);
      image.data[4 * pixel + part] = brightness * (colour + beyond * (OVERSHOOT[part] - colour));
    }
    image.data[4 * pixel + 3] = 255;
  }
}

/** Returns the points a second at which `warp` gave the heights. */
export function paint(canvas: HTMLCanvasElement, projection: Projection, f: Interpolator<2>, dataset: Dataset): number {
  const { width, height } = canvas;
  const map = pixelMap(projection);
  const heights = new Float64Array(width * height);
  const speed = pointsPerSecond(heights.length, () => warp(f, [height, width], map, { out: heights }));

  const slopes = [f.derivative([1, 0]), f.derivative([0, 1])].map((slope) => warp(slope, [height, width], map));
  const image = new ImageData(width, height);
  shade(image, dataset, heights, slopes);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return speed;
}
