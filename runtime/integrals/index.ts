// `cellMeans` and `integrate`. Between two nodes the interpolant is one polynomial, so its mean there is a weighted sum
// of the values, as its value at a point is. Steps 1 to 5 find those weights for each axis on its own.
//
// 1. edges.ts reads the edges of the cells that the caller asks for.
// 2. stretches.ts folds each cell into one turn of its axis. That gives one to three stretches.
// 3. pieces.ts cuts each stretch at the nodes, into pieces that have one polynomial each.
// 4. weigh.ts runs generated stages, which give the mean of each weight of the stencil over a piece.
// 5. terms.ts adds those up for each node. That gives a term for each run of neighbouring nodes.
// 6. sums.ts applies the terms to the values, an axis at a time, with the stages of `onGrid`.
// 7. infinities.ts and holes.ts mend the cells that are not finite, for `missing: 'reduce'`.
//
// For example, the cell from 0.5 to 2 on the nodes 0, 1, 2 at k=1 has the pieces [0.5, 1] and [1, 2], which are 1/3 and
// 2/3 of it. Their mean weights are (1/4, 3/4) and (1/2, 1/2), so the nodes get 1/12, 7/12 and 1/3.
//
// means.ts runs the steps. checks.ts and integrals.ts deal with what lies outside the range. For `monotone`, whose
// weights depend on the values, nonlinear.ts and quadrature.ts take the place of steps 5 and 6.
import { fillMarked } from '../calls/output-grid/results.js';
import { checkArgumentCount, coordinateName } from '../input/coordinates.js';
import { fillWith, readOut } from '../input/results.js';
import { checkSize } from '../input/shapes.js';
import { type Query, queryOf } from '../plan/query.js';
import type { Coordinate, CoordinateList, Each, Interpolator, OutArray } from '../types/public.js';
import { checkMethod, findOutside, lacksPlace } from './checks.js';
import { type EdgeKind, type Edges, readEdges } from './edges.js';
import { findIntegrals } from './integrals.js';
import { type Division, storeMeans } from './means.js';

function divisionAt({ list, isPoint }: Edges): Division {
  return { count: list.length - 1, arePoints: isPoint, at: (index) => list[index] };
}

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
  const out = given === undefined ? new Float64Array(length) : readOut(given, length / grid.channels, grid.channels);
  checkMethod(grid);
  const outside = findOutside(grid, edges);
  if (lacksPlace(grid, edges)) return fillWith(out, Number.NaN);
  storeMeans(query, edges.map(divisionAt), out);
  fillMarked(
    out,
    outside,
    grid.axes.map(({ record }) => record.fill),
  );
  return out;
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
