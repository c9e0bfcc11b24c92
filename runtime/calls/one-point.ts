// The functions that users call. A double that crosses a call is boxed, so these are small enough for V8 to inline,
// and hand a point's numbers on through the query's `io`.
import { checkAttached } from '../grid/grid.js';
import { isList, isPlainOut } from '../input/typed.js';
import { inSequence } from '../plan/bind.js';
import type { Query } from '../plan/query.js';
import type { WithGradient } from '../types/public.js';
import { screening } from './checks.js';

export type Callable = (...args: unknown[]) => unknown;

/** Puts a coordinate in its place, if it is a number. */
function put(io: Float64Array, axis: number, coordinate: unknown): boolean {
  if (typeof coordinate !== 'number') return false;
  io[axis] = coordinate;
  return true;
}

/** A call on one point: whether it can take this `out`, and what it then does. */
type Accepts = (out?: unknown, extra?: unknown) => boolean;
type One = (out?: unknown) => unknown;

/**
 * Tells the index that a callback gets from a coordinate too many. `xs.map(f)` passes the list too. `Array.from(xs, f)`
 * does not, but its indices count up from 0.
 */
function indexTest(): (second: number, third: unknown) => boolean {
  let highest = -1;
  return (second, third) => {
    if (third !== undefined) return isList(third);
    if (second === highest + 1) highest++;
    return Number.isInteger(second) && second >= 0 && second <= highest;
  };
}

const areAbsent: Accepts = (out, extra) => out === undefined && extra === undefined;

/** One literal for each dimension, so that only the branch taken is left after inlining, and the result stays raw. */
const CALLS: readonly ((io: Float64Array, accepts: Accepts, one: One, many: Callable) => Callable)[] = [
  (io, accepts, one, many) => {
    const isIndex = indexTest();
    return (x, out, extra) => {
      if (typeof out === 'number' && isIndex(out, extra)) return put(io, 0, x) && accepts() ? one() : many(x);
      return accepts(out, extra) && put(io, 0, x) ? one(out) : many(x, out, extra);
    };
  },
  (io, accepts, one, many) => (x, y, out, extra) =>
    accepts(out, extra) && put(io, 0, x) && put(io, 1, y) ? one(out) : many(x, y, out, extra),
  (io, accepts, one, many) => (x, y, z, out, extra) =>
    accepts(out, extra) && put(io, 0, x) && put(io, 1, y) && put(io, 2, z) ? one(out) : many(x, y, z, out, extra),
  (io, accepts, one, many) => (a, b, c, d, out, extra) =>
    accepts(out, extra) && putFour(io, a, b, c, d) ? one(out) : many(a, b, c, d, out, extra),
  (io, accepts, one, many) => (a, b, c, d, e, out, extra) =>
    accepts(out, extra) && putFour(io, a, b, c, d) && put(io, 4, e) ? one(out) : many(a, b, c, d, e, out, extra),
  (io, accepts, one, many) => (a, b, c, d, e, f, out, extra) =>
    accepts(out, extra) && putFour(io, a, b, c, d) && put(io, 4, e) && put(io, 5, f)
      ? one(out)
      : many(a, b, c, d, e, f, out, extra),
];

function putFour(io: Float64Array, a: unknown, b: unknown, c: unknown, d: unknown): boolean {
  return put(io, 0, a) && put(io, 1, b) && put(io, 2, c) && put(io, 3, d);
}

function callFor({ grid, io }: Query, accepts: Accepts, one: One, many: Callable): Callable {
  // A number in `io` would not be counted from the epoch.
  return CALLS[grid.axes.length - 1](io, grid.axes.some(({ clock }) => clock.epoch) ? () => false : accepts, one, many);
}

/** The query's code, after whatever must look at the coordinates first. */
function guarded(query: Query): Pick<Query, 'run'> {
  const screens = screening(query);
  return screens.length === 0 ? query : { run: inSequence([...screens, (point) => query.run(point)]) };
}

/** Evaluates the point, and gives the number at `at`. */
function evaluator(query: Query, at: number): () => number {
  const { grid, io } = query;
  const { size } = grid;
  const { values } = grid;
  const code = guarded(query);
  return () => {
    if (values.length !== size) checkAttached(grid);
    code.run(0);
    return io[at];
  };
}

/** `many` takes every call but a plain one on a single point. */
export function valueCall(query: Query, many: Callable): Callable {
  const { grid, io } = query;
  const n = grid.axes.length;
  const { channels } = grid.settings;
  const evaluate = evaluator(query, n);
  if (channels === undefined) return callFor(query, areAbsent, evaluate, many);
  const accepts: Accepts = (out, extra) => extra === undefined && (out === undefined || isPlainOut(out, channels));
  const one: One = (given) => {
    // `accepts` has tested it, and a second test would slow the call.
    const out = (given ?? new Float64Array(channels)) as Float64Array;
    out[0] = evaluate();
    for (let channel = 1; channel < channels; channel++) out[channel] = io[n + channel];
    return out;
  };
  return callFor(query, accepts, one, many);
}

export function gradientCall(query: Query, many: Callable): Callable {
  const { grid, io } = query;
  const n = grid.axes.length;
  const { channels } = grid.settings;
  const evaluate = evaluator(query, 0);
  // Only an array from a literal is one that V8 can do without, once it has inlined the call.
  const firstSlopes = (): number[] => {
    if (n === 1) return [io[2]];
    return n === 2 ? [io[3], io[4]] : [io[n + 1], io[n + 2], io[n + 3]];
  };
  const numbers = (): WithGradient<number> => {
    evaluate();
    const gradient = firstSlopes();
    for (let axis = 3; axis < n; axis++) gradient.push(io[n + 1 + axis]);
    return { value: io[n], gradient };
  };
  const arrays = (width: number) => (): WithGradient<Float64Array> => {
    evaluate();
    const gradient = grid.axes.map((_, axis) => io.slice(n + (axis + 1) * width, n + (axis + 2) * width));
    return { value: io.slice(n, n + width), gradient };
  };
  return callFor(query, areAbsent, channels ? arrays(channels) : numbers, many);
}
