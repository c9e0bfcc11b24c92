// Takes the coordinates of a call to where an axis has them: counted from its epoch, and turned towards its range.
import { NEAR_TURNS } from '../../generated/layout.js';
import { isFloats } from '../core/arrays.js';
import type { Coordinates } from '../input/coordinates.js';
import { ArrayView } from '../input/view.js';
import type { Floats } from '../types/generated.js';
import { type Axis, turnOfRegion } from './axis.js';

/** Moves the coordinate at `list[at]` by whole turns, to be as near as it can get to the middle of the range. */
export type Turner = (list: Float64Array, at: number) => void;

/** Only a region has one. */
export function turner(axis: Axis): Turner | undefined {
  const turn = turnOfRegion(axis);
  if (turn === undefined) return undefined;
  const { middle } = axis;
  return (list, at) => {
    const distance = Math.abs(list[at] - middle);
    // No number of turns brings an infinite coordinate nearer, so it stays outside.
    if (distance < turn / 2 || distance === Infinity) return;
    // Subtracting whole turns in floating point would lose a far coordinate's place within its turn.
    if (distance > NEAR_TURNS * turn) list[at] %= turn;
    list[at] -= turn * Math.floor((list[at] - middle) / turn + 0.5);
  };
}

/** Gives `count` coordinates from `start` on. They hold until the next call. */
export type ColumnReader = (start: number, count: number) => Floats;

/** Each reader has a buffer of its own, as reading may run a getter that calls the package again. */
export function columnReader(from: Coordinates, axis: Axis): ColumnReader {
  const { clock } = axis;
  const turn = turner(axis);
  const contiguous = from instanceof ArrayView && !clock.epoch && !turn ? from.contiguous : undefined;
  if (isFloats(contiguous)) return (start, count) => contiguous.subarray(start, start + count);
  let buffer = new Float64Array(0);
  return (start, count) => {
    if (buffer.length < count) buffer = new Float64Array(count);
    if (from instanceof ArrayView) from.read(buffer, 0, start, count, clock);
    else buffer.fill(clock.read(from), 0, count);
    if (turn) for (let at = 0; at < count; at++) turn(buffer, at);
    return buffer.subarray(0, count);
  };
}
