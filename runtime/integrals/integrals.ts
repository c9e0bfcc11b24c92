// The integral of an interpolator over one box, with what its options say of the outside.
import { unpackResults } from '../calls/output-grid/results.js';
import { checkAttached, type Grid } from '../grid/grid.js';
import { spanOf } from '../grid/wrap.js';
import { product } from '../input/shapes.js';
import type { Query } from '../plan/query.js';
import { checkMethod, findOutside, lacksPlace } from './checks.js';
import type { Edges } from './edges.js';
import { addSums } from './means.js';
import type { Cells } from './pieces.js';
import { clipped, lengthOf, stretchesBetween } from './stretches.js';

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
  const whole = stretchesBetween(axis, list[0], list[1]);
  const stretches = reaches ? clipped(whole, low, high) : whole;
  const cells: Cells = {
    axis,
    index,
    k: axis.k,
    count: 1,
    arePoints: isPoint,
    measure: 'length',
    stretchesOf: () => stretches,
  };
  if (!reaches) return { cells, inside: isPoint ? 1 : spanOf(list), outside: 0 };
  const beyond = [...clipped(whole, -Infinity, low), ...clipped(whole, high, Infinity)];
  return { cells, inside: lengthOf(stretches), outside: isPoint ? 1 : lengthOf(beyond) };
}

/** The integral of the fills. Each axis fills the part that is outside on it, and inside on the axes before it. */
function integralOutside(splits: readonly SplitAxis[]): number {
  const parts = splits.map(({ cells, outside }, index) => {
    const { fill } = cells.axis.record;
    const before = splits.slice(0, index).map(({ inside }) => inside);
    const after = splits.slice(index + 1).map((split) => split.inside + split.outside);
    const lengths = [...before, outside, ...after];
    // A fill of 0 adds nothing, even over a size that has overflowed. Nor does any fill over no size.
    return fill === 0 || lengths.includes(0) ? 0 : fill * product(lengths);
  });
  return parts.reduce((sum, part) => sum + part);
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
    unpackResults(query, integrals, size);
  }
  const fromOutside = integralOutside(splits);
  return integrals.map((integral) => sign * (integral + fromOutside) + 0);
}
