// Lists of coordinates that must be in order: the nodes of an axis, and the edges of cells.
import type { Clock } from './times.js';
import type { ArrayView } from './view.js';

/** How many coordinates of a long list are looked at before memory is taken for all of them. */
const PREVIEW = 4096;

function checkDistinct(coordinates: Float64Array, at: number, what: string): void {
  const coordinate = coordinates[at];
  if (!Number.isFinite(coordinate)) {
    const hint = Number.isNaN(coordinate) ? ' A null, an invalid Date and "not a time" all count as NaN.' : '';
    throw new RangeError(`${what} must be finite, got ${coordinate} at index ${at}.${hint}`);
  }
  if (at > 0 && coordinate === coordinates[at - 1]) {
    throw new RangeError(`${what} must be distinct, got ${coordinate} at index ${at}, repeated from the index before.`);
  }
}

/** Reads a list that is to be checked with `checkSorted`. A huge one that is all zeros or holes is refused at once. */
export function readSortedList(view: ArrayView, clock: Clock, what: string): Float64Array {
  if (view.size > PREVIEW) {
    const preview = new Float64Array(PREVIEW);
    view.read(preview, 0, 0, PREVIEW, clock);
    for (let at = 0; at < PREVIEW; at++) checkDistinct(preview, at, what);
  }
  return view.toFloat64Array(clock);
}

/** Returns 1 if the coordinates ascend, and -1 if they descend. */
export function checkSorted(coordinates: Float64Array, what: string): number {
  const direction = coordinates[1] < coordinates[0] ? -1 : 1;
  for (let at = 0; at < coordinates.length; at++) {
    checkDistinct(coordinates, at, what);
    if (at === 0 || (coordinates[at] - coordinates[at - 1]) * direction > 0) continue;
    const got = `got ${coordinates[at]} at index ${at} after ${coordinates[at - 1]}`;
    throw new RangeError(`${what} must be sorted, strictly ascending or descending, ${got}.`);
  }
  return direction;
}
