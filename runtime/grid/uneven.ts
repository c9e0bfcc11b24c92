// The tables that the generated search and weight stages read on an uneven axis.
import { type Axis, createAxis, holdFinite, insetsOf, type ListedSpec, PARABOLA } from './axis.js';
import { handoverOf, nodeTolerance, tieFor } from './pick.js';
import { placeOfNode } from './precision.js';

/** Buckets as narrow as the narrowest cell need one step of search. This bounds their number. */
const BUCKETS_PER_CELL = 16;

/** The binary exponent that a weight's product of k gaps must stay within. */
const EXPONENT_LIMIT = 960;

function cellWidths({ nodes, period }: ListedSpec): { narrowest: number; widest: number } {
  const widths = nodes.subarray(1).map((node, cell) => Math.abs(node - nodes[cell]));
  const seam = period ? period - Math.abs(nodes[nodes.length - 1] - nodes[0]) : widths[0];
  return {
    narrowest: widths.reduce((a, b) => Math.min(a, b), seam),
    widest: widths.reduce((a, b) => Math.max(a, b), seam),
  };
}

/** The signed power of two that brings the cells' widths nearest to 1, so that their products do not overflow. */
function chooseScale({ label, k, direction }: ListedSpec, narrowest: number, widest: number): number {
  const low = Math.log2(narrowest);
  const high = Math.log2(widest);
  const scale = direction * 2 ** -Math.round((low + high) / 2);
  if ((k * (high - low)) / 2 < EXPONENT_LIMIT && Number.isFinite(scale)) return scale;
  const got = `got widths from ${narrowest} to ${widest}`;
  throw new RangeError(`The cells of axis ${label} differ too much for k=${k}: ${got}. Use their logarithm.`);
}

/** How many knots lie beyond each end, for stencils that wrap round. */
function marginOf({ k, period }: ListedSpec): number {
  if (period) return k + 1;
  return k === PARABOLA ? 1 : 0;
}

/**
 * With `pick`, moves each knot by its rounding, away from the cell that takes its node.
 * A point that misses the node by no more than that is then found in that cell.
 */
function moveKnots(spec: ListedSpec, knots: Float64Array, scale: number): void {
  const handover = handoverOf(spec.pick, scale);
  if (handover === 0.5) return;
  const count = spec.nodes.length;
  const margin = marginOf(spec);
  for (let at = 0; at < knots.length; at++) {
    const place = placeOfNode(spec.nodes, (at - margin + count) % count);
    knots[at] += (handover === 1 ? -1 : 1) * nodeTolerance(spec, place) * Math.abs(scale);
  }
}

/** For each bucket, the last cell that starts in an earlier one. One more entry ends the last bucket. */
function fillBuckets(cellStarts: Float64Array, bucketOf: (position: number) => number, buckets: Float64Array): void {
  let cell = 0;
  for (let bucket = 0; bucket < buckets.length; bucket++) {
    while (cell + 1 < cellStarts.length && bucketOf(cellStarts[cell + 1]) < bucket) cell++;
    buckets[bucket] = cell;
  }
}

export function unevenAxis(spec: ListedSpec): Axis {
  const { nodes, period } = spec;
  const count = nodes.length;
  const { narrowest, widest } = cellWidths(spec);
  const scale = chooseScale(spec, narrowest, widest);

  // The knots in the margins are those of the turns before and after. On a short axis they only have to be in order.
  const margin = marginOf(spec);
  const turn = (period ?? 3 * widest) * Math.abs(scale);
  const knots = new Float64Array(count + 2 * margin).map((_, at) => {
    const turns = Math.floor((at - margin) / count);
    const position = nodes[at - margin - turns * count] * scale;
    return turns === 0 ? position : position + turns * turn;
  });
  const cells = period ? count : count - 1;
  const positions = knots.subarray(margin, margin + cells + 1);
  const [firstInset, lastInset] = insetsOf({ ...spec, isInteriorOnly: false });
  const lower = positions[0] + firstInset * (positions[1] - positions[0]);
  const upper = positions[cells] - lastInset * (positions[cells] - positions[cells - 1]);

  moveKnots(spec, knots, scale);

  const span = positions[cells] - positions[0];
  const wanted = Math.ceil(span / (narrowest * Math.abs(scale))) + 1;
  const bucketDensity = Math.min(wanted, BUCKETS_PER_CELL * cells) / span;
  const bucketOf = (position: number): number => Math.floor((position - nodes[0] * scale) * bucketDensity);
  const lastBucket = bucketOf(positions[cells]);
  const table = new Float64Array(knots.length + lastBucket + 2);
  const buckets = table.subarray(knots.length);
  table.set(knots);
  fillBuckets(positions.subarray(0, cells), bucketOf, buckets);
  const fullest = buckets.subarray(1).reduce((most, cell, before) => Math.max(most, cell - buckets[before]), 0);

  const ends = [
    { coordinate: lower / scale, cell: placeOfNode(nodes, 0).cell },
    { coordinate: upper / scale, cell: placeOfNode(nodes, count - 1).cell },
  ] as const;
  const outline = { nodes: count, origin: nodes[0], spacing: 1 / scale, scale, ends, coordinates: nodes, table };
  const axis = createAxis(spec, outline);
  const { record } = axis;
  record.lower = lower;
  record.upper = upper;
  if (spec.k === 0) holdFinite(record);
  if (axis.handover !== 0.5) record.tie = tieFor(axis.handover, 0);
  record.knots = margin;
  record.buckets = knots.length;
  record.bucketDensity = bucketDensity;
  record.lastBucket = lastBucket;
  record.searchSteps = 32 - Math.clz32(fullest);
  record.firstJump = 2 ** (record.searchSteps - 1);
  return axis;
}
