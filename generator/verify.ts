// Holds the arithmetic that the passes leave behind to the weights that were derived.
import Fraction from 'fraction.js';
import { Polynomial } from './algebra/polynomial.js';
import { nodeWeights } from './derive/weights.js';
import { constant, type Expr, node } from './ir/expr.js';
import { interpret } from './ir/interpret.js';
import { AxisView } from './ir/memory.js';
import { axisRow, MAX_DERIVATIVE, MAX_TAPS } from './layout.js';
import { range } from './lists.js';
import { PASSES } from './passes/pipeline.js';
import { meanWeights, powerMeans } from './stages/means.js';
import { weighInLoopStage } from './stages/weigh-in-loop.js';
import { evenSite, evenWeights, LAGRANGE, type Site, type Spacing } from './stages/weights.js';

export const OFFSET: Expr = node({ op: 'name', name: 's', depth: 0, perPoint: true }, 'real');

/** The polynomial in OFFSET that an expression computes. */
function expand(expr: Expr, known = new Map<Expr, Polynomial>()): Polynomial {
  const [a, b] = expr.args.map((arg) => {
    const polynomial = known.get(arg) ?? expand(arg, known);
    known.set(arg, polynomial);
    return polynomial;
  });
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
  if (expr.op === 'add') return a + b;
  if (expr.op === 'sub') return a - b;
  return expr.op === 'neg' ? -a : a * b;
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

export function verifyOwnNode(weight: Expr, tap: number, k: number): void {
  const onOwnNode = evaluate(optimise(weight), tap);
  if (onOwnNode !== 1) throw new Error(`Weight ${tap} for k=${k} rounds to ${onOwnNode} on its own node.`);
}

/** Throws unless each weight and its derivatives, on both kinds of axis, are the derived ones. */
export function verifyForms(
  derived: readonly Polynomial[],
  what: string,
  build: (spacing: Spacing, derivativeOrder: number) => Expr[],
): void {
  for (const spacing of ['even', 'uneven'] as const) {
    for (const derivativeOrder of range(MAX_DERIVATIVE + 1)) {
      const built = build(spacing, derivativeOrder);
      for (const [tap, weight] of derived.entries()) {
        verifyExpands(
          built[tap],
          weight.derivative(derivativeOrder),
          `Derivative ${derivativeOrder} of ${spacing} weight ${tap} for ${what}`,
        );
      }
    }
  }
}

/** A stencil on the whole numbers. */
export const wholeSite = (k: number, spacing: Spacing): Site => ({ ...evenSite(new AxisView(0), k, OFFSET), spacing });

/** Runs the looped stage on uneven nodes, and throws unless it leaves the unrolled weights and their derivatives. */
export function verifyLoopedWeights(k: number, stage = weighInLoopStage()): void {
  const knots = range(k + 1).map((tap) => tap * (tap + 2));
  const site = { ...wholeSite(k, 'uneven'), knots: knots.map((knot) => constant(knot)) };
  const unrolled = LAGRANGE.weights(k, site, 0).map((weight) => expand(optimise(weight)));
  // Polynomials of degree k that agree at k + 1 places are the same.
  for (const position of knots.map((knot) => new Fraction(2 * knot + 1, 2))) {
    const rows: Fraction[] = [];
    rows[axisRow(0, 'position')] = position;
    rows[axisRow(0, 'knot')] = new Fraction(0);
    const memory = { rows, io: [position], tables: knots.map((knot) => new Fraction(knot)) };
    const fields = { count: 1, scale: 1, greatest: knots[k] + 1 };
    interpret(stage, { parameters: { axis: 0, taps: k + 1 }, fields, memory });
    for (const [tap, weight] of unrolled.entries()) {
      for (const order of range(MAX_DERIVATIVE + 1)) {
        const wanted = weight
          .derivative(order)
          .compose(new Polynomial([position]))
          .coefficient(0);
        if (rows[axisRow(0, 'weights') + order * MAX_TAPS + tap]?.equals(wanted)) continue;
        throw new Error(`Derivative ${order} of looped weight ${tap} for k=${k} differs from the unrolled one.`);
      }
    }
  }
}

export function verifyWeights(k: number): void {
  verifyLoopedWeights(k);
  verifyForms(nodeWeights(k), `k=${k}`, (spacing, derivativeOrder) =>
    LAGRANGE.weights(k, wholeSite(k, spacing), derivativeOrder),
  );
  for (const [tap, weight] of evenWeights(k, OFFSET).entries()) verifyOwnNode(weight, tap, k);
  // The means from s - 1 to s + 2.
  const means = nodeWeights(k).map((weight) => {
    const integralAt = (shift: number): Polynomial => weight.integral().compose(new Polynomial([shift, 1]));
    return integralAt(2).add(integralAt(-1).scale(-1)).scale(new Fraction(1, 3));
  });
  verifyForms(means, `the means at k=${k}`, (spacing, derivativeOrder) =>
    meanWeights(k, wholeSite(k, spacing), LAGRANGE, powerMeans(constant(-1), constant(2), derivativeOrder)),
  );
}
