import { add, constant, div, type Expr, equal, mul, named, select, sub, toReal } from '../ir/expr.js';
import { AxisView, at, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { MAX_DERIVATIVE, MAX_TAPS } from '../layout.js';
import { range } from '../lists.js';
import { chainRule, firstKnot, zeroUnlessMissing } from './weights.js';

/** A product that has no factor yet, and its derivatives. */
export const emptyProduct = (): Expr[] => range(MAX_DERIVATIVE + 1).map((order) => constant(Number(order === 0)));

/** A node's factor in the weight of the node `own`, with its slope. It is 1 there, and 0 at the `other`. */
export function lagrangeFactor(position: Expr, own: Expr, other: Expr): { factor: Expr; slope: Expr } {
  const span = named('span', sub(own, other));
  return { factor: div(sub(position, other), span), slope: div(1, span) };
}

/** A product and its derivatives after one more linear factor, by Leibniz's rule. */
export function timesLinear(product: readonly Expr[], { factor, slope }: { factor: Expr; slope: Expr }): Expr[] {
  return product.map((own, order) =>
    order === 0 ? mul(own, factor) : add(mul(own, factor), mul(mul(product[order - 1], slope), order)),
  );
}

/**
 * This serves the parabola of a short axis, and `interp2d` and its siblings. They meet an uneven axis only where `wrap`
 * leaves an odd cell at the seam, which is too rare to add the 9 KB of the unrolled weights to their bundles.
 */
export function weighInLoopStage(): Routine {
  const doc = 'Gives a located, uneven axis its weights and their derivatives for any k, a factor at a time.';
  return routine('weighInLoop', doc, ['axis', 'taps'], (code, index, taps) => {
    const axis = new AxisView(index);
    const position = named('position', load(axis.row('position')));
    const knot = (tap: Expr): Expr => load(at('tables', add(firstKnot(axis), tap)));
    code.repeat('own', taps, (own) =>
      code.eachPoint(COUNT, () => {
        const derivativeOrders = range(MAX_DERIVATIVE + 1);
        const product = emptyProduct().map((start, order) => code.variable(`product${order}`, start));
        code.repeat('other', taps, (other) => {
          const isOwn = equal(toReal(own), toReal(other));
          const { factor, slope } = lagrangeFactor(position, knot(own), knot(other));
          const next = timesLinear(
            product.map((variable) => variable.get()),
            { factor: select(isOwn, 1, factor), slope: select(isOwn, 0, slope) },
          );
          // From the highest order down, so that each reads the lower one before it changes.
          for (const order of derivativeOrders.toReversed()) product[order].set(next[order]);
        });
        for (const derivativeOrder of derivativeOrders) {
          const factor =
            derivativeOrder > 0 ? chainRule(axis, position, derivativeOrder) : add(zeroUnlessMissing(position), 1);
          code.store(axis.weightsRow(own, derivativeOrder * MAX_TAPS), mul(product[derivativeOrder].get(), factor));
        }
      }),
    );
  });
}
