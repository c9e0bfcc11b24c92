// Cuts a cell into the pieces on which the interpolant is one polynomial. All is in positions, as the contract has them.
import { DOUBLE_ROUNDING, type GridAxis } from '../grid/axis.js';
import type { Field } from '../grid/field.js';
import { reachesOutside, type Stretch, stretchesOf, turnOf } from './stretches.js';

/** The cells along one axis, and the order at which that axis is taken. */
export interface Cells {
  readonly index: number;
  readonly k: number;
  readonly edges: Float64Array;
  /** 1 for each cell that gets the fill value. */
  readonly isOutside: Uint8Array;
}

/** `share` is the piece's part of its cell. A clamped piece is a constant, and lies on the range's end. */
export type PieceVisitor = (cell: number, start: number, end: number, share: number, isClamped: boolean) => void;

/** An edge that misses a break by rounding alone is on it, or a sliver would bring in the next stencil's holes. */
const MOST_SNAPPED = 1e-9;

/** Gives the first position past its argument at which the polynomial changes. */
function breakFinder({ isEven, record }: GridAxis, tables: Float64Array, k: number): (position: number) => number {
  const cells = record.period ? record.nodes : record.nodes - 1;
  const knot = (node: number): number => (isEven ? node : tables[record.knots + node]);
  const [count, breakAt] =
    k === 0 ? [cells, (node: number): number => (knot(node) + knot(node + 1)) / 2] : [cells + 1, knot];
  let next = 0;
  return (position) => {
    // The pieces come in order, so the search mostly starts beside its answer.
    const isAhead = next < count && breakAt(next) <= position;
    let [low, high] = isAhead
      ? [next + 1, next + 1 < count && breakAt(next + 1) > position ? next + 1 : count]
      : [0, next];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (breakAt(middle) > position) high = middle;
      else low = middle + 1;
    }
    next = low;
    return low < count ? breakAt(low) : Infinity;
  };
}

export function eachPiece({ axes, grid }: Field, { index, k, edges, isOutside }: Cells, visit: PieceVisitor): void {
  const axis = axes[index];
  const { origin, spacing, scale, period } = axis.record;
  const [lower, upper] = period ? [-Infinity, Infinity] : [axis.record.lower, axis.record.upper];
  const nextBreak = breakFinder(axis, grid.tables, k);
  const positionOf = (coordinate: number): number =>
    axis.isEven ? (coordinate - origin) / spacing : coordinate * scale;

  const cut = (cell: number, { start, end, times }: Stretch, total: number): void => {
    if (start < lower) visit(cell, lower, lower, (times * (Math.min(end, lower) - start)) / total, true);
    const stop = Math.min(end, upper);
    for (let from = Math.max(start, lower), to = from; from < stop; from = to) {
      to = Math.min(nextBreak(from), stop);
      visit(cell, from, to, (times * (to - from)) / total, false);
    }
    if (end > upper) visit(cell, upper, upper, (times * (end - Math.max(start, upper))) / total, true);
  };

  for (let cell = 0; cell + 1 < edges.length; cell++) {
    if (isOutside[cell]) continue;
    const size = Math.max(Math.abs(edges[cell]), Math.abs(edges[cell + 1]), Math.abs(origin), turnOf(axis));
    const slack = Math.min(DOUBLE_ROUNDING * size * Math.abs(scale), MOST_SNAPPED);
    const snapped = (coordinate: number): number => {
      const [position, near] = [positionOf(coordinate), nextBreak(positionOf(coordinate) - slack)];
      return near <= position + slack ? near : position;
    };
    const stretches = stretchesOf(axis, edges, cell);
    const placed = stretches.map(({ start, end, times }) => ({
      start: snapped(scale > 0 ? start : end),
      end: snapped(scale > 0 ? end : start),
      times,
    }));
    const total = placed.reduce((sum, { start, end, times }) => sum + times * (end - start), 0);
    if (total > 0) for (const stretch of placed) cut(cell, stretch, total);
    else {
      const position = Math.min(Math.max(positionOf(stretches[0].start), lower), upper);
      visit(cell, position, position, 1, reachesOutside(axis, stretches));
    }
  }
}
