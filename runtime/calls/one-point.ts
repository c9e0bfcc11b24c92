// The calls on one point. They are the core's, with further axes, channels, gradients and checks.
import { type Accepts, areAbsent, type Callable, type CallMaker, call1d, call2d, call3d, put } from '../core/point.js';
import { checkAttached } from '../grid/grid.js';
import { isPlainOut } from '../input/typed.js';
import { inSequence } from '../plan/bind.js';
import type { Query } from '../plan/query.js';
import type { WithGradient } from '../types/public.js';
import { screening } from './checks.js';

/** What a call on one point does once its coordinates are in `io`. */
type One = (out?: unknown) => unknown;

/** By dimension, from 1 on. */
const CALLS: readonly CallMaker[] = [
  call1d,
  call2d,
  call3d,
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
