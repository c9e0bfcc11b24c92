// Puts a method's generated stages in the place of the usual ones.
import type { Field } from '../grid/field.js';
import type { Dispatch } from '../types/contract.js';

/**
 * The tables have no k of 0 or 1, so such an axis stays nearest or linear.
 * A field with no axis of `lowestK` or more stays as it is.
 */
export function withStages(field: Field, lowestK: number, own: Dispatch): Field {
  const { axes, dispatch } = field;
  if (axes.every(({ k }) => k < lowestK)) return field;
  const weighUneven = { ...dispatch.weighUneven, ...own.weighUneven };
  return { ...field, dispatch: { ...dispatch, kernels: undefined, ...own, weighUneven } };
}
