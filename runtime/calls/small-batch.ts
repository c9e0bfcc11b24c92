// A small call on flat arrays, which goes straight to a loop over the point code.
import { mostForJavaScript } from '../engines/choose.js';
import { borrowScratch, returnScratch, SPARE_DOUBLES } from '../engines/javascript.js';
import { checkAttached } from '../grid/grid.js';
import { asScalar, type Clock } from '../input/times.js';
import { isPlainFloats, isPlainOut } from '../input/typed.js';
import { pointCost } from '../plan/cost.js';
import type { Query } from '../plan/query.js';
import type { Floats } from '../types/generated.js';
import { screening } from './checks.js';

type PlainOut = Floats | Uint8ClampedArray;

/** False for anything but `count` coordinates in a plain array, or one for all. */
function copyColumn(from: unknown, to: Float64Array, at: number, count: number, clock: Clock): boolean {
  const isList = Array.isArray(from) || isPlainFloats(from, count);
  if (isList ? from.length !== count : count === 0) return false;
  for (let index = 0; index < count; index++) {
    const element: unknown = isList ? from[index] : from;
    if (typeof element === 'number' && !clock.epoch) to[at + index] = element;
    else {
      const scalar = asScalar(element);
      if (scalar === undefined) return false;
      to[at + index] = clock.read(scalar);
    }
  }
  return true;
}

/** Plain arrays may have getters, so they are all read before anything is put in the query's `io`. */
function putAnyColumns(query: Query, args: readonly unknown[], count: number): boolean {
  const { axes } = query.grid;
  const scratch = borrowScratch(0);
  let read = 0;
  while (read < axes.length && copyColumn(args[read], scratch, read * count, count, axes[read].clock)) read++;
  for (let axis = 0; axis < read; axis++) query.put(axis, scratch, axis * count, count);
  returnScratch(scratch);
  return read === axes.length;
}

/** The quick way, for arrays of floats alone. */
function putFloatColumns(query: Query, args: readonly unknown[], dimension: number, count: number): boolean {
  for (let axis = 0; axis < dimension; axis++) {
    const column = args[axis];
    if (!isPlainFloats(column, count)) return false;
    query.put(axis, column, 0, count);
  }
  return true;
}

/** The length of the first coordinate argument that has one. */
function findLength(args: readonly unknown[], dimension: number): number | undefined {
  for (let axis = 0; axis < dimension; axis++) {
    const length = (args[axis] as Partial<ArrayLike<unknown>> | undefined)?.length;
    if (length !== undefined) return length;
  }
  return undefined;
}

function arePlainOuts(outs: readonly unknown[], length: number): outs is readonly PlainOut[] {
  for (let output = 0; output < outs.length; output++) if (!isPlainOut(outs[output], length)) return false;
  return true;
}

/**
 * Gives the query's outputs, or nothing for a call that needs the general path. Every coordinate is read before a
 * result is written, so `out` may share memory with anything.
 */
export type SmallBatch = (
  args: readonly unknown[],
  outs: readonly unknown[] | undefined,
) => readonly unknown[] | undefined;

export function smallBatch(query: Query): SmallBatch {
  const { grid, derivatives } = query;
  const { channels, size, values } = grid;
  const dimension = grid.axes.length;
  const outputs = derivatives.length;
  const worthwhile = Math.min(mostForJavaScript(grid, pointCost(grid, outputs)), SPARE_DOUBLES / dimension);
  const screens = screening(query);
  const hasEpoch = grid.axes.some(({ clock }) => clock.epoch);
  let fitting = 0;
  return (args, outs) => {
    const length = findLength(args, dimension);
    const count = length ?? 1;
    if (!(count <= worthwhile)) return undefined;
    if (fitting === 0) fitting = query.bind();
    if (count > fitting || (outs && !arePlainOuts(outs, count * channels))) return undefined;
    const areFloats = !hasEpoch && putFloatColumns(query, args, dimension, count);
    if (!areFloats && !putAnyColumns(query, args, count)) return undefined;

    if (values.length !== size) checkAttached(grid);
    for (let each = 0; each < screens.length; each++) {
      for (let point = 0; point < count; point++) screens[each](point * query.spacing);
    }
    query.runAll(count);
    const givesNumbers = length === undefined && outs === undefined && !grid.settings.channels;
    if (givesNumbers) return derivatives.map((_, output) => query.io[dimension + output]);
    const results = outs ?? derivatives.map(() => new Float64Array(count * channels));
    for (let output = 0; output < outputs; output++) query.take(output, results[output], 0, count);
    return results;
  };
}
