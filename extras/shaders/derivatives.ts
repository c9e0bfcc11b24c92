// Derivatives, as the generated pieces name and list them.
import { MAX_DERIVATIVE } from '../../generated/layout.js';
import { type Derivative, isDerivative } from '../../runtime/for-extras.js';

/** How the name of a derivative ends, in a piece that has room for this many axes. */
export function suffixOf(derivative: Derivative, axes = derivative.length): string {
  return `By${derivative.join('').padStart(axes, '0')}`;
}

/** Where a derivative is in a piece's list of them all. */
export function indexOf(derivative: Derivative): number {
  return derivative.reduce((index, order) => index * (MAX_DERIVATIVE + 1) + order, 0);
}

/** What the name of a function gains if it gives a derivative. */
export function titleOf(derivative: Derivative): string {
  return isDerivative(derivative) ? suffixOf(derivative) : '';
}
