// The steps that evaluate a block of points. Coordinates lie in the first columns of `io`, and results after them.
import { FILL_OUTSIDE, FINISH_DERIVATIVE, FINISH_VALUE, MARK_OUTSIDE } from '../../generated/dispatch/compose.js';
import { ZERO_ROW } from '../../generated/layout.js';
import type { Field } from '../grid/field.js';
import type { Kernel, Stage } from '../types/contract.js';
import { resultColumn } from './columns.js';
import { Composer, weightsRow } from './composer.js';
import type { Derivative, Step } from './plan.js';
import { reduceOrder } from './reduce.js';

/** The named kernel, if it gives just these results. */
export function kernelFor(field: Field, derivatives: readonly Derivative[], isSimd: boolean): Kernel | undefined {
  // SIMD code reads a copy, in which the marker has become NaN.
  const meetsNoData = !isSimd && !Number.isNaN(field.grid.noData);
  return !meetsNoData && derivatives.length === 1 && !derivatives[0].some(Boolean) ? field.kernel : undefined;
}

function contract(composer: Composer, derivatives: readonly Derivative[]): void {
  const { field, lastAxis } = composer;
  composer.contract(derivatives, ({ output, channel, first, rowsPerTap }) => {
    const derivative = derivatives[output];
    const finish = (derivative.some(Boolean) ? FINISH_DERIVATIVE : FINISH_VALUE)[composer.taps(lastAxis)];
    const weights = weightsRow(lastAxis, derivative[lastAxis]);
    composer.add(finish, first, rowsPerTap, weights, resultColumn(field, output), field.channels, channel);
  });
}

function fillOutside(composer: Composer, outputs: number): void {
  const { field } = composer;
  const marks = composer.rows(1);
  for (const axis of field.axes.keys()) composer.add(MARK_OUTSIDE, marks, axis === 0 ? ZERO_ROW : marks, axis);
  for (let output = 0; output < outputs; output++) {
    composer.add(FILL_OUTSIDE, marks, resultColumn(field, output), field.channels);
  }
}

export function pointSteps(field: Field, derivatives: readonly Derivative[], isSimd: boolean): Step[] {
  const composer = new Composer(field, isSimd);
  const kernel = kernelFor(field, derivatives, isSimd);
  if (!kernel) composer.locate(derivatives);
  const whole = kernel ?? (isSimd ? field.contractions?.[derivatives.join(' ')] : undefined);
  if (whole) composer.add(whole as Stage<[]>);
  else contract(composer, derivatives);
  if (field.settings.missing === 'reduce') reduceOrder(composer, derivatives);
  if (typeof field.settings.outside === 'number') fillOutside(composer, derivatives.length);
  return composer.steps;
}
