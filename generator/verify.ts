// Holds the arithmetic that the passes leave behind to the weights that were derived.
import { Polynomial } from './algebra/polynomial.js';
import { nodeWeights } from './derive/weights.js';
import { constant, type Expr, node } from './ir/expr.js';
import { MAX_DERIVATIVE } from './layout.js';
import { range } from './lists.js';
import { PASSES } from './passes/pipeline.js';
import { evenWeights, nthDerivative, unevenWeights } from './stages/weights.js';

export const OFFSET: Expr = node({ op: 'name', name: 's', depth: 0, perPoint: true }, 'real');

/** The polynomial in OFFSET that an expression computes. */
function expand(expr: Expr): Polynomial {
  const [a, b] = expr.args.map(expand);
  if (expr.op === 'name') return Polynomial.monomial(1);
  if (expr.op === 'constant') return new Polynomial([expr.value]);
  if (expr.op === 'add') return a.add(b);
  if (expr.op === 'sub') return a.add(b.scale(-1));
  if (expr.op === 'neg') return a.scale(-1);
  if (expr.op === 'mul') return a.mul(b);
  if (expr.op === 'div' && b.degree === 0) return a.scale(b.coefficient(0).inverse());
  throw new Error(`A weight may not use ${expr.op}.`);
}

/** What an even axis's weight comes to in double precision. */
function evaluate(expr: Expr, offset: number): number {
  const [a, b] = expr.args.map((arg) => evaluate(arg, offset));
  if (expr.op === 'constant') return expr.value.valueOf();
  if (expr.op === 'name') return offset;
  return expr.op === 'sub' ? a - b : expr.op === 'neg' ? -a : a * b;
}

function optimise(expr: Expr): Expr {
  return Object.values(PASSES).reduce((current, pass) => pass()(current), expr);
}

/** Throws unless the expression, after the passes, is exactly this polynomial. */
export function verifyExpands(expr: Expr, derived: Polynomial, what: string): void {
  const emitted = expand(optimise(expr));
  if (!emitted.equals(derived))
    throw new Error(`${what} is ${emitted.format('s')}, but ${derived.format('s')} was derived.`);
}

export function verifyWeights(k: number): void {
  const nodes = range(k + 1);
  const forms = {
    even: evenWeights(k, OFFSET),
    uneven: unevenWeights(
      nodes.map((index) => constant(index)),
      OFFSET,
    ),
  };
  for (const [tap, derived] of nodeWeights(k).entries()) {
    for (const [spacing, weights] of Object.entries(forms)) {
      for (const order of range(MAX_DERIVATIVE + 1)) {
        const what = `Derivative ${order} of ${spacing} weight ${tap} for k=${k}`;
        verifyExpands(nthDerivative(weights[tap], OFFSET, order), derived.derivative(order), what);
      }
    }
    const onOwnNode = evaluate(optimise(forms.even[tap]), tap);
    if (onOwnNode !== 1) throw new Error(`Weight ${tap} for k=${k} rounds to ${onOwnNode} on its own node.`);
  }
}
