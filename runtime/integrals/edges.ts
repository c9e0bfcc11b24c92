// Reads the edges of the cells along one axis.
import type { GridAxis } from '../grid/axis.js';
import { checkOrder } from '../grid/listed.js';
import { viewList } from '../input/arrays.js';
import { asCoordinate } from '../input/times.js';

/** A coordinate in place of a list is one cell of no width. */
export interface Edges {
  readonly list: Float64Array;
  readonly isPoint: boolean;
}

export function readEdges(name: string, given: unknown, { clock }: GridAxis, areLimits: boolean): Edges {
  const coordinate = asCoordinate(given);
  if (coordinate !== undefined) return { list: new Float64Array(2).fill((clock ?? Number)(coordinate)), isPoint: true };
  const list = viewList(name, given, 'a number, ').toFloat64Array(clock);
  if (areLimits ? list.length !== 2 : list.length < 2) {
    const expected = areLimits ? 'two limits' : 'at least two edges';
    throw new RangeError(
      `${name} must have ${expected}, got ${list.length}. A number evaluates the axis at one place.`,
    );
  }
  const what = `The ${areLimits ? 'limits' : 'edges'} of ${name}`;
  checkOrder(areLimits && list[0] === list[1] ? list.subarray(1) : list, what);
  if (!Number.isFinite(list[0] - list[list.length - 1])) throw new RangeError(`${what} span more than a number holds.`);
  return { list, isPoint: false };
}
