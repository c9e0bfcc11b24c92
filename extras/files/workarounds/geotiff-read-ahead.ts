// Over HTTP, geotiff makes a request for each image's tags, though those of all images usually lie together.

import type { ByteRange, GeoTIFFFile, PrivateFile, TiffBytes } from './geotiff-types.js';
import { overriding } from './overriding.js';

const AHEAD_BYTES = 2 ** 14;

interface FetchedBytes {
  readonly offset: number;
  readonly bytes: ArrayBuffer;
  /** Whether the file ends within it. */
  readonly isLast: boolean;
}

function findInBlocks(blocks: readonly FetchedBytes[], { offset, length }: ByteRange): ArrayBuffer | undefined {
  const block = blocks.find((each) => {
    const end = each.offset + each.bytes.byteLength;
    return each.offset <= offset && (offset + length <= end || (each.isLast && offset < end));
  });
  return block?.bytes.slice(offset - block.offset, offset - block.offset + length);
}

/** Runs `open` on a copy of the file that fetches more than it is asked for meanwhile, and keeps that. */
export async function readingAhead<Result>(
  file: GeoTIFFFile,
  open: (file: GeoTIFFFile) => Promise<Result>,
): Promise<Result> {
  const { source, littleEndian, bigTiff, firstIFDOffset, cache } = file as PrivateFile;
  const isPlainRemote = source?.client !== undefined && !source.allowFullFile;
  if (!isPlainRemote) return open(file);

  const blocks: FetchedBytes[] = [];
  let isOpening = true;
  const fetchRange = async (range: ByteRange, signal: AbortSignal | undefined): Promise<ArrayBuffer> => {
    const known = findInBlocks(blocks, range);
    if (known) return known;
    const ahead = { offset: range.offset, length: Math.max(range.length, AHEAD_BYTES) };
    const keeps = isOpening;
    const [bytes] = await source.fetch([keeps ? ahead : range], signal);
    if (!keeps) return bytes;
    blocks.push({ offset: range.offset, bytes, isLast: bytes.byteLength < ahead.length });
    return bytes.slice(0, range.length);
  };
  const fetch: TiffBytes['fetch'] = (ranges, signal) => Promise.all(ranges.map((range) => fetchRange(range, signal)));
  const bytes = overriding(source, { fetch });
  try {
    return await open(Reflect.construct(file.constructor, [bytes, littleEndian, bigTiff, firstIFDOffset, { cache }]));
  } finally {
    isOpening = false;
  }
}
