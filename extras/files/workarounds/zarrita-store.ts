// Stands between zarrita and a store, where zarrita would ask for the wrong bytes or spoil those that it gets.
import { product } from '../../../runtime/for-extras.js';
import { type Codec, codecsOfList } from './zarrita-codecs.js';

export type Readable = import('zarrita').AsyncReadable;

/**
 * zarrita swaps and aligns bytes in what it takes for a copy, and the slice of a Node Buffer is none.
 * Before 0.7.5, it fails on bytes that do not start at a multiple of their numbers' size.
 */
export function asPlainBytes(bytes: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(bytes)) return undefined;
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return bytes.byteOffset % 8 === 0 ? plain : plain.slice();
}

/** Before 0.7.4, zarrita turns big-endian numbers round within the bytes that a store holds. */
export function withCopies(store: Readable): Readable {
  const getRange: Readable['getRange'] = async (key, range, options) =>
    (await store.getRange?.(key, range, options))?.slice();
  return {
    ...store,
    get: async (key, options) => (await store.get(key, options))?.slice(),
    ...(store.getRange && { getRange }),
  };
}

/** The bytes that a shard's index takes for each chunk, and for a checksum. */
const INDEX_BYTES = { chunk: 16, checksum: 4 } as const;

/**
 * Before 0.7.3, zarrita takes every shard's index to have a checksum, and before 0.7.6 to lie at the end.
 * Before 0.7.7, one call's abort fails all others that wait for the same index.
 */
export function withShardIndex(store: Readable, { configuration }: Codec, shardShape: readonly number[]): Readable {
  if (!store.getRange) return store;
  const chunks = product(shardShape) / product(configuration.chunk_shape as number[]);
  const checksums = codecsOfList(configuration.index_codecs).filter(({ name }) => name === 'crc32c').length;
  const length = chunks * INDEX_BYTES.chunk + checksums * INDEX_BYTES.checksum;
  const ofIndex = configuration.index_location === 'start' ? { offset: 0, length } : { suffixLength: length };
  const getRange: Readable['getRange'] = async (key, range, options) =>
    'suffixLength' in range ? store.getRange?.(key, ofIndex) : store.getRange?.(key, range, options);
  return { ...store, getRange };
}
