import { type Expr, isConstant, less, rewriter, select } from '../ir/expr.js';

/**
 * Spells min and max as comparisons, for JavaScript. Math.min treats NaN and -0 in another way than SIMD code, and
 * calls to functions of our own would keep V8 from inlining a kernel.
 */
export function branch(): (expr: Expr) => Expr {
  const clamps = rewriter((expr) => {
    const [inner, upper] = expr.args;
    if (expr.op !== 'min' || inner.op !== 'max') return expr;
    const [a, b] = inner.args;
    // The lower end is never above the upper one, so both are compared with the number itself.
    if (isConstant(a, 0)) return select(less(upper, b), upper, select(less(a, b), b, a));
    return select(less(a, b), b, select(less(upper, a), upper, a));
  });
  const others = rewriter((expr) => {
    const [a, b] = expr.args;
    if (expr.op === 'min') return select(less(b, a), b, a);
    return expr.op === 'max' ? select(less(a, b), b, a) : expr;
  });
  return (expr) => others(clamps(expr));
}
