// LERC keeps NaN as a mask of invalid pixels. geotiff drops that mask and gives 0 there, but the header counts them.
import type { TiffLayout } from './tiff-decoding.js';

/** How many pixels a tile has, and how many of them are valid. */
function readCounts(blob: ArrayBuffer): { pixels: number; valid: number } {
  const header = new DataView(blob);
  if (new TextDecoder().decode(blob.slice(0, 5)) !== 'Lerc2')
    throw new RangeError('The tile is not of LERC version 2.');
  const version = header.getInt32(6, true);
  // A checksum comes first from version 3 on, and the number of bands lies among the counts from version 4 on.
  const rowsAt = version >= 3 ? 14 : 10;
  const validAt = rowsAt + (version >= 4 ? 12 : 8);
  return {
    pixels: header.getInt32(rowsAt, true) * header.getInt32(rowsAt + 4, true),
    valid: header.getInt32(validAt, true),
  };
}

/**
 * Puts NaN back in a decoded tile of floats, in place. It throws if zeros and invalid pixels cannot be told apart.
 * `readBlob` gives the tile without any further compression.
 */
export async function restoreNaN(
  decoded: ArrayBuffer,
  { bits }: TiffLayout,
  readBlob: () => Promise<ArrayBuffer>,
): Promise<ArrayBuffer> {
  const values = bits === 64 ? new Float64Array(decoded) : new Float32Array(decoded);
  if (!values.includes(0)) return decoded;
  const { pixels, valid } = readCounts(await readBlob());
  if (valid === pixels) return decoded;
  const bands = values.length / pixels;
  const zeroPixels: number[] = [];
  for (let start = 0; start < values.length; start += bands) {
    if (values[start] === 0 && values.subarray(start, start + bands).every((value) => value === 0))
      zeroPixels.push(start);
  }
  if (zeroPixels.length !== pixels - valid) {
    throw new RangeError(
      'The tile has both zeros and NaN, which geotiff cannot tell apart in LERC. Use another compression.',
    );
  }
  for (const start of zeroPixels) values.fill(Number.NaN, start, start + bands);
  return decoded;
}
