import { mesh, pointAt, tabulate } from '../../support/grids.js';

/** `f` at the exact place of each pixel, one point at a time. */
export function pointByPoint(f, shape, map) {
  const pixels = mesh(shape.map((length) => tabulate(length, (index) => index)));
  const results = Array.from(pixels[0], (_, index) => {
    const place = map(...pointAt(pixels, index));
    const result = place === null ? Number.NaN : f(...place);
    return typeof result === 'number' ? [result] : [...result];
  });
  return Float64Array.from(results.flat());
}

export const asFunction =
  (matrix) =>
  (...pixel) =>
    matrix.map((row) => pixel.reduce((sum, index, axis) => sum + row[axis] * index, 0) + row.at(-1));

/** Infinite if only one of the two is NaN somewhere. */
export function largestGap(got, want, gapOf = (a, b) => Math.abs(a - b)) {
  let largest = got.length === want.length ? 0 : Infinity;
  for (let index = 0; index < want.length; index++) {
    if (Number.isNaN(got[index]) !== Number.isNaN(want[index])) return Infinity;
    if (!Number.isNaN(want[index])) largest = Math.max(largest, gapOf(got[index], want[index]));
  }
  return largest;
}

const DEGREES = 180 / Math.PI;

/** An orthographic globe in a square, seen from above a latitude and a longitude. */
export function globe(side, latitude, longitude, zoom = 1) {
  const [sin, cos] = [Math.sin(latitude / DEGREES), Math.cos(latitude / DEGREES)];
  return (row, column) => {
    const [up, right] = [(1 - (2 * row) / side) / zoom, ((2 * column) / side - 1) / zoom];
    if (up ** 2 + right ** 2 > 1) return null;
    const near = Math.sqrt(Math.max(0, 1 - up ** 2 - right ** 2));
    const east = longitude + DEGREES * Math.atan2(right, near * cos - up * sin);
    return [DEGREES * Math.asin(Math.min(1, near * sin + up * cos)), ((east + 540) % 360) - 180];
  };
}

/** A row-major image with this value at each pixel. */
export const byPixel = ([height, width], valueAt) =>
  tabulate(height * width, (index) => valueAt(Math.floor(index / width), index % width));

const RANGES = {
  Uint8Array: [0, 255],
  Uint8ClampedArray: [0, 255],
  Int16Array: [-32768, 32767],
  Uint16Array: [0, 65535],
};

/** The largest gap beyond what storing doubles in the type of `got` explains. Among integers, NaN becomes `fill`. */
export function gapToStored(got, want, fill = 0) {
  const range = RANGES[got.constructor.name];
  if (!range) {
    const rounding = got instanceof Float32Array ? 2 ** -24 : 0;
    return largestGap(got, want, (a, b) => Math.abs(a - b) - rounding * Math.abs(b));
  }
  const saturated = want.map((x) => (Number.isNaN(x) ? fill : Math.min(Math.max(x, range[0]), range[1])));
  return largestGap(got, saturated, (a, b) => Math.abs(a - b) - 0.5);
}
