import { add, constant, div, type Expr, isConstant, mul, named, neg, rewriter, select, sub } from '../ir/expr.js';

const ZERO = constant(0);

function times(a: Expr, b: Expr): Expr {
  return isConstant(a, 0) || isConstant(b, 0) ? ZERO : mul(a, b);
}

function plus(a: Expr, b: Expr): Expr {
  if (isConstant(a, 0)) return b;
  return isConstant(b, 0) ? a : add(a, b);
}

function slopeLabel(label: string): string {
  return label.endsWith('Slope') ? label.replace(/Slope$/, 'Curve') : `${label}Slope`;
}

function slope(expr: Expr, variable: Expr): Expr {
  if (expr === variable) return constant(1);
  if (expr.op === 'select') return slopeOfSelect(expr, variable);
  const slopes = expr.args.map((arg) => slope(arg, variable));
  if (slopes.every((each) => isConstant(each, 0))) return ZERO;
  const result = applyRule(expr, slopes);
  return expr.label && !slopes.includes(result) ? named(slopeLabel(expr.label), result) : result;
}

/** The slope of the piece that is chosen. */
function slopeOfSelect({ args: [condition, ...pieces] }: Expr, variable: Expr): Expr {
  const [then, otherwise] = pieces.map((piece) => slope(piece, variable));
  return isConstant(then, 0) && isConstant(otherwise, 0) ? ZERO : select(condition, then, otherwise);
}

function applyRule({ op, args: [a, b] }: Expr, [da, db]: Expr[]): Expr {
  if (op === 'add') return plus(da, db);
  if (op === 'sub') return isConstant(db, 0) ? da : sub(da, db);
  if (op === 'neg') return neg(da);
  if (op === 'mul') return plus(times(da, b), times(a, db));
  if (op === 'div' && isConstant(db, 0)) return div(da, b);
  throw new Error(`There is no rule to differentiate ${op}.`);
}

/** Differentiates the factored form, so that derivatives keep its shared products and its accuracy. */
export function differentiate(): (expr: Expr) => Expr {
  return rewriter((expr) => (expr.op === 'derivative' ? slope(expr.args[0], expr.args[1]) : expr));
}
