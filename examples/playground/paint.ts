// Colours each pixel by its interpolated height, and shades it by the interpolated gradient.
import type { Interpolator } from 'fast-interp';
import type { Dataset } from './datasets.js';
import type { View } from './view.js';

/** Towards the light: down the screen, across it, and out of it. */
const LIGHT = [-0.5, -0.5, Math.SQRT1_2] as const;

const OVERSHOOT = [230, 40, 170] as const;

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

/** Returns the points a second at which the kernel gave the heights. */
export function paint(canvas: HTMLCanvasElement, view: View, f: Interpolator<2>): number {
  const { dataset } = view;
  const [width, height] = [Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight)];
  const [rows, columns] = [height, width].map((length, axis) =>
    Float64Array.from({ length }, (_, pixel) => view.coordinate(axis, pixel + 0.5)),
  );
  // onGrid would give the heights faster too, but would not run the kernel that the page shows.
  const [downs, acrosses] = [new Float64Array(width * height), new Float64Array(width * height)];
  for (const [row, down] of rows.entries()) {
    downs.fill(down, row * width, (row + 1) * width);
    acrosses.set(columns, row * width);
  }
  const start = performance.now();
  const heights = f(downs, acrosses, downs);
  const seconds = (performance.now() - start) / 1000;

  const image = new ImageData(width, height);
  shade(image, dataset, heights, [
    f.derivative([1, 0]).onGrid(rows, columns),
    f.derivative([0, 1]).onGrid(rows, columns),
  ]);
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
  return heights.length / seconds;
}
