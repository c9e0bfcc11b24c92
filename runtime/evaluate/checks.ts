// Looks at every coordinate of a call before any result is written.
import { io } from '../../generated/primitives.js';
import { isOutside } from '../axes/axis.js';
import type { Field } from '../field.js';
import { type Coordinates, coordinateName, readCoordinates } from '../input/points.js';
import { isTyped } from '../input/typed.js';
import type { Task } from '../run/task.js';

const SLICE_POINTS = 4096;

/** Throws if the coordinate at `io[at]` is outside the axis's range. */
export function checkInside({ axes }: Field, axis: number, at: number, index: number): void {
  const { record, range } = axes[axis];
  if (!isOutside(record, io, at)) return;
  const where = `on axis ${axis} (${coordinateName(axis, axes.length)})`;
  throw new RangeError(`Point ${index} is outside the range ${where}: expected [${range.join(', ')}], got ${io[at]}.`);
}

/** Throws for the first point that has no number, or that is outside the range if the field refuses those. */
export function* checkCoordinates(field: Field, axes: readonly Coordinates[], counts: readonly number[]): Task {
  const refusesOutside = field.settings.outside === 'throw';
  const suspects = [...axes.keys()].filter((axis) => {
    const coordinates = axes[axis];
    return refusesOutside || (typeof coordinates !== 'number' && !coordinates.everyList(isTyped));
  });
  const longest = Math.max(0, ...suspects.map((axis) => counts[axis]));
  for (let start = 0; start < longest; start += SLICE_POINTS) {
    if (start > 0) yield;
    let [firstOutside, itsAxis] = [SLICE_POINTS, -1];
    for (const axis of suspects) {
      const [at, count] = [axis * SLICE_POINTS, Math.max(0, Math.min(SLICE_POINTS, counts[axis] - start))];
      readCoordinates(axes[axis], io, at, start, count);
      const found = refusesOutside ? findOutside(field, axis, at, Math.min(count, firstOutside)) : -1;
      if (found >= 0) [firstOutside, itsAxis] = [found, axis];
    }
    if (itsAxis >= 0) checkInside(field, itsAxis, itsAxis * SLICE_POINTS + firstOutside, start + firstOutside);
  }
}

function findOutside({ axes }: Field, axis: number, at: number, count: number): number {
  const { record } = axes[axis];
  for (let point = 0; point < count; point++) if (isOutside(record, io, at + point)) return point;
  return -1;
}
