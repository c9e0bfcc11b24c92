// Where a GeoTIFF's pixels lie, by the OGC GeoTIFF standard 1.1. geotiff's own getBoundingBox ignores PixelIsPoint and
// a tie point's place in the raster, and its getResolution flips a transformation's y.

import type { FileAxis } from '../file-grid.js';
import { INDICES_HINT } from '../grid/axis-order.js';
import { counting } from '../grid/boxes.js';
import { numbersOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';

const PIXEL_IS_POINT = 2;
export const GEOGRAPHIC = 2;

/** By their EPSG codes. */
const UNITS: Readonly<Record<number, string>> = {
  9001: 'm',
  9002: 'ft',
  9003: 'US survey ft',
  9101: 'radians',
  9102: 'degrees',
  9105: 'grads',
  9122: 'degrees',
};
const TURNS: Readonly<Record<string, number>> = { degrees: 360, grads: 400, radians: 2 * Math.PI };

/** A shear of less than this many pixels across the whole image is only rounding. */
const LEAST_SHEAR = 1e-6;

/** The coordinate at raster position 0 along one axis, and the step to position 1. */
interface Scale {
  readonly origin: number;
  readonly step: number;
}

async function readScales(image: GeoTIFFImage): Promise<{ x: Scale; y: Scale }> {
  const [scaleX, scaleY] = await numbersOfTag(image, 'ModelPixelScale');
  const tiePoints = await numbersOfTag(image, 'ModelTiepoint');
  if (scaleX && scaleY && tiePoints.length >= 6) {
    const [column, row, , x, y] = tiePoints;
    return { x: { origin: x - column * scaleX, step: scaleX }, y: { origin: y + row * scaleY, step: -scaleY } };
  }
  const matrix = await numbersOfTag(image, 'ModelTransformation');
  if (matrix.length !== 16) {
    const hint =
      tiePoints.length > 6
        ? 'It has only control points: warp it first.'
        : "For an overview, pass the file's first image as reference.";
    throw new RangeError(`The image has no georeferencing. ${hint} ${INDICES_HINT}`);
  }
  const [xByColumn, xByRow, , x, yByColumn, yByRow, , y] = matrix;
  const shear = Math.max(
    Math.abs((xByRow * image.getHeight()) / xByColumn),
    Math.abs((yByColumn * image.getWidth()) / yByRow),
  );
  if (!(shear < LEAST_SHEAR)) {
    const problem = 'The image is rotated or sheared, so its rows do not run along x. Warp it to north-up first.';
    throw new RangeError(`${problem} ${INDICES_HINT}`);
  }
  return { x: { origin: x, step: xByColumn }, y: { origin: y, step: yByRow } };
}

/** Where the pixels of a full image lie. */
export interface Placement {
  readonly x: Scale;
  readonly y: Scale;
  /** The raster position of the first pixel's corner. */
  readonly firstEdge: number;
  readonly units?: string;
  readonly wrap?: number;
}

/** Each pixel's centre is at its row and column. */
export const BY_INDICES: Placement = { x: { origin: 0, step: 1 }, y: { origin: 0, step: 1 }, firstEdge: -0.5 };

export async function readPlacement(image: GeoTIFFImage): Promise<Placement> {
  const scales = await readScales(image);
  const keys = image.getGeoKeys() ?? {};
  const isGeographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  const units = UNITS[Number(isGeographic ? (keys.GeogAngularUnitsGeoKey ?? 9102) : keys.ProjLinearUnitsGeoKey)];
  // Raster position 0 is the first pixel's corner, or with PixelIsPoint its centre.
  const firstEdge = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? -0.5 : 0;
  return { ...scales, firstEdge, units, wrap: isGeographic ? TURNS[units] : undefined };
}

/** The axes y and x of an image that covers the same ground as the full one. */
export function axesOfImage(image: GeoTIFFImage, full: GeoTIFFImage, placement: Placement): FileAxis[] {
  const { x, y, firstEdge, units, wrap } = placement;
  const axisOf = (name: string, { origin, step }: Scale, pixels: number, fullPixels: number): FileAxis => {
    const ratio = fullPixels / pixels;
    const coordinates = counting(pixels).map((index) => origin + (firstEdge + (index + 0.5) * ratio) * step);
    return { name, units, coordinates, pixel: ratio * step };
  };
  return [
    axisOf('y', y, image.getHeight(), full.getHeight()),
    { ...axisOf('x', x, image.getWidth(), full.getWidth()), wrap },
  ];
}
