// The steps that find a point's stencil and weights on one axis, and the rows in which they leave them.
import { ROTATE, SEARCH, SEARCH_NEAREST, WEIGH_EVEN, WEIGH_IN_LOOP } from '../../generated/dispatch/compose.js';
import { LOCATE } from '../../generated/dispatch/core.js';
import {
  AXIS_ROWS,
  FIRST_AXIS_ROW,
  FIRST_FREE_ROW,
  MAX_AXES,
  MAX_TAPS,
  ROWS_PER_AXIS,
} from '../../generated/layout.js';
import type { Field } from '../grid/field.js';
import { bindSteps, joined } from './bind.js';
import { type Step, step } from './plan.js';

export function axisRow(axis: number, kind: keyof typeof AXIS_ROWS): number {
  return FIRST_AXIS_ROW + axis * ROWS_PER_AXIS + AXIS_ROWS[kind];
}

export function weightsRow(axis: number, order: number): number {
  return axisRow(axis, 'weights') + order * MAX_TAPS;
}

/** `k` is at most the axis's own. `orders` are those of the derivatives that are wanted. */
export function locateSteps({ axes, dispatch }: Field, index: number, k: number, orders: readonly number[]): Step[] {
  const { mode, isEven, rotation } = axes[index];
  const kind = mode === 'periodic' ? mode : 'bounded';
  const search = k === 0 ? step(SEARCH_NEAREST[kind], index) : step(SEARCH[kind], index, k);
  const table = isEven ? (dispatch.weighEven?.[k] ?? WEIGH_EVEN[k]) : dispatch.weighUneven?.[k];
  // Locating on an even axis gives the weights of the value too.
  const wanted = [...new Set([0, ...orders])].slice(Number(isEven));
  return [
    isEven ? step(dispatch.locate?.[kind][k] ?? LOCATE[kind][k], index) : search,
    ...(table ? wanted.map((order) => step(table[order], index)) : [step(WEIGH_IN_LOOP, index, k + 1)]),
    ...(rotation ? [step(ROTATE, index, rotation)] : []),
  ];
}

/** The generated stages' first node and weights for each coordinate, one column after another. */
export function locateAll(field: Field, index: number, order: number, coordinates: Float64Array): Float64Array {
  const { k, record } = field.axes[index];
  const { length } = coordinates;
  const [io, rows] = [new Float64Array(MAX_AXES), new Float64Array(FIRST_FREE_ROW)];
  const locate = joined(bindSteps(locateSteps(field, index, k, [order]), field.grid, io, rows));
  const [offset, weights] = [axisRow(index, 'offset'), weightsRow(index, order)];
  const located = new Float64Array(length * (k + 2));
  for (let output = 0; output < length; output++) {
    io[index] = coordinates[output];
    locate(0);
    located[output] = rows[offset] / record.stride;
    for (let tap = 0; tap <= k; tap++) located[(tap + 1) * length + output] = rows[weights + tap];
  }
  return located;
}
