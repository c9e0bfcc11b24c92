// Which generated code takes a point from its coordinates to its results.
import { FILL_OUTSIDE, FINISH_DERIVATIVE, FINISH_VALUE, UNPACK } from '../../generated/dispatch/compose.js';
import type { Field } from '../grid/field.js';
import type { Kernel, PointStage } from '../types/contract.js';
import { Composer } from './composer.js';
import { weightsRow } from './locate.js';
import { type Derivative, resultColumn } from './plan.js';
import { reduceOrder } from './reduce.js';

/** The order that all axes have, or one that no table has. */
export function commonOrder({ axes }: Field): number {
  return axes.every(({ k }) => k === axes[0].k) ? axes[0].k : -1;
}

/** The key of the axes in a table of kernels, or one that no table has. */
function modesOf({ axes, channels }: Field): string {
  return channels === 1 && axes.every(({ isEven, rotation }) => isEven && !rotation)
    ? axes.map(({ mode }) => mode).join()
    : '';
}

/** The named kernel that covers the axes and channels, if one does. */
export function namedKernel(field: Field): Kernel | undefined {
  return field.dispatch.kernels?.[commonOrder(field)]?.[modesOf(field)];
}

/** SIMD code reads a copy, in which the marker has become NaN. */
const meetsNoData = ({ grid }: Field, isSimd: boolean): boolean => !isSimd && !Number.isNaN(grid.noData);

function kernelFor(field: Field, derivatives: readonly Derivative[], isSimd: boolean): PointStage<[]> | undefined {
  const isValue = derivatives.length === 1 && !derivatives[0].some(Boolean);
  if (!isValue || (isSimd ? field.isNarrow : meetsNoData(field, isSimd))) return undefined;
  const forOnePoint =
    field.dispatch.pointKernels?.[commonOrder(field)]?.[modesOf(field).replaceAll('extrapolating', 'bounded')];
  return (!isSimd && forOnePoint) || namedKernel(field);
}

const isGradient = (derivatives: readonly Derivative[]): boolean =>
  derivatives.length > 1 && !derivatives[0].some(Boolean);

/** In one step if there is a stage for just this, and otherwise axis by axis. */
function contract(composer: Composer, derivatives: readonly Derivative[]): void {
  const { field, lastAxis, isSimd } = composer;
  const { contractions, stencilSums } = field.dispatch;
  const k = commonOrder(field);
  const fused = isSimd && contractions?.[k]?.[field.channels]?.[derivatives.join(' ')];
  const sum = !isSimd && stencilSums?.[k]?.[meetsNoData(field, isSimd) ? 'masked' : 'plain'];
  const gradientSum = sum && isGradient(derivatives) && !meetsNoData(field, isSimd) && stencilSums?.[k].gradient;
  if (fused) composer.addSimd(fused);
  else if (gradientSum) composer.add(gradientSum);
  else if (sum) {
    for (const [output, derivative] of derivatives.entries()) {
      const weights = derivative.map((order, axis) => weightsRow(axis, order));
      composer.add(sum, resultColumn(field, output), Number(derivative.some(Boolean)), ...weights);
    }
  } else {
    composer.contract(derivatives, ({ output, channel, first, rowsPerTap }) => {
      const derivative = derivatives[output];
      const finish = (derivative.some(Boolean) ? FINISH_DERIVATIVE : FINISH_VALUE)[composer.taps(lastAxis)];
      const weights = weightsRow(lastAxis, derivative[lastAxis]);
      composer.add(finish, first, rowsPerTap, weights, resultColumn(field, output), field.channels, channel);
    });
  }
}

export function compose(
  field: Field,
  derivatives: readonly Derivative[],
  isSimd: boolean,
  isUncached = false,
): Composer {
  const composer = new Composer(field, derivatives.length, isSimd);
  const touch = isUncached && field.dispatch.touch?.[commonOrder(field)];
  const kernel = !touch && kernelFor(field, derivatives, isSimd);
  if (kernel) composer.add<[]>(kernel);
  else {
    composer.locate(derivatives);
    if (touch) composer.addSimd(touch, composer.rows(1));
    (field.dispatch.contract ?? contract)(composer, derivatives);
  }
  if (field.settings.missing === 'reduce') reduceOrder(composer, derivatives);
  for (const [output, derivative] of derivatives.entries()) {
    const column = resultColumn(field, output);
    if (field.settings.packing) composer.add(UNPACK, column, field.channels, Number(derivative.some(Boolean)));
    if (typeof field.settings.outside === 'number')
      composer.add(FILL_OUTSIDE, field.axes.length, column, field.channels);
  }
  return composer;
}
