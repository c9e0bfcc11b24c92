// The chunks along an axis of a file.
import { countWhile, product } from '../../../runtime/for-extras.js';
import type { ChunkBorders } from '../file-grid.js';
import { type Strip, stripBetween } from './boxes.js';

/** For chunks that all have one shape. */
export function regularBorders(shape: readonly number[], chunkShape: readonly number[]): ChunkBorders[] {
  return shape.map((nodes, axis) => {
    const count = Math.ceil(nodes / chunkShape[axis]);
    return new Float64Array(count + 1).map((_, chunk) => Math.min(chunk * chunkShape[axis], nodes));
  });
}

/** The smallest chunks of at least this many values that are made of whole given ones, along the last axes first. */
export function grownChunkShape(shape: readonly number[], chunkShape: readonly number[], values: number): number[] {
  const grown = [...chunkShape];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.ceil(values / product(grown));
    grown[axis] = Math.max(1, Math.min(shape[axis], times * grown[axis]));
  }
  return grown;
}

/** The values in a chunk that is made up, for a file that has none of its own. */
const MADE_UP_CHUNK = 2 ** 17;

export function contiguousChunkShape(shape: readonly number[]): number[] {
  const oneNode = shape.map(() => 1);
  return grownChunkShape(shape, oneNode, MADE_UP_CHUNK);
}

/** The index of the chunk that has a stored node. */
export function chunkOf(borders: ChunkBorders, node: number): number {
  return countWhile(borders.length, (chunk) => borders[chunk] <= node) - 1;
}

/** The indices of the chunks that some neighbouring stored nodes lie in. */
export function chunksOf(borders: ChunkBorders, { start, length }: Omit<Strip, 'target'>): number[] {
  const chunks: number[] = [];
  for (let chunk = chunkOf(borders, start); borders[chunk] < start + length; chunk++) chunks.push(chunk);
  return chunks;
}

/** Cuts a strip at the borders of chunks, but not before a part has `leastNodes`. */
export function cutAtBorders(strip: Strip, borders: ChunkBorders, leastNodes = 1): Strip[] {
  const parts: Strip[] = [];
  const end = strip.start + strip.length;
  let start = strip.start;
  while (start < end) {
    const lastNode = Math.min(start + leastNodes, end) - 1;
    const border = borders[chunkOf(borders, lastNode) + 1];
    parts.push(stripBetween(strip, start, border));
    start = border;
  }
  return parts;
}
