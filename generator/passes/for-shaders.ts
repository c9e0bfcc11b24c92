// A shader has single precision and no dependable NaN, and takes a stage's fields as plain names.
import { constant, div, type Expr, equal, floor, isConstant, named, node, rewriter, select } from '../ir/expr.js';

/** In place of a NaN that serves as a limit which no offset within a stencil reaches. */
const UNREACHED = 99;

export function input(name: string): Expr {
  return node({ op: 'name', name, depth: 0, perPoint: false }, 'real');
}

function lower(expr: Expr): Expr {
  const [a, b] = expr.args;
  switch (expr.op) {
    case 'field':
      return input(expr.field);
    case 'load':
      return input('coordinate');
    case 'notANumber':
      return constant(UNREACHED);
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

/** Divides by 1 in place of 0, for quotients that are then left unused. A GPU may make anything of 0 / 0. */
export function withoutZeroDivisors(): (expr: Expr) => Expr {
  return rewriter((expr) => {
    const [a, b] = expr.args;
    return expr.op === 'div' && b.op !== 'constant' ? div(a, named('divisor', select(equal(b, 0), 1, b))) : expr;
  });
}
