// Folds an interval of coordinates into one turn of its axis, so that many turns cost no more than one.
import { NEAR_TURNS } from '../../generated/layout.js';
import { type Axis, cellWidthAt, turnOf } from '../grid/axis.js';
import { roundingAt } from '../grid/precision.js';

/** An ascending interval that a cell covers so many times. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly times: number;
  /** The size of the edges that it was folded from, or 0 on an axis without turns. */
  readonly reducedFrom: number;
}

/** How far a coordinate on this axis may be from the one that was meant. */
export function roundingOn(axis: Axis, coordinate: number, reducedFrom = 0): number {
  return roundingAt(axis.precision, { coordinate, cell: cellWidthAt(axis, coordinate), reducedFrom });
}

export function lengthOf(stretches: readonly Stretch[]): number {
  return stretches.reduce((length, { start, end, times }) => length + times * (end - start), 0);
}

/** The least coordinate of the turn that is folded into: the one around a region, or the one that the nodes cover. */
function startOfTurn({ mode, middle, record }: Axis, turn: number): number {
  if (mode !== 'periodic') return middle - turn / 2;
  return record.spacing > 0 ? record.origin : record.origin - turn;
}

/** An edge that misses the seam by rounding leaves a sliver on the other side. The other stretches take its length. */
function withoutSlivers(axis: Axis, stretches: Stretch[]): Stretch[] {
  const kept = stretches.filter(({ start, end, reducedFrom }) => end - start > roundingOn(axis, start, reducedFrom));
  if (kept.length === 0 || kept.length === stretches.length) return stretches;
  const growth = lengthOf(stretches) / lengthOf(kept);
  return kept.map((stretch) => ({ ...stretch, times: stretch.times * growth }));
}

/** The stretches of the cell between two edges, in either order. */
export function stretchesBetween(axis: Axis, edge: number, otherEdge: number): Stretch[] {
  const from = Math.min(edge, otherEdge);
  const to = Math.max(edge, otherEdge);
  const turn = turnOf(axis);
  if (turn === 0 || !Number.isFinite(from)) return [{ start: from, end: to, times: 1, reducedFrom: 0 }];

  const low = startOfTurn(axis, turn);
  const high = low + turn;
  const near = Math.abs(from - low) > NEAR_TURNS * turn ? from % turn : from;
  const start = Math.min(Math.max(near - turn * Math.floor((near - low) / turn), low), high);
  const rest = (to - from) % turn;
  const wholeTurns = Math.round((to - from - rest) / turn);
  const reducedFrom = Math.max(-from, to);
  const stretches = [{ start, end: Math.min(start + rest, high), times: 1, reducedFrom }];
  if (start + rest > high) stretches.push({ start: low, end: start + rest - turn, times: 1, reducedFrom });
  if (wholeTurns > 0) stretches.push({ start: low, end: high, times: wholeTurns, reducedFrom: 0 });
  return stretches.length > 1 ? withoutSlivers(axis, stretches) : stretches;
}

export function reachesOutside({ record }: Axis, stretches: readonly Stretch[]): boolean {
  return stretches.some(({ start, end }) => start < record.least || end > record.greatest);
}

/** The parts of the stretches that lie between two coordinates. */
export function clipped(stretches: readonly Stretch[], low: number, high: number): Stretch[] {
  return stretches
    .map((stretch) => ({ ...stretch, start: Math.max(stretch.start, low), end: Math.min(stretch.end, high) }))
    .filter(({ start, end }) => start < end);
}
