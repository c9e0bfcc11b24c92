import Fraction from 'fraction.js';
import { invert } from '../algebra/linear.js';
import { range } from '../lists.js';

export function factorial(n: number): Fraction {
  return range(n).reduce((product, i) => product.mul(i + 1), new Fraction(1));
}

/** The k + 1 nodes of a stencil, in cells from the middle of its central cell. */
export function nodeOffsets(k: number): Fraction[] {
  return range(k + 1).map((node) => new Fraction(2 * node - k, 2));
}

/**
 * `stencils[m][j]` is the share of node j in the estimate of the m-th derivative at the middle of the cell.
 * Taylor's theorem gives the node values from the derivatives; the stencils are the inverse of that map.
 */
export function finiteDifferenceStencils(k: number): Fraction[][] {
  if (!Number.isInteger(k) || k < 1 || k % 2 === 0) throw new RangeError(`k must be odd and positive, got ${k}.`);
  return invert(nodeOffsets(k).map((offset) => range(k + 1).map((m) => offset.pow(m).div(factorial(m)))));
}
