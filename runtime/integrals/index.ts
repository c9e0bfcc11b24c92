import { overwritesValues } from '../calls/batch.js';
import { checkArgumentCount, coordinateName } from '../input/coordinates.js';
import { mustBe } from '../input/describe.js';
import { readOut, store } from '../input/results.js';
import { checkSize, product } from '../input/shapes.js';
import { QUERY, type Query } from '../plan/query.js';
import type { Coordinate, CoordinateList, Each, Interpolator, OutArray } from '../types/public.js';
import { type Edges, readEdges } from './edges.js';
import { findMeans, placeCells } from './means.js';
import { shapeOf } from './sums.js';

function readCall(f: unknown, args: readonly unknown[], areLimits: boolean): [Query, Edges[]] {
  const query = (f as { [QUERY]?: () => Query } | undefined)?.[QUERY]?.();
  if (!query) throw new TypeError(mustBe('f', 'an interpolator of fast-interp', f));
  const { axes } = query.field;
  checkArgumentCount(args, axes.length, areLimits ? undefined : 'out');
  return [
    query,
    axes.map((axis, index) => readEdges(coordinateName(index, axes.length), args[index], axis, areLimits)),
  ];
}

/**
 * The exact mean of `f` over each cell: row-major, with one fewer than the edges on each axis.
 * A number in place of a list of edges evaluates that axis there.
 */
export function cellMeans<D extends number>(
  f: Interpolator<D, number> | Interpolator<D, Float64Array>,
  ...edges: Each<D, Coordinate | CoordinateList>
): Float64Array;
export function cellMeans<D extends number, Out extends OutArray>(
  f: Interpolator<D, number> | Interpolator<D, Float64Array>,
  ...args: [...Each<D, Coordinate | CoordinateList>, out: Out]
): Out;
export function cellMeans(f: unknown, ...args: unknown[]): OutArray {
  const [query, edges] = readCall(f, args, false);
  const { field } = query;
  const cells = placeCells(field, edges);
  const length = checkSize('The result', shapeOf(field, cells));
  const given = args[edges.length];
  const out = given === undefined ? undefined : readOut(given, length / field.channels, field.channels);
  const means = out instanceof Float64Array && !overwritesValues(field, out) ? out : new Float64Array(length);
  findMeans(query, cells, means);
  if (out && out !== means) store(out, means, 0);
  return out ?? means;
}

/**
 * The exact integral of `f` between two limits on each axis. Reversed limits change its sign.
 * A number in place of the limits evaluates that axis there.
 */
export function integrate<D extends number, Value extends number | Float64Array>(
  f: Interpolator<D, Value>,
  ...limits: Each<D, Coordinate | CoordinateList>
): Value;
export function integrate(f: unknown, ...args: unknown[]): number | Float64Array {
  const [query, limits] = readCall(f, args, true);
  const { field } = query;
  const size = product(limits.map(({ list, isPoint }) => (isPoint ? 1 : list[1] - list[0])));
  const integrals = new Float64Array(field.channels);
  findMeans(query, placeCells(field, limits), integrals, (means) =>
    means.set(means.map((mean) => (size === 0 ? 0 : mean * size))),
  );
  return field.settings.channels ? integrals : integrals[0];
}
