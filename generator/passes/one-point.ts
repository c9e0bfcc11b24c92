import { constant, type Expr, rewriter } from '../ir/expr.js';

const ONE_POINT: Readonly<Record<string, number>> = { start: 0, count: 1, size: 1, pitch: 1 };

/** Fixes the block at a single point, whose columns and rows are one number each and start at the index `point`. */
export function onePoint(): (expr: Expr) => Expr {
  return rewriter((expr) => {
    if (expr.op === 'field' && expr.record === 'block') return constant(ONE_POINT[expr.field], 'int');
    return expr.op === 'mul' && expr.args[0].op === 'point' ? expr.args[0] : expr;
  });
}
