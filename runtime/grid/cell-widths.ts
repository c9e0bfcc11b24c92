// How wide the cells of an axis are, in its own unit.
import { countWhile } from '../input/shapes.js';
import type { Axis } from './axis.js';
import type { Extent } from './range.js';

/** The widths of the cells at the low and the high end of the range. */
export function endCells({ coordinates, record }: Axis): [low: number, high: number] {
  if (!coordinates) return [Math.abs(record.spacing), Math.abs(record.spacing)];
  const last = coordinates.length - 1;
  const atFirst = Math.abs(coordinates[1] - coordinates[0]);
  const atLast = Math.abs(coordinates[last] - coordinates[last - 1]);
  return record.scale > 0 ? [atFirst, atLast] : [atLast, atFirst];
}

/** The width of the narrowest cell that an extent touches. Beyond the range, that is the one at its end. */
export function finestUnevenCell({ record, mode }: Axis, coordinates: Float64Array, { low, high }: Extent): number {
  const { length } = coordinates;
  const direction = Math.sign(record.scale);
  const turn = mode === 'periodic' ? record.period : 0;
  const cells = turn > 0 ? length : length - 1;
  // Here nodes ascend, and those of a periodic axis run on into the next turn.
  const nodeAt = (node: number): number => direction * coordinates[node % length] + turn * Math.floor(node / length);
  const start = direction > 0 ? low : -high;
  const spansTurn = turn > 0 && !(high - low < turn);
  const turns = turn > 0 ? Math.floor((start - nodeAt(0)) / turn) : 0;
  const from = spansTurn ? nodeAt(0) : start - turns * turn;
  const to = (direction > 0 ? high : -low) - (spansTurn ? -Infinity : turns * turn);
  const first = countWhile(cells - 1, (cell) => nodeAt(cell + 1) < from);
  const end = turn > 0 ? first + cells : cells;
  let finest = nodeAt(first + 1) - nodeAt(first);
  for (let cell = first + 1; cell < end && !(nodeAt(cell) > to); cell++) {
    finest = Math.min(finest, nodeAt(cell + 1) - nodeAt(cell));
  }
  return finest;
}
