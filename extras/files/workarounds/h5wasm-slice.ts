// Reads a box of a dataset through h5wasm, and tells whether HDF5 did read it.
//
// h5wasm takes a buffer from its heap, has HDF5 fill it, and returns a copy even if HDF5 has failed. Its switch for
// throwing acts on the user's calls too, and cannot be reached from a File. So the buffer is marked beforehand. HDF5
// leaves the mark where it stops at a chunk that fails, and where it skips one that was never written and has no fill.
import { product } from '../../../runtime/for-extras.js';
import { overriding } from './overriding.js';

export type SliceRanges = [start: number, end: number][];

/** What is used of a `Dataset` of h5wasm to read it. */
export interface SlicedDataset {
  readonly metadata: object;
  slice(ranges: SliceRanges): unknown;
}

/** With the member whose first steps put bytes in a buffer. */
interface WritableDataset extends SlicedDataset {
  write_slice(ranges: SliceRanges, data: Uint8Array): void;
}

/** The bytes at the start of a buffer in which the allocator may have left notes of its own. */
const ALLOCATOR_BYTES = 32;

/** A buffer is longer than its values by a multiple of this. The middle of the last such margin shows the mark. */
const MARGIN_BYTES = 64;

/** After so many, a buffer is taken whether it had the mark or not. */
const MOST_ATTEMPTS = 8;

/** HDF5's classes of type. h5wasm gives the bytes of an opaque one as they are. */
const CLASS = { integer: 0, opaque: 5 } as const;

let lastMark = 0;

/** Differs from the last hundred, so that an old mark does not pass for a new one. It is rare in data. */
function nextMark(): number {
  lastMark = (lastMark + 1) % 101;
  return 0x81 + lastMark;
}

const withMetadata = (dataset: SlicedDataset, changes: object): SlicedDataset =>
  overriding(dataset, { metadata: { ...dataset.metadata, ...changes } });

const countValues = (ranges: SliceRanges): number => product(ranges.map(([start, end]) => end - start));

/**
 * Starts a write, which copies its data to a buffer, and stops it before it knows the file. That frees the buffer.
 * Further writes start while it is still held, and so get other buffers.
 */
function markFreeBuffers(dataset: SlicedDataset, bytes: number, mark: number, count: number): void {
  const stop = new Error('This write is meant to stop.');
  const writer = withMetadata(dataset, { type: CLASS.integer, size: 1, signed: false, shape: [bytes] });
  Object.defineProperty(writer, 'file_id', {
    get() {
      if (count > 1) markFreeBuffers(dataset, bytes, mark, count - 1);
      throw stop;
    },
  });
  try {
    (writer as WritableDataset).write_slice([[0, bytes]], new Uint8Array(bytes).fill(mark));
  } catch (error) {
    if (error !== stop) throw error;
  }
}

/** The bytes of a box as they are. Early releases of h5wasm would make an array of booleans of some enumerations. */
export function sliceBytes(dataset: SlicedDataset, ranges: SliceRanges): Uint8Array {
  return withMetadata(dataset, { type: CLASS.opaque }).slice(ranges) as Uint8Array;
}

/** The whole buffer, with the box's bytes at its start. */
function sliceIntoBuffer(dataset: SlicedDataset, ranges: SliceRanges, bytes: number): Uint8Array {
  // The half keeps rounding from taking a byte off.
  return withMetadata(dataset, { type: CLASS.opaque, size: (bytes + 0.5) / countValues(ranges) }).slice(
    ranges,
  ) as Uint8Array;
}

/** Whether any value, of `size` bytes, consists of the mark. */
function showsMark(read: Uint8Array, size: number, mark: number): boolean {
  const Words = [Uint8Array, Uint16Array][size - 1] ?? Uint32Array;
  const [word] = new Words(new Uint8Array(4).fill(mark).buffer);
  return new Words(read.buffer as ArrayBuffer, read.byteOffset, read.length / Words.BYTES_PER_ELEMENT).includes(word);
}

/** Values come again under another mark, and what is left over does not. */
const ifSame = (read: Uint8Array, earlier: Uint8Array): Uint8Array | undefined =>
  read.every((byte, at) => byte === earlier[at]) ? read : undefined;

/** The bytes of a box's values, little-endian. Nothing if HDF5 has not read them all. */
export function readBytes(dataset: SlicedDataset, ranges: SliceRanges, size: number): Uint8Array | undefined {
  const bytes = countValues(ranges) * size;
  let doubtful: Uint8Array | undefined;
  for (let attempt = 1; ; attempt++) {
    const mark = nextMark();
    const length = bytes + attempt * MARGIN_BYTES;
    // The allocator may take turns among several free buffers that fit, so each attempt marks more of them.
    markFreeBuffers(dataset, length, mark, attempt);
    const buffer = sliceIntoBuffer(dataset, ranges, length);
    const read = buffer.subarray(0, bytes);
    const margin = buffer.subarray(length - MARGIN_BYTES / 2, length - MARGIN_BYTES / 4);
    const wasMarked = margin.every((byte) => byte === mark);
    if (!wasMarked && attempt < MOST_ATTEMPTS) continue;
    if (doubtful) return ifSame(read, doubtful);
    if (bytes > ALLOCATOR_BYTES && !showsMark(read, size, mark)) return read;
    doubtful = read;
  }
}
