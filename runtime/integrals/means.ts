// The means of an interpolator over cells, with what its options say of holes.
import { overwritesValues } from '../calls/batch.js';
import { type Box, cutBox, wholeBox } from '../calls/output-grid/boxes.js';
import { evaluateOnGrid } from '../calls/output-grid/on-grid.js';
import { type Destination, destinationIn, unpacking } from '../calls/output-grid/results.js';
import { checkAttached, type Grid, mendsHoles } from '../grid/grid.js';
import { arrayLike, copyFitted } from '../input/results.js';
import { product } from '../input/shapes.js';
import type { Query } from '../plan/query.js';
import { isNonlinear } from '../plan/steps.js';
import { runToEnd } from '../plan/work.js';
import type { OutArray } from '../types/public.js';
import { checkMethod } from './checks.js';
import { meansOfValid } from './holes.js';
import { InfinityWatch } from './infinities.js';
import { addNonlinear } from './nonlinear.js';
import type { Cells } from './pieces.js';
import { stretchesBetween } from './stretches.js';
import { addWeighted, storeWeighted } from './sums.js';

/** How one axis is divided: into cells, or into points at which it is evaluated. */
export interface Division {
  readonly count: number;
  readonly arePoints: boolean;
  /** The coordinate of a point, or that at which a cell starts. A cell ends where the next one would start. */
  at(index: number): number;
}

/** Results that must pass through doubles do so in pages of this many, or of this many rows if those are more. */
const PAGE_DOUBLES = 2 ** 18;
const PAGE_ROWS = 4;

const mendsMeans = ({ grid, isDerivative }: Query): boolean => mendsHoles(grid) && !isDerivative;

/** Adds each cell's sum of the stored numbers. `size` is what its pieces' weights add up to. */
export function addSums(query: Query, cells: readonly Cells[], sums: Float64Array, size: number): void {
  const { grid } = query;
  const [derivative] = query.derivatives;
  const cubic = cells.find(({ k }) => k === 3);
  const watch = mendsHoles(grid) ? new InfinityWatch(grid, cells, derivative) : undefined;
  if (isNonlinear(grid.dispatch) && cubic) {
    addNonlinear(grid, grid.dispatch, cells, cubic, derivative, sums);
    watch?.mend(sums, size);
  } else {
    addWeighted(grid, cells, derivative, sums, watch?.look);
    if (watch?.hasSeenOne) watch.mend(sums, size);
  }
  if (!mendsMeans(query) || !sums.includes(Number.NaN)) return;
  const mended = meansOfValid(grid, cells, sums.length);
  for (let at = 0; at < sums.length; at++) if (Number.isNaN(sums[at])) sums[at] = mended[at] * size;
}

function cellsIn({ axes }: Grid, divisions: readonly Division[], { start, shape }: Box): Cells[] {
  return divisions.map(({ arePoints, at }, index) => ({
    axis: axes[index],
    index,
    k: axes[index].k,
    count: shape[index],
    arePoints,
    measure: 'share',
    stretchesOf: (cell) => {
      const edge = at(start[index] + cell);
      return stretchesBetween(axes[index], edge, arePoints ? edge : at(start[index] + cell + 1));
    },
  }));
}

/**
 * Each page works out the weights of its own nodes. So a page is compact in those, and has room for a few rows of them.
 * `fill` is given each page as zeros.
 */
function storeByPages(
  { axes, channels }: Grid,
  whole: Box,
  destination: Destination,
  fill: (box: Box, page: Float64Array) => void,
): void {
  const nodes = axes.map(({ record }) => record.nodes);
  const longestRow = axes.length > 1 ? Math.max(...nodes) : 0;
  const mostPoints = Math.max(PAGE_DOUBLES / channels, PAGE_ROWS * longestRow);
  const proportions = whole.shape.map((count, axis) => Math.min(1, count / nodes[axis]));
  const limits = { mostPoints, longestSide: Infinity, proportions };
  let buffer: Float64Array | undefined;
  for (const box of cutBox(whole, limits)) {
    const length = product(box.shape) * channels;
    // No page is larger than the first.
    buffer ??= new Float64Array(length);
    const page = buffer.subarray(0, length).fill(0);
    fill(box, page);
    destination.store(box, page);
  }
}

/** Has `store` fill `out`, by way of a draft if that would overwrite the values. */
function storeIn(
  out: OutArray,
  grid: Grid,
  divisions: readonly Division[],
  store: (whole: Box, to: Destination) => void,
): void {
  checkAttached(grid);
  if (out.length === 0) return;
  const shape = divisions.map(({ count }) => count);
  const draft = overwritesValues(grid, out) ? arrayLike(out, out.length) : out;
  store(wholeBox(shape), destinationIn(draft, shape, grid.channels));
  if (draft !== out) copyFitted(out, draft, 0);
}

/** A cell that reaches outside the range is clamped, whatever the option `outside` is. */
export function storeMeans(query: Query, divisions: readonly Division[], out: OutArray): void {
  const { grid, derivatives } = query;
  storeIn(out, grid, divisions, (whole, forResults) => {
    const destination = unpacking(query, forResults);
    const needsDoubles = isNonlinear(grid.dispatch) || mendsHoles(grid);
    // In a single line of cells, the time goes to the weights, and going straight to `out` would work those out twice.
    const isLine =
      whole.shape.filter((count) => count > 1).length <= 1 && divisions.some(({ arePoints }) => !arePoints);
    if (!needsDoubles && !isLine && storeWeighted(grid, cellsIn(grid, divisions, whole), derivatives[0], destination))
      return;
    storeByPages(grid, whole, destination, (box, page) => addSums(query, cellsIn(grid, divisions, box), page, 1));
  });
}

/** The same for cells that the caller keeps inside the range. Points alone are what `onGrid` gives, also beside holes. */
export function storeMeansOrSamples(query: Query, divisions: readonly Division[], out: OutArray): void {
  const { grid } = query;
  const isWeightedSum = !isNonlinear(grid.dispatch) && !mendsHoles(grid);
  if (isWeightedSum || divisions.some(({ arePoints }) => !arePoints)) {
    checkMethod(grid);
    storeMeans(query, divisions, out);
    return;
  }
  const sample = ({ start, shape }: Box, page: Float64Array): void => {
    const lists = divisions.map(({ at }, axis) =>
      new Float64Array(shape[axis]).map((_, index) => at(start[axis] + index)),
    );
    runToEnd(evaluateOnGrid(query, [...lists, page]));
  };
  storeIn(out, grid, divisions, (whole, destination) => storeByPages(grid, whole, destination, sample));
}
