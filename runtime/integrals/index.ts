import { overwritesValues } from '../calls/batch.js';
import { checkArgumentCount, coordinateName } from '../input/coordinates.js';
import { readOut, store } from '../input/results.js';
import { checkSize } from '../input/shapes.js';
import { type Query, queryOf } from '../plan/query.js';
import type { Coordinate, CoordinateList, Each, Interpolator, OutArray } from '../types/public.js';
import { type EdgeKind, type Edges, readEdges } from './edges.js';
import { findIntegrals, findMeans } from './means.js';

function readAllEdges({ grid }: Query, args: readonly unknown[], kind: EdgeKind): Edges[] {
  const { axes } = grid;
  checkArgumentCount(args, axes.length, kind === 'edges' ? 'out' : undefined);
  return axes.map((axis, index) => readEdges(coordinateName(index, axes.length), args[index], axis, kind));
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
  const query = queryOf(f);
  const edges = readAllEdges(query, args, 'edges');
  const { grid } = query;
  const length = checkSize('The result', [...edges.map(({ list }) => list.length - 1), grid.channels]);
  const given = args[edges.length];
  const out = given === undefined ? undefined : readOut(given, length / grid.channels, grid.channels);
  const isDirect = out instanceof Float64Array && !overwritesValues(grid, out);
  const means = findMeans(query, edges, () => (isDirect ? out : new Float64Array(length)));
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
  const query = queryOf(f);
  const integrals = findIntegrals(query, readAllEdges(query, args, 'limits'));
  return query.grid.settings.channels ? integrals : integrals[0];
}
