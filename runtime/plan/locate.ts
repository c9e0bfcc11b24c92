// The steps that find a point's stencil and weights on one axis, and the rows in which they leave them.
import { WEIGH_EVEN } from '../../generated/dispatch/compose.js';
import { LOCATE } from '../../generated/dispatch/core.js';
import { AXIS_ROWS, FIRST_AXIS_ROW, MAX_TAPS, ROWS_PER_AXIS } from '../../generated/layout.js';
import type { Field } from '../grid/field.js';
import type { UnevenStages } from '../types/contract.js';
import { type Step, step } from './plan.js';

export function axisRow(axis: number, kind: keyof typeof AXIS_ROWS): number {
  return FIRST_AXIS_ROW + axis * ROWS_PER_AXIS + AXIS_ROWS[kind];
}

export function weightsRow(axis: number, order: number): number {
  return axisRow(axis, 'weights') + order * MAX_TAPS;
}

/** `k` is at most the axis's own. `orders` are those of the derivatives that are wanted. */
export function locateSteps({ axes, dispatch }: Field, index: number, k: number, orders: readonly number[]): Step[] {
  const { mode, isEven } = axes[index];
  const derivatives = [...new Set(orders)].filter((order) => order > 0);
  const kind = mode === 'periodic' ? mode : 'bounded';
  if (isEven) return [step(LOCATE[kind][k], index), ...derivatives.map((order) => step(WEIGH_EVEN[k][order], index))];
  const { search, searchNearest, weigh } = dispatch.uneven as UnevenStages;
  return [
    k === 0 ? step(searchNearest[kind], index) : step(search[kind], index, k),
    ...[0, ...derivatives].map((order) => step(weigh[k][order], index)),
  ];
}
