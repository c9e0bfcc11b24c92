// A sparse file leaves out the tiles that have no data. geotiff 2 fails on those, and geotiff 3 fills them wrongly with
// many no-data values. Here a strip is a tile too.
import type { BoxData, ChunkBorders, NodeBox } from '../file-grid.js';
import { combinations, movedTo, stripsOfBox } from '../grid/boxes.js';
import { chunkOf, cutAtBorders, regularBorders } from '../grid/chunks.js';
import type { TiffLayout } from './geotiff-decoding.js';
import type { TileTable } from './geotiff-tile-table.js';
import type { DecodedTile, Decoder, GeoTIFFImage, PrivateImage } from './geotiff-types.js';
import { overriding } from './overriding.js';

export function bordersOfTiles(image: GeoTIFFImage): ChunkBorders[] {
  return regularBorders([image.getHeight(), image.getWidth()], [image.getTileHeight(), image.getTileWidth()]);
}

/** Knows which tiles of an image are absent. */
export class Sparseness {
  private readonly borders: readonly ChunkBorders[];

  constructor(
    image: GeoTIFFImage,
    private readonly layout: TiffLayout,
    private readonly table: TileTable,
  ) {
    this.borders = bordersOfTiles(image);
  }

  /** The same image, which gives zeros for an absent tile. */
  skippingAbsent(image: PrivateImage): PrivateImage {
    const { bands, bits } = this.layout;
    const bytes = image.getTileWidth() * image.getTileHeight() * bands * Math.ceil(bits / 8);
    const getTileOrStrip = async (
      x: number,
      y: number,
      sample: number,
      decoder: Decoder,
      signal?: AbortSignal,
    ): Promise<DecodedTile> => {
      if (await this.isAbsent(x, y, sample)) return { x, y, sample, data: new ArrayBuffer(bytes) };
      return image.getTileOrStrip(x, y, sample, decoder, signal);
    };
    return overriding(image, { getTileOrStrip });
  }

  /** Gives this value to all pixels of a box that lie in absent tiles. */
  async fillAbsent(box: NodeBox, read: BoxData, value: number): Promise<void> {
    const { borders } = this;
    const { bands, isPlanar } = this.layout;
    const planes = isPlanar ? bands : 1;
    const strips = stripsOfBox(box).map((strip, axis) => cutAtBorders(strip, borders[axis]));
    for (const [rows, columns] of combinations(strips)) {
      for (let plane = 0; plane < planes; plane++) {
        if (!(await this.isAbsent(chunkOf(borders[1], columns.start), chunkOf(borders[0], rows.start), plane)))
          continue;
        for (let row = 0; row < rows.length; row++) {
          const { offset } = movedTo(read, [rows.target + row, columns.target]);
          const end = offset + columns.length * bands;
          for (let at = offset + plane; at < end; at += planes) read.data[at] = value;
        }
      }
    }
  }

  private async isAbsent(x: number, y: number, band: number): Promise<boolean> {
    const [tilesDown, tilesAcross] = this.borders.map(({ length }) => length - 1);
    const plane = this.layout.isPlanar ? band : 0;
    const tile = (plane * tilesDown + y) * tilesAcross + x;
    return ((await this.table('TileByteCounts', tile)) ?? (await this.table('StripByteCounts', tile))) === 0;
  }
}
