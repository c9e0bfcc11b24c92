// Folds an interval of coordinates into one turn of its axis, so that many turns cost no more than one.
import { NEAR_TURNS } from '../../generated/layout.js';
import type { GridAxis } from '../grid/axis.js';

/** An ascending interval that the cell covers so many times. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly times: number;
}

export const turnOf = ({ turn, record }: GridAxis): number => turn ?? (record.period || 0);

export function stretchesOf(axis: GridAxis, edges: Float64Array, cell: number): Stretch[] {
  const [from, to] = [Math.min(edges[cell], edges[cell + 1]), Math.max(edges[cell], edges[cell + 1])];
  const [turn, { range, record }] = [turnOf(axis), axis];
  if (!turn) return [{ start: from, end: to, times: 1 }];
  const low = axis.turn ? range[0] / 2 + range[1] / 2 - turn / 2 : record.origin - (record.scale > 0 ? 0 : turn);
  const high = low + turn;
  const near = Math.abs(from - low) > NEAR_TURNS * turn ? from % turn : from;
  const start = Math.min(Math.max(near - turn * Math.floor((near - low) / turn), low), high);
  const rest = (to - from) % turn;
  const whole = Math.round((to - from - rest) / turn);
  return [
    { start, end: Math.min(start + rest, high), times: 1 },
    ...(start + rest > high ? [{ start: low, end: start + rest - turn, times: 1 }] : []),
    ...(whole > 0 ? [{ start: low, end: high, times: whole }] : []),
  ];
}

export function reachesOutside({ record: { least, greatest } }: GridAxis, stretches: readonly Stretch[]): boolean {
  return stretches.some(({ start, end }) => start < least || end > greatest);
}
