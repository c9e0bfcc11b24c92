// Expands an expression in powers of the distance from its variable, so that it can be integrated term by term.
import { add, constant, div, type Expr, mul, neg, select, sub } from '../ir/expr.js';
import { range } from '../lists.js';

/** The coefficients by rising power. An expression that does not depend on the variable is its own only one. */
export type Series = readonly Expr[];

const ZERO = constant(0);

function times(a: Series, b: Series): Series {
  return range(a.length + b.length - 1).map((power) =>
    a.flatMap((term, own) => (b[power - own] ? [mul(term, b[power - own])] : [])).reduce((sum, term) => add(sum, term)),
  );
}

function applyRule(expr: Expr, [a, b]: readonly Series[]): Series {
  const termwise = (combine: (left: Expr, right: Expr) => Expr, alone: (right: Expr) => Expr): Series =>
    range(Math.max(a.length, b.length)).map((power) =>
      a[power] && b[power] ? combine(a[power], b[power]) : (a[power] ?? alone(b[power])),
    );
  if (expr.op === 'add') return termwise(add, (right) => right);
  if (expr.op === 'sub') return termwise(sub, neg);
  if (expr.op === 'neg') return a.map(neg);
  if (expr.op === 'mul') return times(a, b);
  if (expr.op === 'div' && b.length === 1) return a.map((term) => div(term, b[0]));
  if (expr.op !== 'select') throw new Error(`There is no rule to expand ${expr.op}.`);
  return range(Math.max(a.length, b.length)).map((power) => select(expr.args[0], a[power] ?? ZERO, b[power] ?? ZERO));
}

/** A choice between pieces is made at the variable itself. */
export function seriesIn(variable: Expr): (expr: Expr) => Series {
  const known = new Map<Expr, Series>([[variable, [variable, constant(1)]]]);
  const expand = (expr: Expr): Series => {
    const found = known.get(expr);
    if (found) return found;
    const parts = (expr.op === 'select' ? expr.args.slice(1) : expr.args).map(expand);
    const series = parts.every(({ length }) => length === 1) ? [expr] : applyRule(expr, parts);
    known.set(expr, series);
    return series;
  };
  return expand;
}
