// The functions that users call. A double that crosses a call is boxed, so these are small enough for V8 to inline,
// and hand a point's numbers on through `io`. Each dimension has its own, so that the result stays a raw double.

export type Callable = (...args: unknown[]) => unknown;

/** Whether a call on one point can take the two arguments after its coordinates. With channels, `out` may be one. */
export type Accepts = (out?: unknown, extra?: unknown) => boolean;

/** Makes the function for one dimension. `one` evaluates the point that is in `io`, and `many` takes any other call. */
export type CallMaker = (
  io: Float64Array,
  accepts: Accepts,
  one: (out?: unknown) => unknown,
  many: Callable,
) => Callable;

export const areAbsent: Accepts = (out, extra) => out === undefined && extra === undefined;

/** Puts a coordinate in its place, if it is a number. */
export function put(io: Float64Array, axis: number, coordinate: unknown): boolean {
  if (typeof coordinate !== 'number') return false;
  io[axis] = coordinate;
  return true;
}

/** Whether these follow a callback's element: `xs.map(f)` passes an index and the list, `Array.from(xs, f)` an index. */
function isCallback(index: number, list: unknown): boolean {
  return Number.isInteger(index) && index >= 0 && (list === undefined || Object(list).length > index);
}

export const call1d: CallMaker = (io, accepts, one, many) => (x, out, extra) => {
  if (typeof out === 'number' && isCallback(out, extra)) return put(io, 0, x) && accepts() ? one() : many(x);
  return accepts(out, extra) && put(io, 0, x) ? one(out) : many(x, out, extra);
};

export const call2d: CallMaker = (io, accepts, one, many) => (x, y, out, extra) =>
  accepts(out, extra) && put(io, 0, x) && put(io, 1, y) ? one(out) : many(x, y, out, extra);

export const call3d: CallMaker = (io, accepts, one, many) => (x, y, z, out, extra) =>
  accepts(out, extra) && put(io, 0, x) && put(io, 1, y) && put(io, 2, z) ? one(out) : many(x, y, z, out, extra);
