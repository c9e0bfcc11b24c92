// An image of geotiff that reads as the given one should. It inherits from that one, which stays as it was.

import { checkedBytes } from './geotiff-bytes.js';
import { COMPRESSION, isDecodedAsLittleEndian, needsSwapping, swapBytes, type TiffLayout } from './geotiff-decoding.js';
import { correctLerc, type TileSize } from './geotiff-lerc.js';
import { Sparseness } from './geotiff-sparse.js';
import { numbersOfTag } from './geotiff-tags.js';
import { tileTableOf } from './geotiff-tile-table.js';
import {
  type DecodedTile,
  type Decoder,
  type GeoTIFFImage,
  type LoadingDirectory,
  type PrivateImage,
  privateImage,
} from './geotiff-types.js';
import { overriding } from './overriding.js';

type Correction = (decoded: ArrayBuffer, stored: ArrayBuffer, size: TileSize) => ArrayBuffer | Promise<ArrayBuffer>;

/** geotiff makes the decoder for an image's compression when it is read, and passes it to `getTileOrStrip`. */
function borrowDecoder(image: PrivateImage, compression: number): Promise<Decoder> {
  // geotiff 3 asks for the compression with `getValue`, and earlier releases read it as a property.
  const directory = image.getFileDirectory() as LoadingDirectory;
  const getValue = (tag: string): unknown => (tag === 'Compression' ? compression : directory.getValue(tag));
  const fileDirectory = overriding(directory, { getValue, Compression: compression });
  return new Promise((resolve, reject) => {
    const getTileOrStrip = (_x: number, _y: number, _band: number, decoder: Decoder): Promise<never> => {
      resolve(decoder);
      return Promise.reject(new Error('Only the decoder is wanted.'));
    };
    overriding(image, { fileDirectory, getTileOrStrip })
      .readRasters({ window: [0, 0, 1, 1], interleave: true })
      .catch(reject);
  });
}

function lercCorrection(image: PrivateImage, layout: TiffLayout): Correction {
  const readBlob = async (stored: ArrayBuffer): Promise<ArrayBuffer> => {
    const [, further] = await numbersOfTag(image, 'LercParameters');
    const compression = [undefined, COMPRESSION.deflate, COMPRESSION.zstd][further];
    return compression ? (await borrowDecoder(image, compression)).decodeBlock(stored) : stored;
  };
  return (decoded, stored, size) => correctLerc(decoded, layout, size, () => readBlob(stored));
}

function correctionOf(image: PrivateImage, layout: TiffLayout): Correction | undefined {
  if (layout.compression === COMPRESSION.lerc) return lercCorrection(image, layout);
  if (needsSwapping(layout, image.littleEndian)) return (decoded) => swapBytes(decoded, layout.bits / 8);
  return undefined;
}

function sizeOfTile(image: PrivateImage, x: number, y: number): TileSize {
  const width = image.getTileWidth();
  const columns = Math.min(width, image.getWidth() - x * width);
  const rows = Math.min(image.getTileHeight(), image.getHeight() - y * image.getTileHeight());
  // The last strip has no padding.
  return { width, height: image.isTiled ? image.getTileHeight() : rows, columns, rows };
}

function withCorrection(image: PrivateImage, correct: Correction): PrivateImage {
  return overriding(image, {
    getTileOrStrip(x: number, y: number, band: number, decoder: Decoder, signal?: AbortSignal): Promise<DecodedTile> {
      const decodeBlock = async (stored: ArrayBuffer): Promise<ArrayBuffer> =>
        correct(await decoder.decodeBlock(stored), stored, sizeOfTile(image, x, y));
      return image.getTileOrStrip.call(this, x, y, band, overriding(decoder, { decodeBlock }), signal);
    },
    // The given image's cache holds tiles without the correction.
    tiles: image.tiles && [],
  });
}

export function correctedImage(
  original: GeoTIFFImage,
  layout: TiffLayout,
): { image: GeoTIFFImage; sparseness: Sparseness } {
  const given = privateImage(original);
  const source = checkedBytes(given.source);
  const tileTable = tileTableOf(given, source);
  const image = overriding(given, {
    source,
    fileDirectory: overriding(given.getFileDirectory(), { loadValueIndexed: tileTable }),
    littleEndian: given.littleEndian || isDecodedAsLittleEndian(layout),
  });
  const correction = correctionOf(given, layout);
  const sparseness = new Sparseness(given, layout, tileTable);
  return { image: sparseness.skippingAbsent(correction ? withCorrection(image, correction) : image), sparseness };
}
