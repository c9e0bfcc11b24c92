// The weights of a stencil's nodes, and their derivatives.
import { nodeWeights } from '../derive/weights.js';
import {
  add,
  constant,
  derivative,
  div,
  type Expr,
  less,
  lessOrEqual,
  mul,
  NOT_A_NUMBER,
  named,
  node,
  type Operand,
  select,
  sub,
  toInt,
} from '../ir/expr.js';
import { AxisView, at, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { MAX_TAPS, STAGE_ORDERS } from '../layout.js';
import { capitalize, range } from '../lists.js';
import { productWithout } from '../passes/factor.js';
import { isOutside } from './outside.js';

export type Spacing = 'even' | 'uneven';

/** A point within its stencil. */
export interface Site {
  readonly axis: AxisView;
  readonly spacing: Spacing;
  readonly position: Expr;
  /** The positions of the k + 1 nodes. */
  readonly knots: readonly Expr[];
}

/** What tells one method from another: the numbers that locating leaves for the sum. */
export interface Family {
  /** Empty for the method that needs no import. */
  readonly name: string;
  readonly orders: readonly number[];
  /** Whether positions on an even axis count from the point's cell, and not from the stencil's first node. */
  readonly countsFromCell?: boolean;
  /** Their derivatives of this order by position. */
  weights(k: number, site: Site, derivativeOrder: number): Expr[];
  /** Takes the samples along one axis to a value, if no weighted sum does. */
  reduce?(samples: readonly Expr[], weights: readonly Expr[], stem: string): Expr;
}

export function evenSite(axis: AxisView, k: number, position: Expr): Site {
  return { axis, spacing: 'even', position, knots: range(k + 1).map((tap) => constant(tap)) };
}

/** Where the first node's position lies in the tables, on an uneven axis that has been located. */
export function firstKnot(axis: AxisView): Expr {
  return named('firstKnot', toInt(load(axis.row('knot'))));
}

export function locatedSite(axis: AxisView, spacing: Spacing, k: number): Site {
  const position = named('position', load(axis.row('position')));
  const knots = range(k + 1).map((tap) => named(`knot${tap}`, load(at('tables', firstKnot(axis), tap))));
  return spacing === 'even' ? evenSite(axis, k, position) : { axis, spacing, position, knots };
}

/** Chooses by whether the point lies before, in or after the stencil's middle cell, as it may near an end. */
export function byCell({ axis, position, knots }: Site, before: Operand, within: Operand, after: Operand): Expr {
  const [start, end] = knots.slice(knots.length / 2 - 1);
  // Rounding can put a point at the very end of its cell, and on a periodic axis no stencil slides.
  const limit = axis.name('middleEnd', select(less(0, axis.field('period')), NOT_A_NUMBER, end));
  const isBefore = axis.name('isBefore', less(position, start));
  const isAfter = axis.name('isAfter', lessOrEqual(limit, position));
  return select(isBefore, before, select(isAfter, after, within));
}

/** 0, or NaN if x is: constant weights need it to pass on a NaN coordinate. */
export function zeroUnlessMissing(x: Expr): Expr {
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
function unevenWeights(knots: readonly Expr[], position: Expr): Expr[] {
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

export function nthDerivative(of: Expr, by: Expr, derivativeOrder: number): Expr {
  return range(derivativeOrder).reduce((lower) => derivative(lower, by), of);
}

/** The polynomial through the stencil's nodes. */
export const LAGRANGE: Family = {
  name: '',
  orders: STAGE_ORDERS,
  weights(k, { axis, spacing, position, knots }, derivativeOrder) {
    const weights = spacing === 'even' ? evenWeights(k, position, axis.stem) : unevenWeights(knots, position);
    return weights.map((weight) =>
      derivativeOrder > k ? constant(0) : nthDerivative(weight, position, derivativeOrder),
    );
  },
};

/** Turns a derivative by position into one by coordinate, which is 0 where the point is clamped. */
export function chainRule(axis: AxisView, position: Expr, derivativeOrder: number): Expr {
  const perUnit = range(derivativeOrder).reduce((product) => mul(product, axis.field('scale')), constant(1));
  const factor = select(isOutside(axis), 0, named('perUnit', perUnit));
  return named('chain', add(factor, zeroUnlessMissing(position)));
}

export function weighStage(spacing: Spacing, k: number, derivativeOrder: number, family: Family): Routine {
  const name = `weigh${capitalize(spacing)}K${k}${derivativeOrder > 0 ? `Derivative${derivativeOrder}` : ''}${capitalize(family.name)}`;
  const what = derivativeOrder > 0 ? `the weights of derivative ${derivativeOrder}` : 'the weights';
  return routine(name, `Gives a located, ${spacing} axis ${what} for k=${k}.`, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const site = locatedSite(axis, spacing, k);
    const factor = derivativeOrder > 0 ? chainRule(axis, site.position, derivativeOrder) : constant(1);
    code.eachPoint(COUNT, () => {
      for (const [tap, weight] of family.weights(k, site, derivativeOrder).entries()) {
        code.store(axis.row('weights', derivativeOrder * MAX_TAPS + tap), mul(weight, factor));
      }
    });
  });
}
