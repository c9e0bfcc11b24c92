import Fraction from 'fraction.js';
import { Polynomial } from '../algebra/polynomial.js';
import { range } from '../lists.js';
import { factorial, finiteDifferenceStencils, nodeOffsets } from './stencils.js';

/** The Taylor series about the middle of the cell, collected by node: each node's weight in the offset t. */
export function centredWeights(k: number): Polynomial[] {
  const stencils = finiteDifferenceStencils(k);
  const weights = range(k + 1).map((j) => new Polynomial(stencils.map((stencil, m) => stencil[j].div(factorial(m)))));
  verifyReproduction(weights);
  return weights;
}

/** Throws unless the weights reproduce every polynomial up to their degree. */
export function verifyReproduction(weights: readonly Polynomial[]): void {
  const k = weights.length - 1;
  const offsets = nodeOffsets(k);
  for (const power of range(k + 1)) {
    const interpolated = Polynomial.sum(weights.map((weight, j) => weight.scale(offsets[j].pow(power))));
    if (!interpolated.equals(Polynomial.monomial(power))) {
      throw new Error(`The weights for k=${k} turn t^${power} into ${interpolated.format('t')}.`);
    }
  }
}

const derived = new Map<number, Polynomial[]>([[0, [new Polynomial([1])]]]);

/** The weights in s = t + k/2, the offset from the stencil's first node. At k = 0 the one node has all the weight. */
export function nodeWeights(k: number): Polynomial[] {
  const t = new Polynomial([new Fraction(-k, 2), 1]);
  const weights = derived.get(k) ?? centredWeights(k).map((weight) => weight.compose(t));
  derived.set(k, weights);
  return weights;
}

/** A weight as `constant` times the product of (s - root). */
export interface Factored {
  readonly constant: Fraction;
  readonly roots: readonly number[];
}

/** Factors a weight over the nodes of its stencil, and throws unless the product is the weight again. */
export function factorWeight(weight: Polynomial): Factored {
  const constant = weight.coefficient(weight.degree);
  const roots = range(weight.degree + 1).filter((node) => weight.at(node).equals(0));
  const product = roots.reduce((total, root) => total.mul(new Polynomial([-root, 1])), new Polynomial([constant]));
  if (!product.equals(weight)) throw new Error(`The weight ${weight.format('s')} does not factor over its nodes.`);
  return { constant, roots };
}
