// Looks at every coordinate of a call before any result is written.

import { isFloats } from '../core/arrays.js';
import { type Axis, isOutside } from '../grid/axis.js';
import type { Grid } from '../grid/grid.js';
import { columnReader, turner } from '../grid/placing.js';
import { type Coordinates, coordinateName } from '../input/coordinates.js';
import { ArrayView } from '../input/view.js';
import type { Query } from '../plan/query.js';
import type { Pausable } from '../plan/work.js';
import type { Floats, PointCode } from '../types/generated.js';

const SLICE_POINTS = 4096;

function describeMove({ clock, wrap }: Axis): string {
  if (clock.epoch) return `, counted from ${clock.epoch.whole}`;
  return wrap ? ' after whole turns' : '';
}

/** Whether reading these coordinates may throw: at an element that is no number, or at a time in another unit. */
function mayBeRefused(coordinates: Coordinates, { clock }: Axis): boolean {
  if (!(coordinates instanceof ArrayView)) return false;
  return !coordinates.isTyped || (clock.holdsTimes && !coordinates.everyList(isFloats));
}

const refuses = ({ outside }: Axis): boolean => outside === 'throw';

/** Throws if the coordinate at `list[at]` is outside the axis's range. */
function checkInside({ axes }: Pick<Grid, 'axes'>, axis: number, list: Floats, at: number, index: number): void {
  const { record, range } = axes[axis];
  if (!isOutside(record, list, at)) return;
  const where = `on axis ${axis} (${coordinateName(axis, axes.length)})`;
  const moved = describeMove(axes[axis]);
  throw new RangeError(
    `Point ${index} is outside the range ${where}: expected [${range.join(', ')}], got ${list[at]}${moved}.`,
  );
}

/** Throws for the first point that has no number, or that is outside the range of an axis that refuses those. */
export function* checkCoordinates(
  grid: Pick<Grid, 'axes'>,
  axes: readonly Coordinates[],
  counts: readonly number[],
): Pausable {
  const suspects = [...axes.keys()].filter(
    (axis) => refuses(grid.axes[axis]) || mayBeRefused(axes[axis], grid.axes[axis]),
  );
  const readers = suspects.map((axis) => columnReader(axes[axis], grid.axes[axis]));
  const longest = Math.max(0, ...suspects.map((axis) => counts[axis]));
  for (let start = 0; start < longest; start += SLICE_POINTS) {
    if (start > 0) yield;
    const lengths = suspects.map((axis) => Math.max(0, Math.min(SLICE_POINTS, counts[axis] - start)));
    const columns = readers.map((read, index) => read(start, lengths[index]));
    const firsts = columns.map((column, index) => findRefused(grid.axes[suspects[index]], column));
    const first = Math.min(...firsts);
    const index = firsts.indexOf(first);
    if (first < Infinity) checkInside(grid, suspects[index], columns[index], first, start + first);
  }
}

function findRefused(axis: Axis, column: Floats): number {
  if (!refuses(axis)) return Infinity;
  const { record } = axis;
  for (let point = 0; point < column.length; point++) if (isOutside(record, column, point)) return point;
  return Infinity;
}

/** What a point in the query's `io` goes through before its code: turns towards the range, and refusals outside it. */
export function screening(query: Query): PointCode[] {
  const { grid, io } = query;
  const turns = grid.axes
    .map(turner)
    .flatMap((turn, axis): PointCode[] => (turn ? [(point) => turn(io, point + axis)] : []));
  const refusing = [...grid.axes.keys()].filter((axis) => refuses(grid.axes[axis]));
  const refuse: PointCode = (point) => {
    for (let index = 0; index < refusing.length; index++) {
      checkInside(grid, refusing[index], io, point + refusing[index], point && point / query.spacing);
    }
  };
  return refusing.length > 0 ? [...turns, refuse] : turns;
}
