import Fraction from 'fraction.js';
import type { Expr } from '../ir/expr.js';

/** Makes equal subexpressions one node, so that each is computed once. */
export function share(): (expr: Expr) => Expr {
  const byKey = new Map<string, Expr>();
  const ids = new Map<Expr, number>();
  const canonical = new Map<Expr, Expr>();

  const visit = (expr: Expr): Expr => {
    const known = canonical.get(expr);
    if (known) return known;
    const args = expr.args.map(visit);
    const { label: _label, args: _args, ...operation } = expr;
    const attributes = Object.entries(operation).map(([name, value]) => `${name}=${describe(value)}`);
    const key = `${attributes.sort()}(${args.map((arg) => ids.get(arg))})`;
    const shared = byKey.get(key) ?? { ...expr, args };
    if (!byKey.has(key)) ids.set(shared, ids.size);
    byKey.set(key, shared);
    canonical.set(expr, shared);
    return shared;
  };
  return visit;
}

function describe(value: unknown): string {
  return value instanceof Fraction ? value.toFraction() : String(value);
}
