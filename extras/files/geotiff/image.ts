// The adapter for geotiff.

import type { BoxData, ChunkBorders, FileAxis, FileGrid, NodeBox, NumberArray, NumberArrayType } from '../file-grid.js';
import { combinations, movedTo, rowMajor, stripsOfBox } from '../grid/boxes.js';
import { chunkOf, cutAtBorders, regularBorders } from '../grid/chunks.js';
import { explained } from '../grid/reads.js';
import { readLayout, type TiffLayout, YCBCR } from '../workarounds/geotiff-decoding.js';
import { correctedImage } from '../workarounds/geotiff-image.js';
import type { TileTable } from '../workarounds/geotiff-tile-table.js';
import { aboutImage } from './about.js';
import { markersOf, packingOf, readMetadata, readNoData } from './gdal.js';
import { type GeoTIFFImage, hasAlphaBand } from './tags.js';

/** The tiles of an image. */
interface Tiles {
  readonly layout: TiffLayout;
  readonly borders: readonly ChunkBorders[];
  readonly table: TileTable;
  /** What a tile holds that the file leaves out. */
  readonly absentValue: number;
}

async function isAbsent({ table }: Tiles, tile: number): Promise<boolean> {
  return ((await table('TileByteCounts', tile)) ?? (await table('StripByteCounts', tile))) === 0;
}

/** A sparse file leaves out the tiles that have no data. geotiff fills those wrongly with many no-data values. */
async function fillAbsentTiles(tiles: Tiles, box: NodeBox, read: BoxData): Promise<void> {
  const { layout, borders, absentValue } = tiles;
  const [tilesDown, tilesAcross] = borders.map(({ length }) => length - 1);
  const strips = stripsOfBox(box).map((strip, axis) => cutAtBorders(strip, borders[axis]));
  for (const [rows, columns] of combinations(strips)) {
    const tile = chunkOf(borders[0], rows.start) * tilesAcross + chunkOf(borders[1], columns.start);
    for (let plane = 0; plane < (layout.isPlanar ? layout.bands : 1); plane++) {
      if (!(await isAbsent(tiles, plane * tilesDown * tilesAcross + tile))) continue;
      const step = layout.isPlanar ? layout.bands : 1;
      for (let row = 0; row < rows.length; row++) {
        const { offset } = movedTo(read, [rows.target + row, columns.target]);
        const end = offset + columns.length * layout.bands;
        for (let at = offset + plane; at < end; at += step) read.data[at] = absentValue;
      }
    }
  }
}

/** GDAL has 0 where there is no no-data value, or the type cannot hold it. */
function absentValueOf(noData: number | undefined, { isFloat }: TiffLayout, Type: NumberArrayType): number {
  if (noData === undefined) return 0;
  const [stored] = new Type(1).fill(noData);
  return isFloat || stored === noData ? stored : 0;
}

export const typeOfImage = (image: GeoTIFFImage): NumberArrayType => Object(image.getArrayForSample(0, 0)).constructor;

/** `reference` is the full image, which alone has the metadata. */
export async function gridOfImage(given: GeoTIFFImage, reference: GeoTIFFImage, axes: FileAxis[]): Promise<FileGrid> {
  const layout = await readLayout(given);
  const { bands } = layout;
  const { image, tileTable } = correctedImage(given, layout);
  const Type = typeOfImage(given);
  const noData = (await readNoData(given)) ?? (await readNoData(reference));
  const metadata = await explained("the image's metadata", readMetadata(reference));
  const packing = packingOf(metadata, bands);
  const borders = regularBorders([given.getHeight(), given.getWidth()], [given.getTileHeight(), given.getTileWidth()]);
  const tiles = { layout, borders, table: tileTable, absentValue: absentValueOf(noData, layout, Type) };
  // A JPEG stores brightness and two colour differences, and its bands mean red, green and blue.
  const method = layout.photometric === YCBCR ? 'readRGB' : 'readRasters';

  const readBox = async (box: NodeBox, signal: AbortSignal | undefined): Promise<BoxData> => {
    const [top, left] = box.start;
    const [height, width] = box.shape;
    const data = await image[method]({ window: [left, top, left + width, top + height], interleave: true, signal });
    const { buffer, byteOffset, length } = data as NumberArray;
    const read = rowMajor(new Type(buffer, byteOffset, length), box.shape, bands);
    await fillAbsentTiles(tiles, box, read);
    return read;
  };
  return {
    name: 'The image',
    about: aboutImage(reference, metadata, (await hasAlphaBand(given)) ? bands - 1 : bands),
    axes,
    channels: bands > 1 ? bands : undefined,
    Type,
    encoding: { markers: markersOf(noData, Type), least: -Infinity, greatest: Infinity, ...packing },
    chunkBorders: borders,
    read: (box, signal) =>
      explained(`the image from row ${box.start[0]} and column ${box.start[1]} on`, readBox(box, signal)),
  };
}
