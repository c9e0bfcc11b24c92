// On cells of very different widths a spline swings so far that its coefficients no longer hold the values' digits.
import { withOutside } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import { product, unravel } from '../../input/shapes.js';
import { Query } from '../../plan/query.js';

/** How far a fit may miss a node, as a share of the largest value. */
const MOST_MISSED = 1e-6;

/** Coefficients up to this many times the largest value are sure to round to far less than that. */
const HARMLESS_GROWTH = 1e6;

/** NaN if one of them is. */
export function largestSize(numbers: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < numbers.length; index++) largest = Math.max(largest, Math.abs(numbers[index]));
  return largest;
}

/** Gives the stored numbers at a point, without their scale and offset. They hold until any query runs again. */
function evaluatorOf(grid: Grid): (point: readonly number[]) => Float64Array {
  const settings = { ...grid.settings, packing: undefined };
  const clamped = grid.axes.map((axis) => withOutside(axis, 'clamp'));
  const query = new Query({ ...grid, settings }, [grid.axes.map(() => 0)]).onAxes(clamped);
  return (point) => {
    query.io.set(point);
    query.run(0);
    return query.io.slice(point.length, point.length + grid.channels);
  };
}

/** Throws if the fit misses one of the source's nodes. */
export function checkFit(source: Grid, fit: Grid, largestValue: number): void {
  if (largestSize(fit.record.values) <= HARMLESS_GROWTH * largestValue) return;
  const nearestAt = evaluatorOf({ ...source, axes: source.axes.map((axis) => ({ ...axis, k: 0 })) });
  const fitAt = evaluatorOf(fit);
  const shape = source.axes.map(({ record }) => record.nodes);
  for (let position = 0; position < product(shape); position++) {
    const point = unravel(position, shape).map((node, axis) => {
      const { coordinates, record } = source.axes[axis];
      return coordinates ? coordinates[node] : record.origin + node * record.spacing;
    });
    const values = nearestAt(point);
    const miss = largestSize(fitAt(point).map((result, channel) => result - values[channel]));
    if (miss <= MOST_MISSED * largestValue) continue;
    throw new RangeError(
      `spline cannot fit cells of such different widths: it misses the node at (${point.join(', ')}) by ${miss}. ` +
        'Use the logarithm as the coordinate, or a lower k.',
    );
  }
}
