// What the tags of an image say that its bands mean.
import { numbersOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';

/** The values of the tag ExtraSamples that mean alpha, whether the colours have been multiplied by it or not. */
const ALPHA = [1, 2];

/** Whether the last band is alpha. */
export async function hasAlphaBand(image: GeoTIFFImage): Promise<boolean> {
  const extraSamples = await numbersOfTag(image, 'ExtraSamples');
  return image.getSamplesPerPixel() > 1 && ALPHA.includes(extraSamples[extraSamples.length - 1]);
}
