// A function that takes its arguments as an interpolator does, and whose results an extra works out.
import { type Axis, isOutside } from '../grid/axis.js';
import { columnReader } from '../grid/placing.js';
import { checkArgumentCount, readPoints } from '../input/coordinates.js';
import { shapeLike } from '../input/result-forms.js';
import { readOut, store } from '../input/results.js';
import { range } from '../input/shapes.js';
import type { Query } from '../plan/query.js';
import { runToEnd } from '../plan/work.js';
import { bareAxis } from './bare-grid.js';
import { checkCoordinates } from './checks.js';

export interface OwnCall {
  /** The arguments that are no coordinates of their axes, but plain numbers. */
  readonly freeAxes: readonly number[];
  /** How many results a point has. One is given as it is, and may go to an `out`. Several are given in a list. */
  readonly outputs: number;
  readonly pointsAtOnce: number;
  /**
   * Gets a column for each argument, and fills one for each output, which starts as NaN. The coordinates are those
   * of a `BareGrid`. One that is outside an axis with a number for `outside` has become NaN.
   */
  solve(columns: readonly Float64Array[], results: readonly Float64Array[]): void;
}

function dropOutside({ record, outside }: Axis, column: Float64Array): Float64Array {
  if (typeof outside !== 'number') return column;
  return column.map((coordinate, point) => (isOutside(record, column, point) ? Number.NaN : coordinate));
}

/** The second argument of a callback of `map`. */
const isIndex = (given: unknown): boolean => Number.isInteger(given) && Number(given) >= 0;

export function ownCall(
  { grid }: Query,
  { freeAxes, outputs, pointsAtOnce, solve }: OwnCall,
): (...args: unknown[]) => unknown {
  const axes = grid.axes.map((axis, index) => (freeAxes.includes(index) ? bareAxis(axis) : axis));
  const dimension = axes.length;
  return (...given) => {
    const args = dimension === 1 && isIndex(given[1]) ? given.slice(0, 1) : given;
    checkArgumentCount(args, dimension, outputs === 1 ? 'out' : undefined);
    const { axes: coordinates, count, model } = readPoints(args, dimension);
    const out = args[dimension] === undefined ? undefined : readOut(args[dimension], count, 1);
    runToEnd(checkCoordinates({ axes }, coordinates, Array(dimension).fill(count)));

    const readers = coordinates.map((from, axis) => columnReader(from, axes[axis]));
    const results = range(outputs).map(() => new Float64Array(count).fill(Number.NaN));
    for (let start = 0; start < count; start += pointsAtOnce) {
      const some = Math.min(pointsAtOnce, count - start);
      const columns = readers.map((read, axis) => dropOutside(axes[axis], new Float64Array(read(start, some))));
      solve(columns, some === count ? results : results.map((result) => result.subarray(start, start + some)));
    }

    if (out) store(out, results[0], 0);
    const shaped = out ? [out] : results.map((result) => runToEnd(shapeLike(model, result, undefined)));
    return outputs === 1 ? shaped[0] : shaped;
  };
}
