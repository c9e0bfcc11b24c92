// The steps of `missing: 'reduce'`. Each round replaces the results that are still NaN, and a block with none skips it.
import { FIND_MISSING, MEND, RENORMALISE, SPLIT_VALID, SUBTRACT_PRODUCT } from '../../generated/dispatch/compose.js';
import { ZERO_ROW } from '../../generated/layout.js';
import { product, range, unravel } from '../input/shapes.js';
import type { Composer } from './composer.js';
import { type Derivative, resultColumn } from './plan.js';

function mend(composer: Composer, source: number, output: number, channel: number): void {
  composer.add(MEND, source, resultColumn(composer.field, output), composer.field.channels, channel);
}

function retryAtOrder(composer: Composer, derivatives: readonly Derivative[], k: number): void {
  composer.locate(derivatives, k);
  composer.contract(derivatives, ({ output, channel, first, rowsPerTap }) =>
    mend(composer, composer.sumLastAxis(first, rowsPerTap, derivatives[output], 1), output, channel),
  );
}

/** Every derivative up to this one, lower ones first. */
function upTo(derivative: Derivative): Derivative[] {
  const shape = derivative.map((order) => order + 1);
  return range(product(shape)).map((position) => unravel(position, shape));
}

/** For each derivative, two rows: the weighted sum of the valid corners' values, and of their weights alone. */
function sumValidCorners(composer: Composer, derivatives: readonly Derivative[], channel: number): Map<string, number> {
  const layout = composer.layOut({ first: channel, count: 1 });
  const columns = composer.sumOuterAxes(composer.lastAxis, 2 * layout.width, derivatives, (base) => {
    const [samples, split] = [composer.gather(layout, base), composer.rows(2 * layout.width)];
    for (const tap of range(layout.width)) composer.add(SPLIT_VALID, split + 2 * tap, samples + tap);
    return () => split;
  });
  return new Map(derivatives.map((each) => [each.join(), composer.sumLastAxis(columns(each), 2, each, 2)]));
}

/** The derivatives of the quotient of those two sums, by Leibniz's rule for its product with the divisor. */
function divide(composer: Composer, sums: ReadonlyMap<string, number>, total: number, wanted: Derivative): number {
  const quotients = new Map<string, number>();
  let quotient = ZERO_ROW;
  for (const derivative of upTo(wanted)) {
    quotient = composer.rows(1);
    let remainder = sums.get(derivative.join()) ?? ZERO_ROW;
    for (const lower of upTo(derivative).slice(0, -1)) {
      const rest = derivative.map((order, axis) => order - lower[axis]);
      const [left, right] = [quotients.get(lower.join()), sums.get(rest.join())];
      if (left === undefined || right === undefined) continue;
      const binomial = product(rest.map((order, axis) => (order === 0 ? 1 : derivative[axis])));
      composer.add(SUBTRACT_PRODUCT, quotient, remainder, left, right + 1, binomial);
      remainder = quotient;
    }
    composer.add(RENORMALISE, quotient, remainder, total);
    quotients.set(derivative.join(), quotient);
  }
  return quotient;
}

function renormalise(composer: Composer, derivatives: readonly Derivative[]): void {
  const { axes } = composer.field;
  // The sums are linear along each axis, so their second derivatives are 0 and need no rows.
  const linear = derivatives.flatMap((derivative) => upTo(derivative.map((order) => Math.min(order, 1))));
  const needed = [...new Map(linear.map((derivative) => [derivative.join(), derivative])).values()];
  composer.locate(needed, 1);
  composer.dropsUnweighted = true;
  composer.eachChannelGroup(1, ({ first: channel }) => {
    const sums = sumValidCorners(composer, needed, channel);
    const total = (sums.get(needed[0].join()) as number) + 1;
    for (const [output, derivative] of derivatives.entries()) {
      const isZero = derivative.some((order, axis) => order > axes[axis].k);
      composer.scoped(() => {
        const result = isZero
          ? divide(composer, new Map(), total, needed[0])
          : divide(composer, sums, total, derivative);
        mend(composer, result, output, channel);
      });
    }
  });
}

export function reduceOrder(composer: Composer, derivatives: readonly Derivative[]): void {
  const { field, steps } = composer;
  const checks: number[] = [];
  const check = (): void => {
    checks.push(steps.length);
    composer.add(FIND_MISSING, resultColumn(field, 0), field.channels);
  };
  for (let k = Math.max(...field.axes.map((axis) => axis.k)) - 2; k >= 1; k -= 2) {
    check();
    retryAtOrder(composer, derivatives, k);
  }
  check();
  renormalise(composer, derivatives);
  for (const at of checks) steps[at] = { ...steps[at], skip: steps.length - 1 - at };
}
