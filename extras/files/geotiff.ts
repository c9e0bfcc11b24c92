// The entry `fast-interp/geotiff`.
import { readOptions } from '../../runtime/for-extras.js';
import { gridOfFile } from './geotiff/file.js';
import { gridOfImage } from './geotiff/image.js';
import { axisMakerOf } from './geotiff/place.js';
import { readIndices } from './grid/indices.js';
import { sourceOf } from './source.js';
import type { OpenOptions, Source } from './types.js';
import type { GeoTIFFFile, GeoTIFFImage } from './workarounds/geotiff-types.js';

export { join } from './join.js';
export type { LoadAtOptions, LoadOptions, NewAxis, OpenOptions, SampleOptions, Source, SourceAxis } from './types.js';

export interface GeoTIFFOptions extends OpenOptions {
  /** For an overview that is opened alone, and has no georeferencing of its own: the file's first image. */
  readonly reference?: GeoTIFFImage | undefined;
}

const isImage = (given: unknown): given is GeoTIFFImage => typeof Object(given).getTileWidth === 'function';
const isFile = (given: unknown): given is GeoTIFFFile => typeof Object(given).getImageCount === 'function';

/**
 * Opens a GeoTIFF, with the axes 'y' and 'x'. Several bands are channels, and a point then gives a Float64Array: name
 * that as the type argument.
 *
 * @param tiff A whole file of geotiff, whose mask, alpha band and overviews are used, or just one image of it.
 */
export async function openGeoTIFF<Value extends number | Float64Array = number>(
  tiff: GeoTIFFImage | GeoTIFFFile,
  options?: GeoTIFFOptions,
): Promise<Source<2, Value>> {
  if (!isImage(tiff) && !isFile(tiff)) {
    throw new TypeError('tiff must be a file of geotiff, as from await fromUrl(url), or await file.getImage().');
  }
  const { reference = tiff, indices: givenIndices } = readOptions(options, ['reference', 'indices']);
  const indices = readIndices(givenIndices);
  if (!isImage(tiff)) {
    if (reference !== tiff)
      throw new TypeError('reference is only for one image. A whole file has its own first image.');
    return sourceOf(await gridOfFile(tiff, indices));
  }
  if (!isImage(reference)) throw new TypeError('reference must be an image of geotiff. Pass await file.getImage().');
  const axesOf = await axisMakerOf(reference, indices, tiff);
  return sourceOf(await gridOfImage(tiff, reference, axesOf(tiff)));
}
