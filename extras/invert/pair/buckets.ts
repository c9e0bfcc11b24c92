// A coarse table of boxes in space, each of which names a node in it. It gives a search a place to start from.
import { range } from '../../../runtime/for-extras.js';
import { PARTS } from './geometry.js';
import type { Surface } from './surface.js';

/** With fewer nodes in a bucket, many buckets on the surface would have none. */
const NODES_PER_BUCKET = 4;

export const NO_NODE = -1;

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
function lendToNeighbours(nodes: Int32Array, stride: number): void {
  const own = nodes.slice();
  for (let bucket = stride; bucket < nodes.length; bucket++) {
    if (nodes[bucket] === NO_NODE) nodes[bucket] = own[bucket - stride];
    if (nodes[bucket - stride] === NO_NODE) nodes[bucket - stride] = own[bucket];
  }
}

export class Buckets {
  private readonly leasts: Float64Array;
  private readonly densities: Float64Array;
  private readonly counts: Int32Array;
  private readonly nodes: Int32Array;

  constructor(surface: Surface) {
    const { vectors } = surface;
    const limits = range(PARTS).map((part) => limitsOf(vectors, part));
    const spans = limits.map(({ span }) => span);
    const counts = countsFor(surface, spans);
    this.leasts = Float64Array.from(limits, ({ least }) => least);
    this.densities = Float64Array.from(spans, (span, part) => (span > 0 ? counts[part] / span : 0));
    // The greatest vectors have a bucket of their own.
    this.counts = Int32Array.from(counts, (count, part) => (spans[part] > 0 ? count + 1 : 1));
    this.nodes = new Int32Array(this.counts.reduce((all, count) => all * count)).fill(NO_NODE);
    for (let node = 0; PARTS * node < vectors.length; node++) {
      const bucket = this.bucketOf(vectors, PARTS * node);
      if (bucket >= 0) this.nodes[bucket] = node;
    }
    let stride = 1;
    for (let part = PARTS - 1; part >= 0; part--) {
      lendToNeighbours(this.nodes, stride);
      stride *= this.counts[part];
    }
  }

  /** The row-major index of a node near this vector, or NO_NODE. */
  nodeNear(vectors: Float64Array, at: number): number {
    const bucket = this.bucketOf(vectors, at);
    return bucket < 0 ? NO_NODE : this.nodes[bucket];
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
