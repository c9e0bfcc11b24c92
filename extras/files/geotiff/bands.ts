// What the tags of an image say that its bands mean.

import type { Encoding } from '../file-grid.js';
import { areClasses } from '../grid/flags.js';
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

/** GDAL writes a list as "{1,2}". */
function numbersOfItems(items: readonly MetadataItem[], name: RegExp): number[] {
  const lists = items.filter((item) => item.band !== undefined && name.test(item.name));
  return lists.flatMap(({ text }) => text.match(/[^\s{},]+/g) ?? []).map(Number);
}

/** GDAL keeps the attributes of a variable that it converts. */
export function hasFlagsOfClasses(items: readonly MetadataItem[], { scale, offset, markers }: Encoding): boolean {
  const [least = -Infinity] = numbersOfItems(items, /^valid_(range|min)$/);
  const greatest = numbersOfItems(items, /^valid_(range|max)$/).at(-1) ?? Infinity;
  return areClasses(numbersOfItems(items, /^flag_(values|masks)$/), { scale, offset, markers, least, greatest });
}
