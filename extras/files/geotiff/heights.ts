// An image with a vertical datum keeps its scale and offset in the Z of its pixel scale and its tie point.
// They apply where GDAL applies them.
import { unitOfCode } from '../crs/epsg-units.js';
import type { Encoding } from '../file-grid.js';
import { keysOf, numbersOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';

/** Heights above an ellipsoid are part of a geographic system, and have no datum of their own. */
const isEllipsoidal = (code: unknown): boolean => typeof code === 'number' && unitOfCode(code) === 'degrees';

/** GDAL leaves out the vertical part of a file of GeoTIFF 1.0, as many of those state a wrong one. */
async function hasVerticalDatum(image: GeoTIFFImage): Promise<boolean> {
  const [, major, minor] = await numbersOfTag(image, 'GeoKeyDirectory');
  const { VerticalCSTypeGeoKey: code, VerticalDatumGeoKey: datum, VerticalUnitsGeoKey: units } = keysOf(image);
  return !(major === 1 && minor === 0) && (code ?? datum ?? units) !== undefined && !isEllipsoidal(code);
}

/** Nothing if the image has none. A scale of 0 is what the standard asks of an image that has no heights. */
export async function packingOfHeights(image: GeoTIFFImage): Promise<Pick<Encoding, 'scale' | 'offset'> | undefined> {
  if (image.getSamplesPerPixel() > 1 || !(await hasVerticalDatum(image))) return undefined;
  const [, , scale] = await numbersOfTag(image, 'ModelPixelScale');
  const [, , stored, , , height] = await numbersOfTag(image, 'ModelTiepoint');
  return scale && height !== undefined ? { scale, offset: height - stored * scale } : undefined;
}
