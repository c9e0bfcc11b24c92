// The mixed derivatives of a product and of a quotient, from those of their two parts.
import { add, div, type Expr, mul, named, sub } from '../ir/expr.js';
import { binomial } from '../lists.js';
import { ALL_ORDERS, type Orders, suffixOf } from './derivatives.js';

/** A quantity with its derivatives. Those that are always 0 may be left out. */
export type Derivatives = (orders: Orders) => Expr | undefined;

/** Makes each derivative once, and names it for its orders. */
export function tabulated(stem: string, make: (orders: Orders) => Expr): (orders: Orders) => Expr {
  const made = new Map<string, Expr>();
  return (orders) => {
    const name = stem + suffixOf(orders);
    const expr = made.get(name) ?? named(name, make(orders));
    made.set(name, expr);
    return expr;
  };
}

/** The terms of Leibniz's rule in which `second` has the given orders. */
function terms(first: Derivatives, second: Derivatives, orders: Orders, shares: readonly Orders[]): Expr[] {
  return shares.flatMap((share) => {
    if (share.some((order, axis) => order > orders[axis])) return [];
    const right = second(share);
    const left = right && first(orders.map((order, axis) => order - share[axis]));
    const times = share.reduce((product, order, axis) => product * binomial(orders[axis], order), 1);
    return left && right ? [mul(mul(left, right), times)] : [];
  });
}

export function productOf(stem: string, first: Derivatives, second: Derivatives): (orders: Orders) => Expr {
  return tabulated(stem, (orders) => terms(first, second, orders, ALL_ORDERS).reduce((sum, term) => add(sum, term)));
}

/** The quotient times the divisor is the dividend, which gives each derivative from the lower ones. */
export function quotientOf(
  stem: string,
  dividend: (orders: Orders) => Expr,
  divisor: Derivatives,
): (orders: Orders) => Expr {
  const quotient = tabulated(stem, (orders): Expr => {
    const [none, ...shares] = ALL_ORDERS;
    const rest = terms(quotient, divisor, orders, shares).reduce((sum, term) => sub(sum, term), dividend(orders));
    return div(rest, divisor(none) ?? 0);
  });
  return quotient;
}
