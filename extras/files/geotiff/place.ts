// Where a GeoTIFF's pixels lie, by the OGC GeoTIFF standard 1.1. geotiff's own getBoundingBox ignores PixelIsPoint and
// a tie point's place in the raster, and its getResolution flips a transformation's y.

import { unitOfCode } from '../crs/epsg-units.js';
import type { Attributes, FileAxis } from '../file-grid.js';
import { INDICES_HINT } from '../grid/axis-order.js';
import { counting } from '../grid/boxes.js';
import { type Indices, whichCount } from '../grid/indices.js';
import { numbersOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';

const PIXEL_IS_POINT = 2;
export const GEOGRAPHIC = 2;

/** By their EPSG codes. */
const UNITS: Readonly<Record<number, string>> = {
  9001: 'm',
  9002: 'ft',
  9003: 'US survey ft',
  9036: 'km',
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
interface Placement {
  readonly x: Scale;
  readonly y: Scale;
  /** The raster position of the first pixel's corner. */
  readonly firstEdge: number;
  readonly units?: string;
  readonly wrap?: number;
}

/** Each pixel's centre is at its row and column. */
const BY_INDICES: Placement = { x: { origin: 0, step: 1 }, y: { origin: 0, step: 1 }, firstEdge: -0.5 };

/** The units of the axes. Nothing if no key states them, or if they are rare. */
export function unitsOfKeys(keys: Attributes): string | undefined {
  if (keys.GTModelTypeGeoKey !== GEOGRAPHIC) return UNITS[Number(keys.ProjLinearUnitsGeoKey)];
  if (keys.GeogAngularUnitsGeoKey !== undefined) return UNITS[Number(keys.GeogAngularUnitsGeoKey)];
  return unitOfCode(Number(keys.GeographicTypeGeoKey)) === 'grads' ? 'grads' : 'degrees';
}

async function readPlacement(image: GeoTIFFImage): Promise<Placement> {
  const scales = await readScales(image);
  const keys = image.getGeoKeys() ?? {};
  const isGeographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  const units = unitsOfKeys(keys);
  // Raster position 0 is the first pixel's corner, or with PixelIsPoint its centre.
  const firstEdge = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? -0.5 : 0;
  return { ...scales, firstEdge, units, wrap: isGeographic && units ? TURNS[units] : undefined };
}

/** Gives the axes y and x of any image that covers the same ground as one full image. */
export type AxisMaker = (image: GeoTIFFImage) => FileAxis[];

const NAMES = ['y', 'x'] as const;

const shapeOf = (image: GeoTIFFImage): number[] => [image.getHeight(), image.getWidth()];

/** An axis of indices counts the pixels of `counted`. */
export async function axisMakerOf(full: GeoTIFFImage, indices: Indices, counted = full): Promise<AxisMaker> {
  const counts = whichCount(indices, 'The image', NAMES);
  const placement = counts.includes(false) ? await readPlacement(full) : BY_INDICES;
  const axisOf = (pixels: number, axis: number): FileAxis => {
    const name = NAMES[axis];
    const { firstEdge, units, wrap, ...scales } = counts[axis] ? BY_INDICES : placement;
    const { origin, step } = scales[name];
    const ratio = shapeOf(counts[axis] ? counted : full)[axis] / pixels;
    const coordinates = counting(pixels).map((index) => origin + (firstEdge + (index + 0.5) * ratio) * step);
    const onGlobe = name === 'x' ? { wrap } : { pole: wrap && wrap / 4 };
    return { name, units, coordinates, pixel: ratio * step, ...onGlobe };
  };
  return (image) => shapeOf(image).map(axisOf);
}
