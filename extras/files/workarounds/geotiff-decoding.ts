// Where geotiff decodes a tile wrongly: what is refused, and what is corrected around its own decoders.

import { numberOfTag, numbersOfTag } from './geotiff-tags.js';
import { type GeoTIFFImage, privateImage } from './geotiff-types.js';

export const COMPRESSION = { jpeg: 7, deflate: 8, lerc: 34887, zstd: 50000 } as const;
export const YCBCR = 6;
const FORMAT = { unsigned: 1, signed: 2, float: 3 } as const;
const PREDICTOR = { none: 1, horizontal: 2, floats: 3 } as const;

/** The tags that say how an image's tiles are stored. */
export interface TiffLayout {
  readonly bands: number;
  readonly bits: number;
  readonly isFloat: boolean;
  /** Whether each band has tiles of its own. */
  readonly isPlanar: boolean;
  readonly compression: number;
  readonly predictor: number;
  readonly photometric: number | undefined;
}

/** Why geotiff would misread an image. Nothing if it reads it rightly. */
async function findUnreadable(image: GeoTIFFImage, layout: TiffLayout): Promise<string | undefined> {
  const { bands, bits, isPlanar, compression, photometric } = layout;
  const allBits = await numbersOfTag(image, 'BitsPerSample');
  const formats = await numbersOfTag(image, 'SampleFormat');
  const [format = FORMAT.unsigned] = formats;
  if (new Set(allBits).size > 1 || new Set(formats).size > 1) return 'bands of different types';
  if (format > FORMAT.float) return 'complex or untyped samples';
  const wholeSizes = format === FORMAT.float ? [16, 32, 64] : [8, 16, 32];
  const isUnpacked = format === FORMAT.unsigned && bits < 16 && compression !== COMPRESSION.jpeg;
  if (!wholeSizes.includes(bits) && !isUnpacked) return `samples of ${bits} bits`;
  if (bits % 8 !== 0 && bands > 1 && !isPlanar) return `interleaved bands of ${bits} bits`;
  if (compression === COMPRESSION.lerc && (bits % 8 !== 0 || (layout.isFloat && bits === 16))) {
    return `samples of ${bits} bits in LERC`;
  }
  // Versions of libtiff have written those bytes in opposite orders, and the file does not tell which it has.
  if (layout.predictor === PREDICTOR.floats && !privateImage(image).littleEndian)
    return 'big-endian floats with predictor 3';
  if ((await numberOfTag(image, 'FillOrder')) === 2) return 'bytes whose bits are in reverse order';
  if (photometric === YCBCR && compression !== COMPRESSION.jpeg) {
    const [across = 2, down = 2] = await numbersOfTag(image, 'YCbCrSubSampling');
    if (across * down > 1) return 'subsampled colours outside a JPEG';
  }
  return undefined;
}

export async function readLayout(image: GeoTIFFImage): Promise<TiffLayout> {
  const layout = {
    bands: image.getSamplesPerPixel(),
    bits: (await numberOfTag(image, 'BitsPerSample')) ?? 0,
    isFloat: (await numberOfTag(image, 'SampleFormat')) === FORMAT.float,
    isPlanar: (await numberOfTag(image, 'PlanarConfiguration')) === 2,
    compression: (await numberOfTag(image, 'Compression')) ?? 1,
    predictor: (await numberOfTag(image, 'Predictor')) ?? PREDICTOR.none,
    photometric: await numberOfTag(image, 'PhotometricInterpretation'),
  };
  const unreadable = await findUnreadable(image, layout);
  if (unreadable === undefined) return layout;
  throw new RangeError(`The image has ${unreadable}, which geotiff cannot read. Convert it with gdal_translate first.`);
}

/** geotiff undoes a predictor, and unpacks odd sizes, into little-endian numbers, but then reads them as the file's. */
export function isDecodedAsLittleEndian({ bits, predictor }: TiffLayout): boolean {
  return predictor !== PREDICTOR.none || bits % 8 !== 0;
}

/** The horizontal predictor adds up whole numbers, so those of a big-endian file must be turned round first. */
export function needsSwapping({ bits, predictor }: TiffLayout, isLittleEndian: boolean): boolean {
  return !isLittleEndian && predictor === PREDICTOR.horizontal && bits > 8;
}

/** Changes the buffer in place. */
export function swapBytes(buffer: ArrayBuffer, size: number): ArrayBuffer {
  const bytes = new Uint8Array(buffer);
  for (let start = 0; start + size <= bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      [bytes[low], bytes[high]] = [bytes[high], bytes[low]];
    }
  }
  return buffer;
}
