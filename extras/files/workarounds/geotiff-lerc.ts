// Corrects the tiles that geotiff has decoded from LERC. It drops LERC's mask of invalid pixels, and gives 0 there.
import type { TiffLayout } from './geotiff-decoding.js';

export interface TileSize {
  readonly width: number;
  readonly height: number;
  /** How many of its columns and rows lie within the image. The rest is padding. */
  readonly columns: number;
  readonly rows: number;
}

const isBlob = (bytes: ArrayBuffer): boolean => new TextDecoder().decode(bytes.slice(0, 5)) === 'Lerc2';

function countValidPixels(blob: ArrayBuffer): number {
  if (!isBlob(blob)) throw new RangeError('The tile is not of LERC version 2.');
  const header = new DataView(blob);
  const version = header.getInt32(6, true);
  // A checksum comes first from version 3 on, and the number of bands lies among the counts from version 4 on.
  const rowsAt = version >= 3 ? 14 : 10;
  return header.getInt32(rowsAt + (version >= 4 ? 12 : 8), true);
}

/** Where bytes are stored raw, geotiff gives the whole blob that they end. */
function pixelsOf(decoded: ArrayBuffer, bytes: number): ArrayBuffer {
  if (decoded.byteLength > bytes && isBlob(decoded)) return decoded.slice(-bytes);
  if (decoded.byteLength >= bytes) return decoded;
  throw new RangeError(
    'The tile keeps its alpha band as a mask of LERC, which geotiff drops. Use another compression.',
  );
}

/** The header counts the invalid pixels, so they can be told from zeros if the image has no zeros there. */
function restoreNaN(
  values: Float32Array | Float64Array,
  { width, height, columns, rows }: TileSize,
  valid: number,
): void {
  const bands = values.length / (width * height);
  const invalid = width * height - valid;
  if (invalid === 0) return;
  const zeros: number[] = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const start = pixel * bands;
    if (values[start] === 0 && values.subarray(start, start + bands).every((value) => value === 0)) zeros.push(pixel);
  }
  // The padding is either all invalid or all valid.
  const inImage = zeros.filter((pixel) => pixel % width < columns && pixel < rows * width);
  if (zeros.length !== invalid && inImage.length !== invalid) {
    throw new RangeError(
      'The tile has both zeros and NaN, which geotiff cannot tell apart in LERC. Use another compression.',
    );
  }
  for (const pixel of inImage) values.fill(Number.NaN, pixel * bands, (pixel + 1) * bands);
}

/** `readBlob` gives the tile without any further compression. */
export async function correctLerc(
  decoded: ArrayBuffer,
  { bits, bands, isFloat, isPlanar }: TiffLayout,
  size: TileSize,
  readBlob: () => Promise<ArrayBuffer>,
): Promise<ArrayBuffer> {
  const pixels = pixelsOf(decoded, (size.width * size.height * (isPlanar ? 1 : bands) * bits) / 8);
  if (!isFloat) return pixels;
  const values = bits === 64 ? new Float64Array(pixels) : new Float32Array(pixels);
  if (values.includes(0)) restoreNaN(values, size, countValidPixels(await readBlob()));
  return pixels;
}
