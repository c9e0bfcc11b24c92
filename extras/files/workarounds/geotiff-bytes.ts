// geotiff reads zeros past the end of a file, and lets one call's abort fail another. This fetches bytes without either.
import { builtin } from '../../../runtime/for-extras.js';
import { markAsUsers, messageOf } from '../grid/reads.js';
import type { ByteRange, TiffBytes } from './geotiff-types.js';

/** geotiff's own errors for a request that has failed. */
const OWN_FAILURE = /^(Error fetching data|Request failed|Server responded)/;

/** Two of geotiff's sources put zeros past the end of a file: that of `fromFile`, and the one that keeps blocks. */
async function sizeOfFile(source: TiffBytes): Promise<number> {
  const { fileSize, openRequest } = source;
  if (typeof fileSize === 'number') return fileSize;
  if (openRequest === undefined) return Infinity;
  // On an old Node, a module arrives only some time after it is first asked for.
  builtin('node:fs');
  const handle = await openRequest;
  return (typeof handle === 'number' ? builtin('node:fs')?.fstatSync(handle).size : undefined) ?? Infinity;
}

export function checkedBytes(source: TiffBytes): TiffBytes {
  let size = Infinity;
  // A source that keeps blocks shares each request among calls, so one call's abort would fail the others.
  const sharesRequests = 'blockCache' in source;
  const fetchRange = async (range: ByteRange, signal: AbortSignal | undefined): Promise<ArrayBuffer> => {
    const [bytes] = await source.fetch([range], sharesRequests ? undefined : signal).catch((error: unknown) => {
      if (!OWN_FAILURE.test(messageOf(error))) markAsUsers(error);
      throw error;
    });
    if (size === Infinity) size = await sizeOfFile(source);
    const { offset, length } = range;
    if (offset + length > size || bytes.byteLength < length) {
      throw new RangeError(`The file is cut short: it ends before byte ${offset + length}.`);
    }
    // With `allowFullFile`, a server that takes no ranges gives the whole file.
    return bytes.byteLength > length && bytes.byteLength === size ? bytes.slice(offset, offset + length) : bytes;
  };
  return { fetch: (ranges, signal) => Promise.all(ranges.map((range) => fetchRange(range, signal))) };
}
