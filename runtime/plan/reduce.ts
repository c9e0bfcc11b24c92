// The steps of `missing: 'reduce'`. Each round retries the points whose results are still not finite.
import {
  END_RETRIES,
  FIND_MISSING,
  GATHER_MISSING,
  MEND_MISSING,
  MEND_NOT_FINITE,
  RENORMALISE,
  SPLIT_VALID,
  START_RETRIES,
  SUBTRACT_PRODUCT,
} from '../../generated/dispatch/compose.js';
import { ZERO_ROW } from '../../generated/layout.js';
import { product, range } from '../input/shapes.js';
import type { Composer } from './composer.js';
import { type Derivative, isDerivative, resultColumn, upTo } from './plan.js';

/** Adds the step that takes a row in place of one channel of one output, where that is spoilt. */
type Mend = (source: number, output: number, channel: number) => void;

function retryAtOrder(composer: Composer, derivatives: readonly Derivative[], k: number, mend: Mend): void {
  composer.locate(derivatives, k);
  composer.sum(derivatives, ({ output, channel, first, rowsPerTap }) =>
    mend(composer.sumLastAxis(first, rowsPerTap, derivatives[output], 1), output, channel),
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

function renormalise(composer: Composer, derivatives: readonly Derivative[], mend: Mend): void {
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
        mend(result, output, channel);
      });
    }
  });
}

/** False if there is no such stage. */
function renormaliseInOneStep(composer: Composer, derivatives: readonly Derivative[], origins: number): boolean {
  const { axes, dispatch } = composer.grid;
  const isPlain = derivatives.length === 1 && !isDerivative(derivatives[0]) && axes.every(({ k }) => k > 0);
  if (composer.language !== 'simd' || !isPlain || !dispatch.mendByCorners) return false;
  composer.locate(derivatives, 1);
  composer.addSimd(dispatch.mendByCorners, origins);
  return true;
}

/** `check` adds a step that sets the flag if a result is still not finite. If none is, all later rounds are left out. */
function addRounds(composer: Composer, derivatives: readonly Derivative[], origins: number, check: () => void): void {
  const { grid } = composer;
  const mendWith =
    (stage: typeof MEND_MISSING): Mend =>
    (source, output, channel) =>
      composer.add(stage, source, resultColumn(grid, output), grid.channels, channel, origins);
  const roundsFrom = (k: number): void => {
    if (k >= 1) {
      retryAtOrder(composer, derivatives, k, mendWith(MEND_NOT_FINITE));
      check();
      composer.ifFlagged(() => roundsFrom(k - 2));
    } else if (!renormaliseInOneStep(composer, derivatives, origins)) {
      // The quotient rule would make NaN of an infinite slope, which is the right one at k=1.
      const stageFor = (output: number): typeof MEND_MISSING =>
        isDerivative(derivatives[output]) ? MEND_MISSING : MEND_NOT_FINITE;
      renormalise(composer, derivatives, (source, output, channel) =>
        mendWith(stageFor(output))(source, output, channel),
      );
    }
  };
  roundsFrom(Math.max(...grid.axes.map(({ k }) => k)) - 2);
}

/** SIMD code takes a block at a time, so each round first gathers the points that need it. */
function addGatheredRounds(composer: Composer, derivatives: readonly Derivative[]): void {
  const dimension = composer.grid.axes.length;
  const origins = composer.takeRows(1 + dimension);
  composer.addSimd(START_RETRIES, origins, dimension);
  // What was found may have been in the spare lane.
  composer.ifFlagged(() =>
    addRounds(composer, derivatives, origins, () => composer.addSimd(GATHER_MISSING, origins, dimension)),
  );
  composer.addSimd(END_RETRIES, origins, dimension);
}

export function reduceOrder(composer: Composer, derivatives: readonly Derivative[]): void {
  const { grid, language } = composer;
  const findMissing = (): void => composer.add(FIND_MISSING, resultColumn(grid, 0), grid.channels);
  findMissing();
  composer.ifFlagged(() =>
    language === 'simd'
      ? addGatheredRounds(composer, derivatives)
      : addRounds(composer, derivatives, ZERO_ROW, findMissing),
  );
}
