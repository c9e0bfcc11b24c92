// The means and integrals of an interpolator, with what its options say of holes and of the outside.
import { unpack } from '../calls/output-grid/results.js';
import { checkAttached, type Grid } from '../grid/grid.js';
import { spanOf } from '../grid/wrap.js';
import { coordinateName } from '../input/coordinates.js';
import { product } from '../input/shapes.js';
import { isDerivative } from '../plan/plan.js';
import type { Query } from '../plan/query.js';
import { isNonlinear } from '../plan/steps.js';
import type { Edges } from './edges.js';
import { meansOfValid } from './holes.js';
import { addNonlinear } from './nonlinear.js';
import type { Cells } from './pieces.js';
import { clipped, lengthOf, reachesOutside, stretchesOf } from './stretches.js';
import { addWeighted } from './sums.js';

function checkMethod({ axes, dispatch }: Grid): void {
  const cubics = axes.filter(({ k }) => k === 3).length;
  if (!isNonlinear(dispatch) || cubics <= 1) return;
  throw new RangeError(
    `${dispatch.method} is not linear in the values, so with ${cubics} cubic axes it has no exact integral. ` +
      'Give all axes but one k: 1, whose means cannot overshoot either.',
  );
}

/** For each axis, 1 for each cell that reaches where `f` gives the fill value. It throws where `f` would. */
function findOutside({ axes, settings }: Grid, edges: readonly Edges[]): Uint8Array[] {
  return edges.map(({ list }, index) => {
    const axis = axes[index];
    const marks = new Uint8Array(list.length - 1);
    if (settings.outside === 'clamp') return marks;
    for (let cell = 0; cell < marks.length; cell++) {
      if (reachesOutside(axis, stretchesOf(axis, list, cell))) marks[cell] = 1;
    }
    const cell = marks.indexOf(1);
    if (cell < 0 || settings.outside !== 'throw') return marks;
    const where = `on axis ${index} (${coordinateName(index, axes.length)})`;
    const got = `got [${list[cell]}, ${list[cell + 1]}]`;
    throw new RangeError(
      `Cell ${cell} reaches outside the range ${where}: expected [${axis.range.join(', ')}], ${got}.`,
    );
  });
}

/** Whether an axis is evaluated at NaN, or a periodic one at an infinity. */
function lacksPlace({ axes }: Grid, edges: readonly Edges[]): boolean {
  return edges.some(({ list: [first] }, axis) =>
    axes[axis].mode === 'periodic' ? !Number.isFinite(first) : Number.isNaN(first),
  );
}

/** Adds each cell's sum of the stored numbers. `size` is what its pieces' weights add up to. */
function addSums({ grid, derivatives }: Query, cells: readonly Cells[], sums: Float64Array, size: number): void {
  const [derivative] = derivatives;
  const cubic = cells.find(({ k }) => k === 3);
  if (isNonlinear(grid.dispatch) && cubic) addNonlinear(grid, grid.dispatch, cells, cubic, derivative, sums);
  else addWeighted(grid, cells, derivative, sums);
  if (grid.settings.missing !== 'reduce' || isDerivative(derivative) || !sums.includes(Number.NaN)) return;
  const mended = meansOfValid(grid, cells, sums.length);
  for (let at = 0; at < sums.length; at++) if (Number.isNaN(sums[at])) sums[at] = mended[at] * size;
}

function fillOutside(grid: Grid, outside: readonly Uint8Array[], means: Float64Array): void {
  for (const [axis, marks] of outside.entries()) {
    if (!marks.includes(1)) continue;
    const inner = grid.channels * product(outside.slice(axis + 1).map(({ length }) => length));
    for (let run = 0; run * inner < means.length; run++) {
      if (marks[run % marks.length]) means.fill(grid.record.fill, run * inner, (run + 1) * inner);
    }
  }
}

/** Throws for what is refused, and only then asks for the array to fill. */
export function findMeans(query: Query, edges: readonly Edges[], getTarget: () => Float64Array): Float64Array {
  const { grid } = query;
  checkMethod(grid);
  checkAttached(grid);
  const outside = findOutside(grid, edges);
  if (lacksPlace(grid, edges)) return getTarget().fill(Number.NaN);
  const cells = grid.axes.map(
    (axis, index): Cells => ({
      axis,
      index,
      k: axis.k,
      count: outside[index].length,
      measure: 'share',
      stretchesOf: (cell) => (outside[index][cell] ? [] : stretchesOf(axis, edges[index].list, cell)),
    }),
  );
  const means = getTarget().fill(0);
  addSums(query, cells, means, 1);
  unpack(query, means);
  fillOutside(grid, outside, means);
  return means;
}

/** The lengths of one axis of an integral, inside and outside its range. An axis that is evaluated has a length of 1. */
interface SplitAxis {
  /** The part on which `f` is not the fill value. */
  readonly cells: Cells;
  readonly inside: number;
  readonly outside: number;
}

function splitAxis({ axes }: Grid, index: number, { list, isPoint }: Edges, reaches: boolean): SplitAxis {
  const axis = axes[index];
  const [low, high] = axis.range;
  const whole = stretchesOf(axis, list, 0);
  const stretches = reaches ? clipped(whole, low, high) : whole;
  const cells: Cells = { axis, index, k: axis.k, count: 1, measure: 'length', stretchesOf: () => stretches };
  if (!reaches) return { cells, inside: isPoint ? 1 : spanOf(list), outside: 0 };
  const beyond = [...clipped(whole, -Infinity, low), ...clipped(whole, high, Infinity)];
  return { cells, inside: lengthOf(stretches), outside: isPoint ? 1 : lengthOf(beyond) };
}

/** The size of the part of a box that is outside on some axis. It is summed, as a difference could cancel. */
function sizeOutside(splits: readonly SplitAxis[]): number {
  let inside = 1;
  let outside = 0;
  for (const split of splits) {
    outside = outside * (split.inside + split.outside) + inside * split.outside;
    inside *= split.inside;
  }
  return outside;
}

export function findIntegrals(query: Query, limits: readonly Edges[]): Float64Array {
  const { grid } = query;
  checkMethod(grid);
  checkAttached(grid);
  const marks = findOutside(grid, limits);
  const integrals = new Float64Array(grid.channels);
  if (lacksPlace(grid, limits)) return integrals.fill(Number.NaN);
  const sign = product(limits.map(({ list, isPoint }) => (isPoint ? 1 : Math.sign(list[1] - list[0]))));
  if (sign === 0) return integrals;

  const splits = limits.map((edges, axis) => splitAxis(grid, axis, edges, marks[axis][0] === 1));
  if (splits.every(({ inside }) => inside > 0)) {
    const size = product(splits.map(({ inside }) => inside));
    const cells = splits.map((split) => split.cells);
    addSums(query, cells, integrals, size);
    unpack(query, integrals, size);
  }
  // A fill value of 0 adds nothing, even over a size that has overflowed.
  const isFilled = grid.record.fill !== 0 && splits.some(({ outside }) => outside > 0);
  const fromOutside = isFilled ? grid.record.fill * sizeOutside(splits) : 0;
  return integrals.map((integral) => sign * (integral + fromOutside) + 0);
}
