// Reads a box of a dataset through h5wasm, and tells whether HDF5 did read it.
//
// h5wasm takes a buffer from its heap, has HDF5 fill it, and returns a copy even if HDF5 has failed. Its switch for
// throwing acts on the user's calls too, and cannot be reached from a File. So the buffer is marked beforehand. HDF5
// stops at the first chunk that fails, which leaves the mark on the last value.

export type SliceRanges = [start: number, end: number][];

/** What is used of a `Dataset` of h5wasm to read it. */
export interface SlicedDataset {
  readonly metadata: object;
  slice(ranges: SliceRanges): unknown;
}

/** The bytes at the start of a buffer in which the allocator may have left notes of its own. */
const ALLOCATOR_BYTES = 32;

/** A buffer is longer than its values by a multiple of this. The middle of the last such margin shows the mark. */
const MARGIN_BYTES = 64;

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
  Object.create(dataset, { metadata: { value: { ...dataset.metadata, ...changes } } });

/** Starts a write, which copies its data to a buffer, and stops it before it knows the file. That frees the buffer. */
function markFreeBuffer(dataset: SlicedDataset, bytes: number, mark: number): void {
  const stop = new Error('This write is meant to stop.');
  const writer = withMetadata(dataset, { type: CLASS.integer, size: 1, signed: false, shape: [bytes] });
  Object.defineProperty(writer, 'file_id', {
    get() {
      throw stop;
    },
  });
  try {
    Object(writer).write_slice([[0, bytes]], new Uint8Array(bytes).fill(mark));
  } catch (error) {
    if (error !== stop) throw error;
  }
}

/** The whole buffer, with the box's bytes at its start. */
function sliceIntoBuffer(dataset: SlicedDataset, ranges: SliceRanges, bytes: number): Uint8Array {
  const values = ranges.reduce((count, [start, end]) => count * (end - start), 1);
  // The half keeps rounding from taking a byte off.
  return withMetadata(dataset, { type: CLASS.opaque, size: (bytes + 0.5) / values }).slice(ranges) as Uint8Array;
}

/** The bytes of a box, little-endian. Nothing if HDF5 has failed to read them. */
export function readBytes(dataset: SlicedDataset, ranges: SliceRanges, bytes: number): Uint8Array | undefined {
  let doubtful: Uint8Array | undefined;
  for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
    const mark = nextMark();
    const length = bytes + attempt * MARGIN_BYTES;
    markFreeBuffer(dataset, length, mark);
    const buffer = sliceIntoBuffer(dataset, ranges, length);
    const margin = buffer.subarray(length - MARGIN_BYTES / 2, length - MARGIN_BYTES / 4);
    // The allocator nearly always gives the same buffer again.
    if (!margin.every((byte) => byte === mark)) continue;
    const read = buffer.subarray(0, bytes);
    if (bytes > ALLOCATOR_BYTES && read[bytes - 1] !== mark) return read;
    // Values come again under another mark, and what is left over does not.
    if (doubtful) return read.every((byte, at) => byte === doubtful?.[at]) ? read : undefined;
    doubtful = read;
  }
  throw new Error('h5wasm keeps changing its buffer, so a failed read would go unnoticed.');
}
