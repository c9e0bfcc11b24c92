// Reads the arrays that `fast-interp/light` takes: typed, flat, and for the values also nested.
import type { Floats } from '../types/generated.js';
import { refuse, refuseType, typeName } from './refuse.js';

export function isArray(given: unknown): given is ArrayLike<unknown> {
  return Array.isArray(given) || (ArrayBuffer.isView(given) && 'length' in given);
}

export function isFloats(given: unknown): given is Floats {
  const type = ArrayBuffer.isView(given) && typeName(given);
  return type === 'Float64Array' || type === 'Float32Array';
}

function copyRow(name: string, row: ArrayLike<unknown>, target: Float64Array, start: number): void {
  if (ArrayBuffer.isView(row) && typeof row[0] === 'number') {
    target.set(row as ArrayLike<number>, start);
    return;
  }
  for (let index = 0; index < row.length; index++) {
    const element = row[index] === null ? Number.NaN : row[index];
    if (typeof element !== 'number') refuseType(`a number or null as element ${start + index} of ${name}`, element);
    target[start + index] = element;
  }
}

/** Copies rows of one length into one array. `null` counts as NaN. */
function joinRows(name: string, rows: readonly ArrayLike<unknown>[]): Float64Array {
  const { length } = rows[0];
  const joined = new Float64Array(rows.length * length);
  for (const [index, row] of rows.entries()) copyRow(name, row, joined, index * length);
  return joined;
}

/** An array of floats is read in place, and any other is copied. */
export function readFlat(name: string, given: unknown): Floats {
  if (isFloats(given)) return given;
  return isArray(given) ? joinRows(name, [given]) : refuseType(`a typed or plain array as ${name}`, given);
}

/** The innermost rows of a nested array. It throws unless that has just this shape. */
function rowsOf(name: string, given: unknown, [length, ...inner]: readonly number[]): ArrayLike<unknown>[] {
  if (!isArray(given)) refuseType(`a row as ${name}`, given);
  if (given.length !== length) refuse(`${name} to have length ${length}, from a, b and h`, given.length);
  return inner.length === 0 ? [given] : Array.from(given, (row, at) => rowsOf(`${name}[${at}]`, row, inner)).flat();
}

function withoutBigInts<Row>(row: Row): Row | Float64Array {
  return isArray(row) && typeName(row).startsWith('Big') ? Float64Array.from(row, Number) : row;
}

export function readValues(given: unknown, shape: readonly number[]): Floats {
  const isNested = Array.isArray(given) && isArray(given[0]);
  if (isNested) return joinRows('values', rowsOf('values', given, shape).map(withoutBigInts));
  const flat = readFlat('values', withoutBigInts(given));
  // Unlike the caller's own view, this one keeps its length if the buffer grows.
  return flat.subarray(0, flat.length);
}
