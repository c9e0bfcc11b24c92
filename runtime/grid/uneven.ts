// The tables that the generated search and weight stages read on an uneven axis.
import { type AxisSpec, axisMode, describeAxis, type GridAxis } from './axis.js';

/** Buckets as narrow as the narrowest cell need one step of search. This bounds their number. */
const BUCKETS_PER_CELL = 16;

/** The binary exponent that a weight's product of k gaps must stay within. */
const EXPONENT_LIMIT = 960;

/** Keeps the range finite for Number.MAX_VALUE cells. */
const MAX_OVERHANG = 1e100;

/** The narrowest and the widest cell. */
function cellWidths({ nodes, period }: AxisSpec): [number, number] {
  const widths = nodes.subarray(1).map((node, cell) => Math.abs(node - nodes[cell]));
  const seam = period ? period - Math.abs(nodes[nodes.length - 1] - nodes[0]) : widths[0];
  return [widths.reduce((a, b) => Math.min(a, b), seam), widths.reduce((a, b) => Math.max(a, b), seam)];
}

/** For each bucket, the last cell that starts in an earlier one. One more entry ends the last bucket. */
function fillBuckets(cellStarts: Float64Array, bucketOf: (position: number) => number, buckets: Float64Array): void {
  let cell = 0;
  for (let bucket = 0; bucket < buckets.length; bucket++) {
    while (cell + 1 < cellStarts.length && bucketOf(cellStarts[cell + 1]) < bucket) cell++;
    buckets[bucket] = cell;
  }
}

export function unevenAxis(axis: AxisSpec, index: number): GridAxis {
  const { nodes, k, period, overhang, direction, storageError } = axis;
  const count = nodes.length;
  const [narrowest, widest] = cellWidths(axis);
  const [low, high] = [Math.log2(narrowest), Math.log2(widest)];
  const scale = direction * 2 ** -Math.round((low + high) / 2);
  if (!((k * (high - low)) / 2 < EXPONENT_LIMIT && Number.isFinite(scale))) {
    const got = `got widths from ${narrowest} to ${widest}`;
    throw new RangeError(`The cells of axis ${index} differ too much for k=${k}: ${got}. Use their logarithm.`);
  }

  // Stencils that cross the seam find their knots in the turns before and after.
  const margin = period ? k + 1 : 0;
  const turn = (period ?? 0) * Math.abs(scale);
  const knots = new Float64Array(count + 2 * margin).map((_, at) => {
    const turns = Math.floor((at - margin) / count);
    return nodes[at - margin - turns * count] * scale + turns * turn;
  });
  const cells = period ? count : count - 1;
  const positions = knots.subarray(margin, margin + cells + 1);
  const reach = Math.min(overhang, MAX_OVERHANG);
  const lower = positions[0] - reach * (positions[1] - positions[0]);
  const upper = positions[cells] + reach * (positions[cells] - positions[cells - 1]);

  const wanted = Math.ceil((upper - lower) / (narrowest * Math.abs(scale))) + 1;
  const bucketDensity = Math.min(wanted, BUCKETS_PER_CELL * cells) / (upper - lower);
  const bucketOf = (position: number): number => Math.floor((position - lower) * bucketDensity);
  const table = new Float64Array(knots.length + bucketOf(upper) + 2);
  const buckets = table.subarray(knots.length);
  table.set(knots);
  fillBuckets(positions.subarray(0, cells), bucketOf, buckets);
  const fullest = buckets.subarray(1).reduce((most, cell, before) => Math.max(most, cell - buckets[before]), 0);

  const ends = [lower / scale, upper / scale] as const;
  const { record, range } = describeAxis({ nodes: count, origin: nodes[0], scale, period, ends, storageError });
  record.lower = lower;
  record.upper = upper;
  record.knots = margin;
  record.buckets = knots.length;
  record.bucketDensity = bucketDensity;
  record.searchSteps = 32 - Math.clz32(fullest);
  record.firstJump = 2 ** (record.searchSteps - 1);
  return { record, range, table, k, mode: axisMode(period !== undefined, overhang), isEven: false };
}
