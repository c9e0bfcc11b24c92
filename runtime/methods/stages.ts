// Puts a method's generated stages in the place of the usual ones.
import type { Grid } from '../grid/grid.js';
import type { Dispatch } from '../types/generated.js';

/**
 * The tables have no k of 0 or 1, so such an axis stays nearest or linear.
 * A grid with no axis of `lowestK` or more stays as it is.
 */
export function withStages(grid: Grid, lowestK: number, own: Dispatch): Grid {
  const { axes, dispatch } = grid;
  if (axes.every(({ k }) => k < lowestK)) return grid;
  const weighUneven = { ...dispatch.weighUneven, ...own.weighUneven };
  return { ...grid, dispatch: { ...dispatch, kernels: undefined, simdKernels: undefined, ...own, weighUneven } };
}
