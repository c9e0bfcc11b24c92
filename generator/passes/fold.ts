import { constant, type Expr, isConstant, mul, neg, rewriter, sub } from '../ir/expr.js';

function foldNode(expr: Expr): Expr {
  const [a, b] = expr.args;
  if (expr.op === 'toReal' && a.op === 'constant') return constant(a.value);
  if (expr.op === 'toInt' && a.op === 'constant') return constant(a.value, 'int');
  if (expr.op === 'select' && b.op === 'constant' && isConstant(expr.args[2], b.value.valueOf())) return b;
  if (expr.op === 'div' && b.op === 'constant' && a.op === 'constant') return constant(a.value.div(b.value));
  if (expr.op === 'div' && isConstant(b, 1)) return a;
  if (expr.op !== 'add' && expr.op !== 'sub' && expr.op !== 'mul') return expr;
  if (a.op === 'constant' && b.op === 'constant') return constant(a.value[expr.op](b.value), expr.type);
  if (expr.op === 'sub') return isConstant(b, 0) ? a : expr;
  // A real keeps x + 0, which turns -0 into 0, and x * 0, which keeps NaN.
  const isInt = expr.type === 'int';
  if (expr.op === 'add' && isInt && isConstant(a, 0)) return b;
  if (expr.op === 'add') return isInt && isConstant(b, 0) ? a : expr;
  if (a.op === 'constant') return foldNode(mul(b, a));
  if (b.op !== 'constant') return expr;
  if (isConstant(b, 1)) return a;
  if (isInt && isConstant(b, 0)) return b;
  if (isInt && a.op === 'mul' && a.args[1].op === 'constant') return mul(a.args[0], foldNode(mul(a.args[1], b)));
  if (!isInt && isConstant(b, -1)) return a.op === 'sub' ? sub(a.args[1], a.args[0]) : neg(a);
  return expr;
}

/** Does the arithmetic on constants, and drops operations that change nothing. */
export function fold(): (expr: Expr) => Expr {
  return rewriter(foldNode);
}
