// A small call on flat arrays, which goes straight to a loop over the point code.
import { borrowScratch, returnScratch, SPARE_DOUBLES } from '../engines/javascript.js';
import { mostForJavaScript } from '../engines/route.js';
import { checkAttached } from '../grid/field.js';
import { isPlainFloats } from '../input/typed.js';
import { pointCost } from '../plan/cost.js';
import type { Query } from '../plan/query.js';
import type { Samples } from '../types/contract.js';
import { checkPoints } from './checks.js';

/** False for anything but `count` plain numbers, or one number for all. */
function copyColumn(from: unknown, to: Float64Array, at: number, count: number): boolean {
  if (typeof from === 'number') to.fill(from, at, at + count);
  else if (!Array.isArray(from) || from.length !== count) return false;
  else {
    for (let index = 0; index < count; index++) {
      const coordinate: unknown = from[index];
      if (typeof coordinate !== 'number') return false;
      to[at + index] = coordinate;
    }
  }
  return true;
}

/** Plain arrays may have getters, so they are all read before anything is put in the query's `io`. */
function putAnyColumns(query: Query, args: readonly unknown[], count: number): boolean {
  const [{ axes }, scratch] = [query.field, borrowScratch(0)];
  let read = 0;
  for (; read < axes.length; read++) {
    const from = args[read];
    if (isPlainFloats(from, count)) scratch.set(from, read * count);
    else if (!copyColumn(from, scratch, read * count, count)) break;
  }
  for (let axis = 0; axis < read; axis++) query.put(axis, scratch, axis * count, count);
  returnScratch(scratch);
  return read === axes.length;
}

/**
 * Gives the query's outputs, or nothing for a call that needs the general path. Every coordinate is read before a
 * result is written, so `out` may share memory with anything.
 */
export type SmallBatch = (args: readonly unknown[], out: unknown) => Samples[] | undefined;

export function smallBatch(query: Query): SmallBatch {
  const { field, derivatives } = query;
  const { channels, size, grid } = field;
  const [dimension, outputs] = [field.axes.length, derivatives.length];
  const worthwhile = mostForJavaScript(field, pointCost(field, outputs));
  const most = worthwhile < 1 ? -1 : Math.min(worthwhile, query.prepare(), SPARE_DOUBLES / dimension);
  const refusesOutside = field.settings.outside === 'throw';
  return (args, out) => {
    let axis = 0;
    while (axis < dimension - 1 && typeof args[axis] === 'number') axis++;
    const count = (args[axis] as ArrayLike<unknown> | undefined)?.length as number;
    if (!(count <= most) || !(out === undefined || isPlainFloats(out, count * channels))) return undefined;
    for (axis = 0; axis < dimension; axis++) {
      const column = args[axis];
      if (!isPlainFloats(column, count)) break;
      query.put(axis, column, 0, count);
    }
    if (axis < dimension && !putAnyColumns(query, args, count)) return undefined;

    if (grid.values.length !== size) checkAttached(field);
    if (refusesOutside) checkPoints(query, count);
    query.runAll(count);
    const results = [out ?? new Float64Array(count * channels)];
    for (let output = 1; output < outputs; output++) results.push(new Float64Array(count * channels));
    for (let output = 0; output < outputs; output++) query.take(output, results[output], 0, count);
    return results;
  };
}
