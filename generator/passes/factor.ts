import { factorWeight } from '../derive/weights.js';
import { constant, type Expr, mul, named, rewriter, sub } from '../ir/expr.js';
import { range } from '../lists.js';

/**
 * The product of all factors but one, as (those before it) times (those after it). Each half grows from its own
 * end, so the k + 1 products of a stencil have their partial products in common.
 */
export function productWithout(factors: readonly Expr[], omitted: number, stem: string): Expr {
  const grow = (indices: number[], name: (index: number) => string): Expr =>
    indices.reduce(
      (product, index, count) => (count === 0 ? factors[index] : named(name(index), mul(product, factors[index]))),
      constant(1),
    );
  const indices = range(factors.length);
  const before = grow(indices.slice(0, omitted), (index) => `before${stem}${index + 1}`);
  const after = grow(indices.slice(omitted + 1).reverse(), (index) => `after${stem}${index - 1}`);
  return mul(before, after);
}

/** Turns each weight polynomial into a constant times a product of gaps to the other nodes. */
export function factor(): (expr: Expr) => Expr {
  return rewriter((expr) => {
    if (expr.op !== 'weight') return expr;
    const { constant: scale, roots } = factorWeight(expr.polynomial);
    const nodes = range(roots.length + 1);
    const gaps = nodes.map((node) => named(`gap${expr.stem}${node}`, sub(expr.args[0], node)));
    const own = nodes.findIndex((node) => !roots.includes(node));
    // The constant comes last: on a node the product is a whole number, and only this step rounds.
    return mul(productWithout(gaps, own, expr.stem), constant(scale));
  });
}
