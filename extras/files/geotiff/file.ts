// Makes one grid of a whole TIFF file: its first image, with that image's mask and overviews.
import type { FileGrid } from '../file-grid.js';
import type { Indices } from '../grid/indices.js';
import { explained, messageOf } from '../grid/reads.js';
import { readingAhead } from '../workarounds/geotiff-read-ahead.js';
import { numberOfTag } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFFile, GeoTIFFImage } from '../workarounds/geotiff-types.js';
import { withAlphaAsHoles, withMask } from '../wrappers/mask.js';
import { withOverviews } from '../wrappers/overviews.js';
import { hasAlphaBand } from './bands.js';
import { gridOfImage, typeOfImage } from './image.js';
import { axisMakerOf } from './place.js';

/** The bits of the tag NewSubfileType. */
const SUBFILE = { overview: 1, mask: 4 } as const;

/** The value of the older tag SubfileType for an overview. */
const OLD_OVERVIEW = 2;

interface Images {
  readonly full: GeoTIFFImage;
  readonly overviews: GeoTIFFImage[];
  /** Those of the full image and of the overviews. */
  readonly masks: GeoTIFFImage[];
}

/** Nothing past the last image. */
async function imageAt(file: GeoTIFFFile, index: number): Promise<GeoTIFFImage | undefined> {
  try {
    return await file.getImage(index);
  } catch (error) {
    if (/^(No image at index|Invalid image index)/.test(messageOf(error))) return undefined;
    throw error;
  }
}

/** No file has more overviews and masks than this, unless its images run in a circle. */
const MOST_IMAGES = 128;

/** They end at the next page, whose overviews are its own. */
async function listImages(file: GeoTIFFFile): Promise<Images> {
  const images: Images = { full: await file.getImage(0), overviews: [], masks: [] };
  for (let index = 1; index < MOST_IMAGES; index++) {
    const image = await imageAt(file, index);
    if (!image) break;
    const kind = (await numberOfTag(image, 'NewSubfileType')) ?? 0;
    const isOverview = kind & SUBFILE.overview || (await numberOfTag(image, 'SubfileType')) === OLD_OVERVIEW;
    if (kind & SUBFILE.mask) images.masks.push(image);
    else if (isOverview) images.overviews.push(image);
    else break;
  }
  return images;
}

async function gridOfImages({ full, overviews, masks }: Images, indices: Indices): Promise<FileGrid> {
  const axesOf = await axisMakerOf(full, indices);
  const hasAlpha = await hasAlphaBand(full);
  const maskOf = (image: GeoTIFFImage): GeoTIFFImage | undefined =>
    masks.find((mask) => mask.getWidth() === image.getWidth() && mask.getHeight() === image.getHeight());
  const levelOf = async (image: GeoTIFFImage): Promise<FileGrid> => {
    const axes = axesOf(image);
    const bands = await gridOfImage(image, full, axes);
    const grid = hasAlpha ? withAlphaAsHoles(bands) : bands;
    const mask = maskOf(image);
    return mask ? withMask(grid, await gridOfImage(mask, mask, axes)) : grid;
  };
  // A thumbnail has other bands or another type. An overview without its mask would fill the holes.
  const standsIn = (image: GeoTIFFImage): boolean =>
    image.getSamplesPerPixel() === full.getSamplesPerPixel() &&
    typeOfImage(image) === typeOfImage(full) &&
    (maskOf(image) !== undefined || maskOf(full) === undefined);
  return withOverviews(await levelOf(full), await Promise.all(overviews.filter(standsIn).map(levelOf)));
}

export function gridOfFile(given: GeoTIFFFile, indices: Indices): Promise<FileGrid> {
  return readingAhead(given, async (file) =>
    gridOfImages(await explained("the file's images", listImages(file)), indices),
  );
}
