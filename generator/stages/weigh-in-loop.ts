import { add, constant, div, type Expr, equal, mul, named, select, sub, toReal } from '../ir/expr.js';
import { AxisView, at, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { MAX_DERIVATIVE, MAX_TAPS } from '../layout.js';
import { range } from '../lists.js';
import { chainRule, firstKnot, zeroUnlessMissing } from './weights.js';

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
        const product = derivativeOrders.map((derivativeOrder) =>
          code.variable(`product${derivativeOrder}`, constant(Number(derivativeOrder === 0))),
        );
        code.repeat('other', taps, (other) => {
          const isOwn = equal(toReal(own), toReal(other));
          const span = named('span', sub(knot(own), knot(other)));
          const factor = select(isOwn, 1, div(sub(position, knot(other)), span));
          const slope = select(isOwn, 0, div(1, span));
          // Leibniz's rule, from the highest order down, so that each reads the lower one before it changes.
          for (const derivativeOrder of derivativeOrders.toReversed()) {
            const kept = mul(product[derivativeOrder].get(), factor);
            product[derivativeOrder].set(
              derivativeOrder === 0
                ? kept
                : add(kept, mul(mul(product[derivativeOrder - 1].get(), slope), derivativeOrder)),
            );
          }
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
