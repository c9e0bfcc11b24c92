// The steps that find a point's stencil and weights on one axis, and the rows in which they leave them.

import { LOCATE } from '../../generated/dispatch/base.js';
import { ROTATE, SEARCH, SEARCH_NEAREST, WEIGH_EVEN, WEIGH_IN_LOOP } from '../../generated/dispatch/compose.js';
import {
  AXIS_ROWS,
  FIRST_AXIS_ROW,
  FIRST_FREE_ROW,
  MAX_AXES,
  MAX_TAPS,
  ROWS_PER_AXIS,
} from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { range } from '../input/shapes.js';
import { bindSteps, joined } from './bind.js';
import { type Step, step } from './plan.js';

export function axisRow(axis: number, kind: keyof typeof AXIS_ROWS): number {
  return FIRST_AXIS_ROW + axis * ROWS_PER_AXIS + AXIS_ROWS[kind];
}

export function weightsRow(axis: number, derivativeOrder: number): number {
  return axisRow(axis, 'weights') + derivativeOrder * MAX_TAPS;
}

function findSteps({ axes, dispatch }: Grid, index: number, k: number): Step[] {
  const { mode, isEven, isShort, isWindow } = axes[index];
  const kind = mode === 'periodic' ? mode : 'bounded';
  if (isEven) {
    const evenKind = isWindow ? 'window' : kind;
    return [step(dispatch.locate?.[evenKind][k] ?? LOCATE[evenKind][k], index)];
  }
  if (k === 0) return [step(SEARCH_NEAREST[kind], index)];
  if (isShort && k > 1 && dispatch.placeShortStencil) {
    return [step(SEARCH[kind], index, 1), step(dispatch.placeShortStencil, index)];
  }
  return [step(SEARCH[kind], index, k)];
}

function weighSteps({ axes, dispatch }: Grid, index: number, k: number, derivativeOrders: readonly number[]): Step[] {
  const { isEven } = axes[index];
  const stages = isEven ? (dispatch.weighEven?.[k] ?? WEIGH_EVEN[k]) : dispatch.weighUneven?.[k];
  if (!stages) return [step(WEIGH_IN_LOOP, index, k + 1)];
  // A method that is not linear works on Taylor series, which have the lower derivatives in them.
  const wanted = new Set(
    dispatch.method?.isWeightedSum === false ? range(Math.max(...derivativeOrders) + 1) : [0, ...derivativeOrders],
  );
  // Locating on an even axis gives the weights of the value already.
  if (isEven) wanted.delete(0);
  return Array.from(wanted, (derivativeOrder) => step(stages[derivativeOrder], index));
}

/** `k` is at most the axis's own. `orders` are those of the derivatives that are wanted. */
export function locateSteps(grid: Grid, index: number, k: number, derivativeOrders: readonly number[]): Step[] {
  const { rotation } = grid.axes[index];
  const steps = [...findSteps(grid, index, k), ...weighSteps(grid, index, k, derivativeOrders)];
  if (rotation) steps.push(step(ROTATE, index));
  return steps;
}

/** The generated stages' first node and weights for each coordinate, one column after another. */
export function locateAll(grid: Grid, index: number, derivativeOrder: number, coordinates: Float64Array): Float64Array {
  const { k, record } = grid.axes[index];
  const { length } = coordinates;
  const io = new Float64Array(MAX_AXES);
  const rows = new Float64Array(FIRST_FREE_ROW);
  const locate = joined(bindSteps(locateSteps(grid, index, k, [derivativeOrder]), grid.record, io, rows));
  const offset = axisRow(index, 'offset');
  const weights = weightsRow(index, derivativeOrder);
  const located = new Float64Array(length * (k + 2));
  for (let output = 0; output < length; output++) {
    io[index] = coordinates[output];
    locate(0);
    located[output] = rows[offset] / record.stride;
    for (let tap = 0; tap <= k; tap++) located[(tap + 1) * length + output] = rows[weights + tap];
  }
  return located;
}
