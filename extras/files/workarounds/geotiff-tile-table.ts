// The tags that have a number for each tile: where it lies, and how many bytes it has. Here a strip is a tile too.
//
// geotiff 3 leaves a long one in the file. It then makes a request for each number, takes each for little-endian, and
// remembers a failed request for good. So such a tag is read here, a page at a time.

import { loadsTags, type PrivateImage, type TiffBytes } from './geotiff-types.js';

const TAG_NUMBERS: Readonly<Record<string, number>> = {
  StripOffsets: 273,
  StripByteCounts: 279,
  TileOffsets: 324,
  TileByteCounts: 325,
};

const PAGE_ENTRIES = 2048;

/** The number of one tile in a tag. Nothing if the image lacks the tag. */
export type TileTable = (tag: string, tile: number) => Promise<number | undefined>;

function readEntry(page: DataView, index: number, size: number, isLittleEndian: boolean): number {
  if (size === 2) return page.getUint16(2 * index, isLittleEndian);
  return size === 4 ? page.getUint32(4 * index, isLittleEndian) : Number(page.getBigUint64(8 * index, isLittleEndian));
}

export function tileTableOf(image: PrivateImage, bytes: TiffBytes): TileTable {
  const directory = image.getFileDirectory();
  const isLittleEndian = image.littleEndian;
  const pages = new Map<number, Promise<DataView>>();

  // Several calls may wait for one page, so no call's signal may stop its request.
  const pageAt = (offset: number, length: number): Promise<DataView> => {
    const known = pages.get(offset);
    if (known) return known;
    const page = bytes.fetch([{ offset, length }]).then(([buffer]) => new DataView(buffer));
    page.catch(() => pages.delete(offset));
    pages.set(offset, page);
    return page;
  };

  return async (tag, tile) => {
    if (!loadsTags(directory)) return (directory[tag] as ArrayLike<number> | undefined)?.[tile];
    const deferred = directory.deferredArrays?.get(TAG_NUMBERS[tag]);
    if (!deferred) return directory.loadValueIndexed(tag, tile);
    const { arrayOffset, itemSize, length, data, maskBitmap } = deferred;
    if (isLittleEndian && (maskBitmap[tile >> 3] >> (tile & 7)) & 1) return data[tile];
    const first = tile - (tile % PAGE_ENTRIES);
    const page = await pageAt(arrayOffset + first * itemSize, Math.min(PAGE_ENTRIES, length - first) * itemSize);
    return readEntry(page, tile - first, itemSize, isLittleEndian);
  };
}
