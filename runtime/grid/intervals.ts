// The coordinates that lie between two limits, on an axis that may have turns.
import { type Axis, isOutside, turnOf } from './axis.js';
import { turner } from './placing.js';

export type Interval = readonly [low: number, high: number];

/** On an axis with turns, the coordinates run upward from the first limit. */
export function intervalsOf(axis: Axis, limits: Float64Array): Interval[] {
  const [from, to] = limits;
  const turn = turnOf(axis);
  if (turn === 0) return [[Math.min(from, to), Math.max(from, to)]];
  if (!(Math.abs(to - from) < turn)) return [[-Infinity, Infinity]];
  const towardsRegion = turner(axis);
  if (!towardsRegion) return [[from, to < from ? to + turn : to]];

  const turned = limits.slice();
  towardsRegion(turned, 0);
  towardsRegion(turned, 1);
  const [start, end] = turned;
  if (start <= end) return [[start, end]];
  const areInside = !isOutside(axis.record, turned, 0) && !isOutside(axis.record, turned, 1);
  const areSwapped = areInside && from > to && start - end < turn / 2;
  if (areSwapped) return [[end, start]];
  // The coordinates leave the region at its upper end, and come back to it from below.
  return [
    [start, Infinity],
    [-Infinity, end],
  ];
}
