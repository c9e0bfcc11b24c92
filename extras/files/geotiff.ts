// The entry `fast-interp/geotiff`.

import { checkIsObject } from './call.js';
import { gridOfImage } from './readers/geotiff.js';
import type { GeoTIFFImage } from './readers/tiff-tags.js';
import { sourceOf } from './source.js';
import type { Source } from './types.js';

export type { LoadOptions, SampleOptions, Source, SourceAxis } from './types.js';

export interface GeoTIFFOptions {
  /** For an overview, which has no georeferencing of its own: the file's first image. */
  readonly reference?: GeoTIFFImage | undefined;
}

function checkImage(name: string, image: unknown): void {
  if (typeof Object(image).getTileWidth === 'function') return;
  const hint = typeof Object(image).getImage === 'function' ? ' Pass await file.getImage().' : '';
  throw new TypeError(`${name} must be a GeoTIFFImage of geotiff.${hint}`);
}

/**
 * Opens one image of a GeoTIFF, with the axes 'y' and 'x'. Several bands are channels, and a point then gives a
 * Float64Array: name that as the type argument.
 */
export async function openGeoTIFF<Value extends number | Float64Array = number>(
  image: GeoTIFFImage,
  options: GeoTIFFOptions = {},
): Promise<Source<2, Value>> {
  checkImage('image', image);
  checkIsObject('options', options);
  const { reference = image, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`Unknown option "${unknown}". The only option is reference.`);
  checkImage('reference', reference);
  return sourceOf(await gridOfImage(image, reference));
}
