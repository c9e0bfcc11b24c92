// `missing: 'reduce'` for cells: one that would be NaN gets the mean of its valid nodes, if they cover half of it.
import { cellWidthAt } from '../grid/axis.js';
import type { Grid } from '../grid/grid.js';
import { unravel } from '../input/shapes.js';
import type { Cells } from './pieces.js';
import { lengthOf, roundingOn } from './stretches.js';
import { addWeighted } from './sums.js';

/** What summing the shares may lose. */
const SUM_ROUNDING = 1e-12;

/** However coarse the rounding, a cell must be mostly as valid as is asked. */
const MOST_DOUBT = 1 / 8;

/** The share of a cell that the rounding of the coordinates leaves in doubt. */
function doubtOf(cells: Cells, cell: number): number {
  const stretches = cells.stretchesOf(cell);
  const { start, reducedFrom } = stretches[0];
  const width = lengthOf(stretches) || cellWidthAt(cells.axis, start);
  const roundings = [start, stretches[0].end].map((edge) => roundingOn(cells.axis, edge, reducedFrom));
  return (2 * Math.max(...roundings)) / width || 0;
}

/** The mean of each cell's valid nodes, or NaN. Along an axis that is evaluated, the nodes are its cell's two ends. */
export function meansOfValid(grid: Grid, cells: readonly Cells[], length: number): Float64Array {
  const coarse = cells.map(
    (each): Cells => ({ ...each, k: each.arePoints ? Math.min(each.k, 1) : 0, measure: 'share' }),
  );
  const noDerivative = cells.map(() => 0);
  const meanOf = (termOf: (sample: number) => number): Float64Array => {
    const means = new Float64Array(length);
    addWeighted(grid, coarse, noDerivative, means, (samples) => {
      for (let at = 0; at < samples.length; at++) samples[at] = Number.isNaN(samples[at]) ? 0 : termOf(samples[at]);
    });
    return means;
  };
  const covers = meanOf(() => 1);
  const shape = [...cells.map(({ count }) => count), grid.channels];
  const isCovered = (at: number): boolean => {
    if (covers[at] >= 0.5 || covers[at] < 0.5 - MOST_DOUBT) return covers[at] >= 0.5;
    const place = unravel(at, shape);
    return covers[at] >= cells.reduce((least, each) => least - doubtOf(each, place[each.index]), 0.5 - SUM_ROUNDING);
  };
  return meanOf((sample) => sample).map((mean, at) => (isCovered(at) ? mean / covers[at] : Number.NaN));
}
