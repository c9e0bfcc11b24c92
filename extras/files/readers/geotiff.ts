// The adapter for geotiff.
import { combinations, counting, movedTo, rowMajor, runsOf } from '../boxes.js';
import type { Box, BoxData, Encoding, FileGrid, NumberArray } from '../file-grid.js';
import { placeImage } from './tiff-place.js';
import { entryOf, type GeoTIFFImage, numbersOfTag, tagOf } from './tiff-tags.js';

const YCBCR = 6;
const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** GDAL's tag is text, and geotiff's own reading of it takes "inf" for NaN. */
async function readNoData(image: GeoTIFFImage): Promise<number | undefined> {
  const text = await tagOf(image, 'GDAL_NODATA');
  const word = typeof text === 'string' ? text.replaceAll('\0', '').trim() : '';
  return word === '' ? undefined : Number(word.replace(/inf(inity)?/i, 'Infinity'));
}

function markersOf(noData: number | undefined, Type: FileGrid['Type']): number[] {
  if (noData === undefined || Number.isNaN(noData)) return [];
  if (Type !== Float32Array) return [noData];
  // The tag spells the largest single precision number with anything from two digits on.
  const isLargest = Math.abs(Math.abs(noData) / LARGEST_SINGLE - 1) < 1e-3;
  return isLargest ? [Math.fround(noData), Math.sign(noData) * LARGEST_SINGLE] : [Math.fround(noData)];
}

async function readPacking(image: GeoTIFFImage, bands: number): Promise<Pick<Encoding, 'scale' | 'offset'>> {
  const items = await Promise.all(Array.from({ length: bands }, (_, band) => image.getGDALMetadata(band)));
  return {
    scale: items.map((item) => Number(Object(item).SCALE ?? 1)),
    offset: items.map((item) => Number(Object(item).OFFSET ?? 0)),
  };
}

/** A sparse file leaves out the tiles that have no data. geotiff fills those with 0 if the marker is NaN. */
async function fillAbsentTiles(image: GeoTIFFImage, box: Box, read: BoxData): Promise<void> {
  const tileShape = [image.getTileHeight(), image.getTileWidth()];
  const tilesAcross = Math.ceil(image.getWidth() / tileShape[1]);
  const runs = tileShape.map((length, axis) =>
    runsOf(
      counting(box.shape[axis]).map((node) => box.start[axis] + node),
      length,
    ),
  );
  for (const [rows, columns] of combinations(runs)) {
    const tile = Math.floor(rows.stored / tileShape[0]) * tilesAcross + Math.floor(columns.stored / tileShape[1]);
    const byteCounts = await Promise.all(['TileByteCounts', 'StripByteCounts'].map((tag) => entryOf(image, tag, tile)));
    if (!byteCounts.includes(0)) continue;
    for (let row = 0; row < rows.length; row++) {
      const { offset } = movedTo(read, [rows.inWindow + row, columns.inWindow]);
      read.data.fill(Number.NaN, offset, offset + columns.length * read.strides[1]);
    }
  }
}

export async function gridOfImage(image: GeoTIFFImage, reference: GeoTIFFImage): Promise<FileGrid> {
  const axes = await placeImage(image, reference);
  const bands = image.getSamplesPerPixel();
  const Type: FileGrid['Type'] = Object(image.getArrayForSample(0, 0)).constructor;
  const noData = (await readNoData(image)) ?? (await readNoData(reference));
  const packing = await readPacking(reference, bands);
  // A JPEG stores brightness and two colour differences, and its bands mean red, green and blue.
  const [photometric] = await numbersOfTag(image, 'PhotometricInterpretation');
  const method = photometric === YCBCR ? 'readRGB' : 'readRasters';
  return {
    name: 'The image',
    axes,
    channels: bands > 1 ? bands : undefined,
    Type,
    encoding: { markers: markersOf(noData, Type), least: -Infinity, greatest: Infinity, ...packing },
    chunkShape: [image.getTileHeight(), image.getTileWidth()],
    async read(box, signal) {
      const [top, left] = box.start;
      const [height, width] = box.shape;
      const data = await image[method]({ window: [left, top, left + width, top + height], interleave: true, signal });
      const { buffer, byteOffset, length } = data as NumberArray;
      const read = rowMajor(new Type(buffer, byteOffset, length), box.shape, bands);
      if (Number.isNaN(noData)) await fillAbsentTiles(image, box, read);
      return read;
    },
  };
}
