// Looks over a batch's points for the part of the grid that they touch.

import type { Grid } from '../grid/grid.js';
import type { Extent } from '../grid/range.js';
import type { Window } from '../plan/plan.js';
import { emptyExtents, windowAround } from '../plan/window.js';
import type { Pausable } from '../plan/work.js';
import type { Floats } from '../types/generated.js';
import { type PointSource, probedPoints } from './sorting.js';

/** In nanoseconds, as in plan/cost.ts. */
const SCAN_PER_COORDINATE = 1.5;

const SLICE_POINTS = 2 ** 14;

/** NaN changes nothing. */
function widen(extent: Extent, coordinates: Floats): void {
  let { low, high } = extent;
  for (let point = 0; point < coordinates.length; point++) {
    const coordinate = coordinates[point];
    // Nearly every coordinate is within, so the processor predicts this branch.
    if (coordinate < low || coordinate > high) {
      low = Math.min(low, coordinate);
      high = Math.max(high, coordinate);
    }
  }
  extent.low = low;
  extent.high = high;
}

export function* scanForWindow(grid: Grid, points: PointSource, nanoseconds: number): Pausable<Window | undefined> {
  if (SCAN_PER_COORDINATE * points.count * grid.axes.length > nanoseconds) return undefined;
  const extents = emptyExtents(grid);
  const scan = (start: number, count: number): void => {
    for (const [axis, extent] of extents.entries()) widen(extent, points.read(axis, start, count));
  };
  // Most batches cover the whole grid, which a few of their points already show.
  for (const point of probedPoints(points)) scan(point, 1);
  if (!windowAround(grid, extents)) return undefined;
  for (let start = 0; start < points.count; start += SLICE_POINTS) {
    scan(start, Math.min(SLICE_POINTS, points.count - start));
    yield;
  }
  return windowAround(grid, extents);
}
