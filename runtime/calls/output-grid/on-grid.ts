// `onGrid`: evaluates on the product of coordinate lists.
import { runWork } from '../../engines/choose.js';
import { isOutside } from '../../grid/axis.js';
import { type Grid, mendsHoles } from '../../grid/grid.js';
import { columnReader } from '../../grid/placing.js';
import { viewList } from '../../input/arrays.js';
import { checkArgumentCount, coordinateName } from '../../input/coordinates.js';
import { arrayLike, copyFitted, readOut, resultLength } from '../../input/results.js';
import { product } from '../../input/shapes.js';
import { asScalar } from '../../input/times.js';
import type { Query } from '../../plan/query.js';
import { isNonlinear } from '../../plan/steps.js';
import type { Pausable } from '../../plan/work.js';
import type { OutArray } from '../../types/public.js';
import { overwritesValues } from '../batch.js';
import { checkCoordinates } from '../checks.js';
import { evaluatePoints } from './point-by-point.js';
import { destinationIn, fillMarked, unpacking } from './results.js';
import { Retries } from './retry.js';
import { tiledWork } from './tiling.js';
import { entryLength, weightsAt } from './weights.js';

/** A tile must hold a whole stencil, so a larger one is evaluated point by point. */
const MOST_STENCIL_VALUES = 2 ** 17;

/** The tables of weights may take this many doubles, or as many as the output. */
const TABLE_DOUBLES = 2 ** 18;

/** False if no weights would be used twice, or if they would take too much memory. */
function tilingPays({ axes, channels, dispatch }: Grid, lengths: readonly number[]): boolean {
  const taps = axes.map(({ k }) => k + 1);
  const tableDoubles = lengths.reduce((doubles, length, axis) => doubles + length * entryLength(taps[axis]), 0);
  return (
    !isNonlinear(dispatch) &&
    lengths.filter((length) => length > 1).length > 1 &&
    product(taps) * channels <= MOST_STENCIL_VALUES &&
    tableDoubles <= Math.max(TABLE_DOUBLES, product(lengths) * channels)
  );
}

function fillOutside({ axes }: Grid, lists: readonly Float64Array[], out: OutArray): void {
  const marksWhere = (holds: (axis: number, at: number) => boolean): Uint8Array[] =>
    lists.map((list, axis) => new Uint8Array(list.length).map((_, at) => Number(holds(axis, at))));
  const outside = marksWhere(
    (axis, at) => axes[axis].record.fills > 0 && isOutside(axes[axis].record, lists[axis], at),
  );
  // A point with a NaN coordinate has no place, so it is not outside.
  const placeless = marksWhere((axis, at) => Number.isNaN(lists[axis][at]));
  fillMarked(
    out,
    outside,
    axes.map(({ record }) => record.fill),
  );
  fillMarked(
    out,
    placeless,
    axes.map(() => Number.NaN),
  );
}

function* resample(query: Query, lists: readonly Float64Array[], out: OutArray): Pausable {
  const { grid, derivatives } = query;
  const lengths = lists.map(({ length }) => length);
  if (!tilingPays(grid, lengths)) return yield* evaluatePoints(query, lists, out, product(lengths), (point) => point);

  const weights = lists.map((list, axis) => weightsAt(grid, axis, derivatives[0][axis], list));
  const destination = unpacking(query, destinationIn(out, lengths, grid.channels));
  const retries = mendsHoles(grid) ? new Retries(query, lists) : undefined;
  yield* runWork(tiledWork({ grid, weights, destination: retries?.watching(destination) ?? destination }));
  if (retries) yield* retries.run(out);
  if (grid.axes.some(({ record }) => record.fills)) fillOutside(grid, lists, out);
}

export function* evaluateOnGrid(query: Query, args: readonly unknown[]): Pausable<OutArray> {
  const { grid } = query;
  const dimension = grid.axes.length;
  checkArgumentCount(args, dimension, 'out');
  const views = grid.axes.map((_, axis) => {
    const given = args[axis];
    return viewList(coordinateName(axis, dimension), asScalar(given) === undefined ? given : [given], 'a number, ');
  });
  const lengths = views.map(({ size }) => size);
  const length = resultLength(lengths, grid.channels);
  const out = args[dimension] === undefined ? undefined : readOut(args[dimension], product(lengths), grid.channels);
  const lists = views.map((view, axis) => new Float64Array(columnReader(view, grid.axes[axis])(0, view.size)));
  yield* checkCoordinates(grid, views, lengths);

  const results = out ?? new Float64Array(length);
  const draft = overwritesValues(grid, results) ? arrayLike(results, length) : results;
  if (length > 0) yield* resample(query, lists, draft);
  if (draft !== results) copyFitted(results, draft, 0);
  return results;
}
