// A shader has single precision and no dependable NaN, and takes a stage's fields as plain names.
import {
  add,
  constant,
  div,
  type Expr,
  equal,
  floor,
  isConstant,
  mul,
  named,
  neg,
  node,
  rewriter,
  select,
  sub,
} from '../ir/expr.js';

export function input(name: string): Expr {
  return node({ op: 'name', name, depth: 0, perPoint: false }, 'real');
}

function lower(expr: Expr): Expr {
  const [a, b, c] = expr.args;
  switch (expr.op) {
    case 'field':
      return input(expr.field);
    case 'load':
      return input('coordinate');
    // `byCell` has NaN for the end of a periodic axis's middle cell. A shader keeps its offset short of that end.
    case 'select':
      return b.op === 'notANumber' ? c : expr;
    case 'truncate':
      return floor(a);
    // A coordinate that is far enough away to need an exact remainder has no digits left for its place in the turn.
    case 'reduceFar':
    case 'toReal':
      return a;
    // These two only ever pass a NaN on.
    case 'sub':
      return a === b ? constant(0) : { ...expr, type: 'real' };
    case 'add':
      return isConstant(b, 0) ? a : expr;
    case 'constant':
      return constant(expr.value);
    default:
      return expr;
  }
}

export function forShaders(): (expr: Expr) => Expr {
  return rewriter(lower);
}

/** The opposite of a term that would be printed with a minus sign of its own. */
function withoutMinus(term: Expr): Expr | undefined {
  if (term.label) return undefined;
  const [a, b] = term.args;
  if (term.op === 'neg') return a;
  if (term.op === 'constant' && term.value.lt(0)) return constant(term.value.neg());
  if (term.op === 'mul' && b.op === 'constant' && b.value.lt(0)) return mul(a, constant(b.value.neg()));
  return undefined;
}

function tidied(expr: Expr): Expr {
  if (expr.op !== 'add' && expr.op !== 'sub') return expr;
  const [a, b] = expr.args;
  const opposite = withoutMinus(b);
  if (opposite) return expr.op === 'add' ? sub(a, opposite) : add(a, opposite);
  if (expr.op === 'sub') return isConstant(a, 0) ? neg(b) : expr;
  const leading = withoutMinus(a);
  if (leading) return sub(b, leading);
  // Differentiating leaves sums of the forms y + y, (x + y) + y and y + (y + x).
  if (a === b) return mul(a, 2);
  if (a.op === 'add' && !a.label && a.args[1] === b) return add(a.args[0], mul(b, 2));
  if (b.op === 'add' && !b.label && b.args[0] === a) return add(mul(a, 2), b.args[1]);
  return expr;
}

/** Writes sums as a person would. */
export function tidy(): (expr: Expr) => Expr {
  return rewriter(tidied);
}

/** Divides by 1 in place of 0, for quotients that are then left unused. A GPU may make anything of 0 / 0. */
export function withoutZeroDivisors(): (expr: Expr) => Expr {
  return rewriter((expr) => {
    const [a, b] = expr.args;
    if (expr.op !== 'div' || b.op === 'constant') return expr;
    const stem = b.op === 'name' ? b.name : b.label;
    return div(a, named(`${stem}OrOne`, select(equal(b, 0), 1, b)));
  });
}
