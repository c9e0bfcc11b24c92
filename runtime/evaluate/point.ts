// A call on one point. Doubles travel through `io`, as one that crosses a call would be boxed.
import { io } from '../../generated/primitives.js';
import type { Samples, Stage } from '../contract.js';
import { checkAttached } from '../field.js';
import { readOut } from '../input/results.js';
import { resultColumn } from '../plan/columns.js';
import { kernelFor } from '../plan/points.js';
import type { Query } from '../plan/query.js';
import { block, runSteps } from '../run/javascript.js';
import { checkInside } from './checks.js';

const ONE_POINT = block(0, 1, 1);

export type Callable = (...args: unknown[]) => unknown;

/** Puts a coordinate in its column, if it is a number. */
export function put(axis: number, coordinate: unknown): boolean {
  if (typeof coordinate !== 'number') return false;
  io[axis] = coordinate;
  return true;
}

/** One literal for each dimension, with no loop or array, so that V8 inlines it and leaves only the branch taken. */
const CALLS: readonly ((one: (out: unknown) => unknown, many: Callable) => Callable)[] = [
  (one, many) => (x, out, extra) => (put(0, x) && extra === undefined ? one(out) : many(x, out, extra)),
  (one, many) => (x, y, out, extra) =>
    put(0, x) && put(1, y) && extra === undefined ? one(out) : many(x, y, out, extra),
  (one, many) => (x, y, z, out, extra) =>
    put(0, x) && put(1, y) && put(2, z) && extra === undefined ? one(out) : many(x, y, z, out, extra),
  (one, many) => (a, b, c, d, out, extra) =>
    put(0, a) && put(1, b) && put(2, c) && put(3, d) && extra === undefined ? one(out) : many(a, b, c, d, out, extra),
  (one, many) => (a, b, c, d, e, out, extra) =>
    put(0, a) && put(1, b) && put(2, c) && put(3, d) && put(4, e) && extra === undefined
      ? one(out)
      : many(a, b, c, d, e, out, extra),
  (one, many) => (a, b, c, d, e, f, out, extra) =>
    put(0, a) && put(1, b) && put(2, c) && put(3, d) && put(4, e) && put(5, f) && extra === undefined
      ? one(out)
      : many(a, b, c, d, e, f, out, extra),
];

/** Evaluates the point in `io`, whatever the options. */
export function runPoint(query: Query): void {
  const { field } = query;
  checkAttached(field);
  if (field.settings.outside === 'throw') {
    for (let axis = 0; axis < field.axes.length; axis++) checkInside(field, axis, axis, 0);
  }
  runSteps(query.plan(false).plan[0].steps, field.grid, ONE_POINT);
}

/** Copies one output of the point that was just evaluated. */
export function takeChannels(
  { field }: Query,
  output: number,
  out: Samples = new Float64Array(field.channels),
): Samples {
  const first = resultColumn(field, output);
  for (let channel = 0; channel < out.length; channel++) out[channel] = io[first + channel];
  return out;
}

/** The function that users call. It hands anything but a single point to `many`. */
export function createCall(query: Query, many: Callable): Callable {
  const { field, derivatives } = query;
  const { grid, size, channels, settings } = field;
  const result = resultColumn(field, 0);
  const isPlain = settings.outside === 'clamp' && settings.missing === 'propagate';
  const run: Stage<[]>['run'] = (isPlain && kernelFor(field, derivatives, false)?.run) || (() => runPoint(query));

  const intoArray = (out: unknown): Samples => {
    const checked = out === undefined ? undefined : readOut(out, 1, channels);
    runPoint(query);
    return takeChannels(query, 0, checked);
  };
  const hasChannels = settings.channels !== undefined;
  const one = (out: unknown): unknown => {
    if (out !== undefined || hasChannels) return intoArray(out);
    if (grid.values.length !== size) checkAttached(field);
    run(grid, ONE_POINT);
    return io[result];
  };
  return CALLS[field.axes.length - 1](one, many);
}
