// What the methods' derivations share: weights that change from cell to cell.
import type Fraction from 'fraction.js';
import { Polynomial } from '../algebra/polynomial.js';
import { range } from '../lists.js';

export const NO_WEIGHT = new Polynomial([]);

/** Each node's weight in the polynomial through them all. */
export function throughNodes(nodes: readonly number[]): Polynomial[] {
  return nodes.map((own) => {
    const factors = nodes.filter((other) => other !== own).map((other) => new Polynomial([-other, 1]));
    const product = factors.reduce((total, factor) => total.mul(factor), new Polynomial([1]));
    return product.scale(product.at(own).inverse());
  });
}

/** The same weights for the stencil one node further on, in the same variable. */
export function oneNodeOn(weights: readonly Polynomial[]): Polynomial[] {
  return [NO_WEIGHT, ...weights.map((weight) => weight.compose(new Polynomial([-1, 1])))];
}

/** What the weights make of the powers of their nodes' numbers. */
export function ofPower(weights: readonly Polynomial[], power: number): Polynomial {
  return Polynomial.sum(weights.map((weight, node) => weight.scale(node ** power)));
}

/** Throws unless two pieces have the same value, and this many derivatives, where they meet. */
export function verifyJoin(
  left: readonly Polynomial[],
  right: readonly Polynomial[],
  at: number,
  derivatives: number,
): void {
  for (const tap of range(Math.max(left.length, right.length))) {
    for (const derivativeOrder of range(derivatives + 1)) {
      const atJoin = (piece: readonly Polynomial[]): Fraction =>
        (piece[tap] ?? NO_WEIGHT).derivative(derivativeOrder).at(at);
      const before = atJoin(left);
      const after = atJoin(right);
      if (!before.equals(after)) {
        throw new Error(
          `Derivative ${derivativeOrder} of weight ${tap} jumps from ${before.toFraction()} to ${after.toFraction()}.`,
        );
      }
    }
  }
}
