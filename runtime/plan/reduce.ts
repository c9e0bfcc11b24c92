// The steps of `missing: 'reduce'`. Each round replaces the results that are still NaN, and a block with none skips it.
import { FIND_MISSING, MEND, RENORMALISE, SPLIT_VALID, SUBTRACT_PRODUCT } from '../../generated/dispatch/compose.js';
import { ZERO_ROW } from '../../generated/layout.js';
import { product, range } from '../input/shapes.js';
import type { Composer } from './composer.js';
import { type Derivative, resultColumn, upTo } from './plan.js';

function mend(composer: Composer, source: number, output: number, channel: number): void {
  composer.add(MEND, source, resultColumn(composer.grid, output), composer.grid.channels, channel);
}

function retryAtOrder(composer: Composer, derivatives: readonly Derivative[], k: number): void {
  composer.locate(derivatives, k);
  composer.sum(derivatives, ({ output, channel, first, rowsPerTap }) =>
    mend(composer, composer.sumLastAxis(first, rowsPerTap, derivatives[output], 1), output, channel),
  );
}

/** For each derivative, two rows: the weighted sum of the valid corners' values, and of their weights alone. */
function sumValidCorners(composer: Composer, derivatives: readonly Derivative[], channel: number): Map<string, number> {
  const layout = composer.layOut({ first: channel, count: 1 });
  const columns = composer.sumOuterAxes(composer.lastAxis, 2 * layout.width, derivatives, (base) => {
    const samples = composer.gather(layout, base);
    const split = composer.takeRows(2 * layout.width);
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
    quotient = composer.takeRows(1);
    let remainder = sums.get(derivative.join()) ?? ZERO_ROW;
    for (const lower of upTo(derivative).slice(0, -1)) {
      const rest = derivative.map((derivativeOrder, axis) => derivativeOrder - lower[axis]);
      const left = quotients.get(lower.join());
      const right = sums.get(rest.join());
      if (left === undefined || right === undefined) continue;
      const binomial = product(rest.map((derivativeOrder, axis) => (derivativeOrder === 0 ? 1 : derivative[axis])));
      composer.add(SUBTRACT_PRODUCT, quotient, remainder, left, right + 1, binomial);
      remainder = quotient;
    }
    composer.add(RENORMALISE, quotient, remainder, total);
    quotients.set(derivative.join(), quotient);
  }
  return quotient;
}

function renormalise(composer: Composer, derivatives: readonly Derivative[]): void {
  const { axes } = composer.grid;
  // The sums are linear along each axis, so their second derivatives are 0 and need no rows.
  const linear = derivatives.flatMap((derivative) =>
    upTo(derivative.map((derivativeOrder) => Math.min(derivativeOrder, 1))),
  );
  const needed = [...new Map(linear.map((derivative) => [derivative.join(), derivative])).values()];
  composer.locate(needed, 1);
  composer.dropsUnweighted = true;
  composer.eachChannelGroup(1, ({ first: channel }) => {
    const sums = sumValidCorners(composer, needed, channel);
    const total = (sums.get(needed[0].join()) ?? ZERO_ROW) + 1;
    for (const [output, derivative] of derivatives.entries()) {
      const isZero = derivative.some((derivativeOrder, axis) => derivativeOrder > axes[axis].k);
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
  const { grid, steps } = composer;
  const checks: number[] = [];
  const check = (): void => {
    checks.push(steps.length);
    composer.add(FIND_MISSING, resultColumn(grid, 0), grid.channels);
  };
  for (let k = Math.max(...grid.axes.map((axis) => axis.k)) - 2; k >= 1; k -= 2) {
    check();
    retryAtOrder(composer, derivatives, k);
  }
  check();
  renormalise(composer, derivatives);
  // A check sets the flag if it finds a NaN. Once one finds none, all later rounds are left out.
  for (const at of checks) {
    const laterSteps = steps.length - (at + 1);
    steps[at] = { ...steps[at], unlessFlagged: { skip: laterSteps } };
  }
}
