// Reads coordinates in any form that the package takes.
import { type ArrayData, type Coordinate, interp1d } from '../../runtime/index.js';
import type { FileAxis } from './file-grid.js';

function holdsDates(given: unknown): boolean {
  if (Array.isArray(given)) return given.some(holdsDates);
  return Object.prototype.toString.call(given) === '[object Date]';
}

function sizeOf(result: unknown): number {
  if (Array.isArray(result)) return result.reduce((size: number, row) => size + sizeOf(row), 0);
  if (result instanceof Float64Array) return result.length;
  return typeof result === 'object' && result !== null && 'data' in result ? sizeOf(result.data) : 1;
}

/** Further than any grid reaches. An infinite coordinate becomes this. */
export const FARTHEST = 1e300;

/** A single coordinate gives a number, and any array a flat one. */
export function toNumbers(given: Coordinate | ArrayData, axis: FileAxis): number | Float64Array {
  if (axis.whyNoDates && holdsDates(given)) {
    throw new TypeError(
      `The axis "${axis.name}" cannot take Dates: ${axis.whyNoDates}. Give numbers in ${axis.units}.`,
    );
  }
  // The line through (0, 0) and (1, 1) gives each coordinate back exactly.
  const identity = interp1d(0, 1, 1, [0, 1], { k: 1, extrapolate: FARTHEST });
  try {
    const result: unknown = Reflect.apply(identity, undefined, [given]);
    if (typeof result === 'number' || result instanceof Float64Array) return result;
    return identity(given, new Float64Array(sizeOf(result)));
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new TypeError(cause.message.replace(/^x/, axis.name), { cause });
  }
}
