// What the tags of an image say that its bands mean.

import { numberOfTag, numbersOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';
import type { MetadataItem } from './gdal.js';

/** The values of the tag ExtraSamples that mean alpha, whether the colours have been multiplied by it or not. */
const ALPHA = [1, 2];

/** Whether the last band is alpha. */
export async function hasAlphaBand(image: GeoTIFFImage): Promise<boolean> {
  const extraSamples = await numbersOfTag(image, 'ExtraSamples');
  return image.getSamplesPerPixel() > 1 && ALPHA.includes(extraSamples[extraSamples.length - 1]);
}

/** The value of the tag PhotometricInterpretation for an image whose numbers are places in a palette. */
const PALETTE = 3;

export const hasPalette = async (image: GeoTIFFImage): Promise<boolean> =>
  (await numberOfTag(image, 'PhotometricInterpretation')) === PALETTE;

/** GDAL keeps the attributes of a variable that it converts. Flags beside packed numbers only mark special places. */
export function hasFlags(items: readonly MetadataItem[]): boolean {
  const isScaled = items.some(({ role, text }) => role === 'scale' && Number(text) !== 1);
  return !isScaled && items.some(({ name, band }) => band !== undefined && /^flag_(values|masks)$/.test(name));
}
