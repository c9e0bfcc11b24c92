// Makes a grid of one image of a TIFF file.

import type { BoxData, FileAxis, FileGrid, NodeBox, NumberArray, NumberArrayType } from '../file-grid.js';
import { rowMajor } from '../grid/boxes.js';
import { explained } from '../grid/reads.js';
import { readLayout, type TiffLayout, YCBCR } from '../workarounds/geotiff-decoding.js';
import { correctedImage } from '../workarounds/geotiff-image.js';
import { bordersOfTiles } from '../workarounds/geotiff-sparse.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';
import { aboutImage } from './about.js';
import { hasAlphaBand } from './bands.js';
import { markersOf, packingOf, readMetadata, readNoData } from './gdal.js';
import { packingOfHeights } from './heights.js';

/** GDAL has 0 where there is no no-data value, or the type cannot hold it. */
function absentValueOf(noData: number | undefined, { isFloat }: TiffLayout, Type: NumberArrayType): number {
  if (noData === undefined) return 0;
  const [stored] = new Type(1).fill(noData);
  return isFloat || stored === noData ? stored : 0;
}

export const typeOfImage = (image: GeoTIFFImage): NumberArrayType =>
  image.getArrayForSample(0, 0).constructor as NumberArrayType;

/** `reference` is the full image, which alone has the metadata. */
export async function gridOfImage(given: GeoTIFFImage, reference: GeoTIFFImage, axes: FileAxis[]): Promise<FileGrid> {
  const layout = await readLayout(given);
  const { bands } = layout;
  const { image, sparseness } = correctedImage(given, layout);
  const Type = typeOfImage(given);
  const noData = (await readNoData(given)) ?? (await readNoData(reference));
  const metadata = await explained("the image's metadata", readMetadata(reference));
  const packing = (await explained("the image's heights", packingOfHeights(reference))) ?? packingOf(metadata, bands);
  const encoding = { markers: markersOf(noData, Type), least: -Infinity, greatest: Infinity, ...packing };
  const absentValue = absentValueOf(noData, layout, Type);
  // A JPEG stores brightness and two colour differences, and its bands mean red, green and blue.
  const method = layout.photometric === YCBCR ? 'readRGB' : 'readRasters';

  const readBox = async (box: NodeBox, signal: AbortSignal | undefined): Promise<BoxData> => {
    const [top, left] = box.start;
    const [height, width] = box.shape;
    const data = await image[method]({ window: [left, top, left + width, top + height], interleave: true, signal });
    const { buffer, byteOffset, length } = data as NumberArray;
    const read = rowMajor(new Type(buffer, byteOffset, length), box.shape, bands);
    await sparseness.fillAbsent(box, read, absentValue);
    return read;
  };
  return {
    name: 'The image',
    about: await aboutImage(reference, metadata, (await hasAlphaBand(given)) ? bands - 1 : bands, encoding),
    axes,
    channels: bands > 1 ? bands : undefined,
    Type,
    encoding,
    chunkBorders: bordersOfTiles(given),
    read: (box, signal) =>
      explained(`the image from row ${box.start[0]} and column ${box.start[1]} on`, readBox(box, signal)),
  };
}
