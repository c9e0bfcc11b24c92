// A coarse table of boxes in space, each of which names a node in it.
import { product, range, rowMajorStrides } from '../../../runtime/for-extras.js';
import { PARTS } from './geometry.js';
import type { Surface } from './surface.js';

/** With fewer nodes in a bucket, many buckets on the surface would have none. */
const NODES_PER_BUCKET = 4;

export const NO_ENTRY = -1;

function limitsOf(vectors: Float64Array, part: number): { least: number; span: number } {
  let least = Infinity;
  let greatest = -Infinity;
  for (let at = part; at < vectors.length; at += PARTS) {
    if (vectors[at] < least) least = vectors[at];
    if (vectors[at] > greatest) greatest = vectors[at];
  }
  return { least, span: greatest - least };
}

/** The two parts of a plane may have different units, so each is cut as often. A sphere gets cubes. */
function countsFor({ geometry, vectors }: Surface, spans: readonly number[]): number[] {
  const nodes = vectors.length / PARTS;
  const alongSide = Math.ceil(Math.sqrt(nodes / NODES_PER_BUCKET));
  if (!geometry.isSphere) return [alongSide, alongSide, 1];
  const volume = spans[0] * spans[1] * spans[2];
  const side = Math.max(Math.max(...spans) / alongSide, Math.cbrt(volume / nodes));
  return spans.map((span) => Math.ceil(span / side) || 1);
}

/** The surface can cross a corner of a bucket that has no node, so an empty bucket takes a neighbour's. */
function lendToNeighbours(entries: Int32Array, stride: number): void {
  const own = entries.slice();
  for (let bucket = stride; bucket < entries.length; bucket++) {
    if (entries[bucket] === NO_ENTRY) entries[bucket] = own[bucket - stride];
    if (entries[bucket - stride] === NO_ENTRY) entries[bucket - stride] = own[bucket];
  }
}

export class Buckets {
  /** The row-major index of one node from each bucket that has any: that nearest to its middle. */
  readonly nodes: number[] = [];
  private readonly leasts: Float64Array;
  private readonly densities: Float64Array;
  private readonly counts: Int32Array;
  /** For each bucket, its place in `nodes`. */
  private readonly entries: Int32Array;

  constructor(surface: Surface) {
    const { vectors } = surface;
    const limits = range(PARTS).map((part) => limitsOf(vectors, part));
    const spans = limits.map(({ span }) => span);
    const counts = countsFor(surface, spans);
    this.leasts = Float64Array.from(limits, ({ least }) => least);
    this.densities = Float64Array.from(spans, (span, part) => (span > 0 ? counts[part] / span : 0));
    // The greatest vectors have a bucket of their own.
    const shape = counts.map((count, part) => (spans[part] > 0 ? count + 1 : 1));
    this.counts = Int32Array.from(shape);
    this.entries = new Int32Array(product(shape)).fill(NO_ENTRY);
    this.chooseNodes(vectors);
    for (const stride of rowMajorStrides(shape).reverse()) lendToNeighbours(this.entries, stride);
  }

  /** The place in `nodes` of a node near this vector, or NO_ENTRY. */
  entryNear(vectors: Float64Array, at: number): number {
    const bucket = this.bucketOf(vectors, at);
    return bucket < 0 ? NO_ENTRY : this.entries[bucket];
  }

  private chooseNodes(vectors: Float64Array): void {
    const { entries, nodes, leasts, densities } = this;
    const distances: number[] = [];
    for (let node = 0; PARTS * node < vectors.length; node++) {
      const bucket = this.bucketOf(vectors, PARTS * node);
      if (bucket < 0) continue;
      let distance = 0;
      for (let part = 0; part < PARTS; part++) {
        const along = (vectors[PARTS * node + part] - leasts[part]) * densities[part];
        distance += Math.abs(along - Math.floor(along) - 0.5);
      }
      if (entries[bucket] === NO_ENTRY) entries[bucket] = nodes.length;
      else if (distance >= distances[entries[bucket]]) continue;
      nodes[entries[bucket]] = node;
      distances[entries[bucket]] = distance;
    }
  }

  private bucketOf(vectors: Float64Array, at: number): number {
    let bucket = 0;
    for (let part = 0; part < PARTS; part++) {
      const along = (vectors[at + part] - this.leasts[part]) * this.densities[part];
      if (!(along >= 0 && along < this.counts[part])) return -1;
      bucket = bucket * this.counts[part] + Math.floor(along);
    }
    return bucket;
  }
}
