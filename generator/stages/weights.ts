// The weights of a stencil's nodes, and their derivatives.
import { nodeWeights } from '../derive/weights.js';
import {
  add,
  constant,
  derivative,
  div,
  type Expr,
  equal,
  mul,
  named,
  node,
  select,
  sub,
  toInt,
  toReal,
} from '../ir/expr.js';
import { AxisView, at, COUNT, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { axisRow, MAX_DERIVATIVE, MAX_TAPS, ROWS_PER_AXIS } from '../layout.js';
import { capitalize, range } from '../lists.js';
import { productWithout } from '../passes/factor.js';
import { isOutside } from './outside.js';

export type Spacing = 'even' | 'uneven';

/** 0, or NaN if x is: constant weights need it to pass on a NaN coordinate. */
function zeroUnlessMissing(x: Expr): Expr {
  return sub(x, x);
}

/** The weights at `offset` cells from the stencil's first node. */
export function evenWeights(k: number, offset: Expr, stem = ''): Expr[] {
  return nodeWeights(k).map((polynomial, tap) => {
    const weight = node({ op: 'weight', polynomial, stem }, 'real', offset);
    return named(`weight${stem}${tap}`, k === 0 ? add(weight, zeroUnlessMissing(offset)) : weight);
  });
}

/** The Lagrange weights on any nodes. On a node both products round alike, so its weight is exactly 1. */
export function unevenWeights(knots: readonly Expr[], position: Expr): Expr[] {
  if (knots.length === 1) return evenWeights(0, position);
  const gaps = knots.map((knot, tap) => named(`gap${tap}`, sub(position, knot)));
  return knots.map((own, tap) => {
    // Taking each span from the lower node lets two weights share it; the sign is put right below.
    const spans = knots.map((other, i) =>
      named(`span${Math.min(i, tap)}To${Math.max(i, tap)}`, i < tap ? sub(own, other) : sub(other, own)),
    );
    const sign = constant((-1) ** (knots.length - 1 - tap));
    const atOwnNode = named(`atNode${tap}`, mul(productWithout(spans, tap, `Node${tap}Span`), sign));
    return named(`weight${tap}`, div(productWithout(gaps, tap, ''), atOwnNode));
  });
}

export function nthDerivative(of: Expr, by: Expr, order: number): Expr {
  return range(order).reduce((lower) => derivative(lower, by), of);
}

/** Turns a derivative by position into one by coordinate, which is 0 where the point is clamped. */
function chainRule(axis: AxisView, position: Expr, order: number): Expr {
  const perUnit = range(order).reduce((product) => mul(product, axis.field('scale')), constant(1));
  const factor = select(isOutside(axis), 0, named('perUnit', perUnit));
  return named('chain', add(factor, zeroUnlessMissing(position)));
}

export function weighStage(spacing: Spacing, k: number, order: number): Routine {
  const name = `weigh${capitalize(spacing)}K${k}${order > 0 ? `Derivative${order}` : ''}`;
  const what = order > 0 ? `the weights of derivative ${order}` : 'the weights';
  return routine(name, `Gives a located, ${spacing} axis ${what} for k=${k}.`, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const position = named('position', load(axis.row('position')));
    const firstKnot = named('firstKnot', toInt(load(axis.row('knot'))));
    const knots = range(k + 1).map((tap) => named(`knot${tap}`, load(at('tables', firstKnot, tap))));
    const weights = spacing === 'even' ? evenWeights(k, position) : unevenWeights(knots, position);
    const factor = order > 0 ? chainRule(axis, position, order) : constant(1);
    code.eachPoint(COUNT, () => {
      for (const [tap, weight] of weights.entries()) {
        const differentiated = order > k ? constant(0) : nthDerivative(weight, position, order);
        code.store(axis.row('weights', order * MAX_TAPS + tap), mul(differentiated, factor));
      }
    });
  });
}

/** `interp2d` meets an uneven axis only where `wrap` leaves an odd cell at the seam, and has no room for more. */
export function weighInLoopStage(): Routine {
  const doc = 'Gives a located, uneven axis its weights and their derivatives for any k, a factor at a time.';
  return routine('weighInLoop', doc, ['axis', 'taps'], (code, index, taps) => {
    const axis = new AxisView(index);
    const position = named('position', load(axis.row('position')));
    const knot = (tap: Expr): Expr => load(at('tables', add(toInt(load(axis.row('knot'))), tap)));
    code.repeat('own', taps, (own) =>
      code.eachPoint(COUNT, () => {
        const orders = range(MAX_DERIVATIVE + 1);
        const product = orders.map((order) => code.variable(`product${order}`, constant(Number(order === 0))));
        code.repeat('other', taps, (other) => {
          const isOwn = equal(toReal(own), toReal(other));
          const span = named('span', sub(knot(own), knot(other)));
          const [factor, slope] = [
            select(isOwn, 1, div(sub(position, knot(other)), span)),
            select(isOwn, 0, div(1, span)),
          ];
          // Leibniz's rule, from the highest order down, so that each reads the lower one before it changes.
          for (const order of orders.toReversed()) {
            const kept = mul(product[order].get(), factor);
            product[order].set(order === 0 ? kept : add(kept, mul(mul(product[order - 1].get(), slope), order)));
          }
        });
        for (const order of orders) {
          const factor = order > 0 ? chainRule(axis, position, order) : add(zeroUnlessMissing(position), 1);
          const first = add(mul(index, ROWS_PER_AXIS), own);
          code.store(row(first, axisRow(0, 'weights') + order * MAX_TAPS), mul(product[order].get(), factor));
        }
      }),
    );
  });
}
