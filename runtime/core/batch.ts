// Calls a kernel for arrays of points.
import type { PointCode } from '../types/generated.js';
import { isFloats, readFlat } from './arrays.js';
import { refuse, refuseType } from './refuse.js';

/** `args` are a number or an array for each axis, and then `out` if there is one. `run` reads `values` and `io`. */
export function evaluateArrays(run: PointCode, io: Float64Array, values: ArrayBufferView, args: unknown[]): unknown {
  const dimension = io.length - 1;
  const [out, extra] = args.slice(dimension);
  if (extra !== undefined) refuse(`at most ${dimension + 1} arguments`, 'more', TypeError);
  if (out !== undefined && !isFloats(out)) refuseType('a Float64Array or Float32Array as out', out);
  const given = args
    .slice(0, dimension)
    .map((each, at) => (typeof each === 'number' ? each : readFlat('xyz'[at], each)));
  const count = given.find(isFloats)?.length ?? 1;
  const columns = given.map((each) => (typeof each === 'number' ? new Float64Array(count).fill(each) : each));
  const lengths = [...columns, out ?? columns[0]].map(({ length }) => length);
  if (lengths.some((length) => length !== count)) refuse('one length for the arrays of points and out', lengths);

  // Writing to `out` must not change what is still to be read. A SharedArrayBuffer may be another's memory.
  const isApart =
    out?.buffer instanceof ArrayBuffer && [values, ...columns].every(({ buffer }) => buffer !== out.buffer);
  const results = isApart ? out : new Float64Array(count);
  for (let point = 0; point < count; point++) {
    for (let axis = 0; axis < dimension; axis++) io[axis] = columns[axis][point];
    run(0);
    results[point] = io[dimension];
  }
  if (!isApart) out?.set(results);
  return out ?? results;
}
