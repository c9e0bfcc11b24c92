import { constant, type Expr, rewriter } from '../ir/expr.js';

const ONE_POINT: Readonly<Record<string, number>> = { start: 0, count: 1, pitch: 1 };

/** Fixes the block at a single point, in columns of length 1. */
export function onePoint(): (expr: Expr) => Expr {
  return rewriter((expr) =>
    expr.op === 'field' && expr.record === 'block' ? constant(ONE_POINT[expr.field], 'int') : expr,
  );
}
