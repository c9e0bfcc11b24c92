// The steps that find a point's stencil and weights on one axis, and the rows in which they leave them.
import { ROTATE, SEARCH, SEARCH_NEAREST, WEIGH_EVEN, WEIGH_IN_LOOP } from '../../generated/dispatch/compose.js';
import { LOCATE } from '../../generated/dispatch/core.js';
import { AXIS_ROWS, FIRST_AXIS_ROW, MAX_TAPS, ROWS_PER_AXIS } from '../../generated/layout.js';
import type { Field } from '../grid/field.js';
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
  const table = isEven ? WEIGH_EVEN : dispatch.weighUneven;
  // Locating on an even axis gives the weights of the value too.
  const wanted = [...new Set([0, ...orders])].slice(Number(isEven));
  return [
    isEven ? step(LOCATE[kind][k], index) : search,
    ...(table ? wanted.map((order) => step(table[k][order], index)) : [step(WEIGH_IN_LOOP, index, k + 1)]),
    ...(rotation ? [step(ROTATE, index, rotation)] : []),
  ];
}
