// The function that users call. A double that crosses a call is boxed, so this one is small enough for V8 to inline,
// and hands a point's numbers on through `io`.
import { io } from '../../generated/primitives.js';
import { checkAttached } from '../grid/field.js';
import { readOut } from '../input/results.js';
import { resultColumn } from '../plan/columns.js';
import type { Query } from '../plan/query.js';
import { type Action, perform, pointActions, pointRunner, takeChannels } from './actions.js';

export type Callable = (...args: unknown[]) => unknown;

/** Puts a coordinate in its column, if it is a number. `to` is `io`: bundlers make an import a variable. */
export function put(to: Float64Array, axis: number, coordinate: unknown): boolean {
  if (typeof coordinate !== 'number') return false;
  to[axis] = coordinate;
  return true;
}

const areAbsent = (out: unknown, extra: unknown): boolean => out === undefined && extra === undefined;

/** One literal for each dimension, so that only the branch taken is left after inlining, and the result stays raw. */
const NUMBER_CALLS: readonly ((to: Float64Array, one: () => number, many: Callable) => Callable)[] = [
  (to, one, many) => (x, out, extra) => (areAbsent(out, extra) && put(to, 0, x) ? one() : many(x, out, extra)),
  (to, one, many) => (x, y, out, extra) =>
    areAbsent(out, extra) && put(to, 0, x) && put(to, 1, y) ? one() : many(x, y, out, extra),
  (to, one, many) => (x, y, z, out, extra) =>
    areAbsent(out, extra) && put(to, 0, x) && put(to, 1, y) && put(to, 2, z) ? one() : many(x, y, z, out, extra),
  (to, one, many) => (a, b, c, d, out, extra) =>
    areAbsent(out, extra) && putFour(to, a, b, c, d) ? one() : many(a, b, c, d, out, extra),
  (to, one, many) => (a, b, c, d, e, out, extra) =>
    areAbsent(out, extra) && putFour(to, a, b, c, d) && put(to, 4, e) ? one() : many(a, b, c, d, e, out, extra),
  (to, one, many) => (a, b, c, d, e, f, out, extra) =>
    areAbsent(out, extra) && putFour(to, a, b, c, d) && put(to, 4, e) && put(to, 5, f)
      ? one()
      : many(a, b, c, d, e, f, out, extra),
];

function putFour(to: Float64Array, a: unknown, b: unknown, c: unknown, d: unknown): boolean {
  return put(to, 0, a) && put(to, 1, b) && put(to, 2, c) && put(to, 3, d);
}

function numberCall(query: Query, many: Callable): Callable {
  const { field } = query;
  const { size } = field;
  const { values } = field.grid;
  const [run, results, result] = [pointRunner(query), io, resultColumn(field, 0)];
  const one = (): number => {
    if (values.length !== size) checkAttached(field);
    run();
    return results[result];
  };
  return NUMBER_CALLS[field.axes.length - 1](io, one, many);
}

/** The result is an array anyway, so one literal serves every dimension. */
function channelsCall(query: Query, many: Callable): Callable {
  const { axes, channels } = query.field;
  const n = axes.length;
  const take: Action = (out) =>
    takeChannels(query, 0, out === undefined ? new Float64Array(channels) : readOut(out, 1, channels));
  const actions = [...pointActions(query), take];
  // Spelled out, as indexing an array of the arguments would allocate it.
  return (a, b, c, d, e, f, g, h) => {
    const out = n === 1 ? b : n === 2 ? c : n === 3 ? d : n === 4 ? e : n === 5 ? f : g;
    const extra = n === 1 ? c : n === 2 ? d : n === 3 ? e : n === 4 ? f : n === 5 ? g : h;
    const hasThree = put(io, 0, a) && (n < 2 || put(io, 1, b)) && (n < 3 || put(io, 2, c));
    const hasAll = hasThree && (n < 4 || put(io, 3, d)) && (n < 5 || put(io, 4, e)) && (n < 6 || put(io, 5, f));
    return hasAll && extra === undefined ? perform(actions, out) : many(a, b, c, d, e, f, g, h);
  };
}

/** `many` takes every call but one on a single point. */
export function createCall(query: Query, many: Callable): Callable {
  return query.field.settings.channels === undefined ? numberCall(query, many) : channelsCall(query, many);
}
