// Which generated code takes a point from its coordinates to its results.
import { FILL_OUTSIDE, FINISH_DERIVATIVE, FINISH_VALUE, UNPACK } from '../../generated/dispatch/compose.js';
import type { Grid } from '../grid/grid.js';
import type { Kernel, PointStage } from '../types/generated.js';
import { Composer } from './composer.js';
import { weightsRow } from './locate.js';
import { type Derivative, resultColumn } from './plan.js';
import { reduceOrder } from './reduce.js';

/** The order that all axes have, or one that no table has. */
export function commonOrder({ axes }: Grid): number {
  return axes.every(({ k }) => k === axes[0].k) ? axes[0].k : -1;
}

/** The key of the axes in a table of kernels, or one that no table has. */
function modesOf({ axes, channels }: Grid): string {
  return channels === 1 && axes.every(({ isEven, rotation }) => isEven && !rotation)
    ? axes.map(({ mode }) => mode).join()
    : '';
}

/** The named kernel that covers the axes and channels, if one does. */
export function namedKernel(grid: Grid): Kernel | undefined {
  return grid.dispatch.kernels?.[commonOrder(grid)]?.[modesOf(grid)];
}

/** SIMD code reads a copy, in which the marker has become NaN. */
const meetsNoData = ({ record: gridRecord }: Grid, isSimd: boolean): boolean =>
  !isSimd && !Number.isNaN(gridRecord.noData);

function kernelFor(grid: Grid, derivatives: readonly Derivative[], isSimd: boolean): PointStage<[]> | undefined {
  const isValue = derivatives.length === 1 && !derivatives[0].some(Boolean);
  if (!isValue || (isSimd ? grid.isNarrow : meetsNoData(grid, isSimd))) return undefined;
  const forOnePoint =
    grid.dispatch.pointKernels?.[commonOrder(grid)]?.[modesOf(grid).replaceAll('extrapolating', 'bounded')];
  return (!isSimd && forOnePoint) || namedKernel(grid);
}

const isGradient = (derivatives: readonly Derivative[]): boolean =>
  derivatives.length > 1 && !derivatives[0].some(Boolean);

/** In one step if there is a stage for just this, and otherwise axis by axis. */
function sum(composer: Composer, derivatives: readonly Derivative[]): void {
  const { grid, lastAxis, isSimd } = composer;
  const { fusedSums, stencilSums } = grid.dispatch;
  const k = commonOrder(grid);
  const fused = isSimd && fusedSums?.[k]?.[grid.channels]?.[derivatives.join(' ')];
  const sum = !isSimd && stencilSums?.[k]?.[meetsNoData(grid, isSimd) ? 'masked' : 'plain'];
  const gradientSum = sum && isGradient(derivatives) && !meetsNoData(grid, isSimd) && stencilSums?.[k].gradient;
  if (fused) composer.addSimd(fused);
  else if (gradientSum) composer.add(gradientSum);
  else if (sum) {
    for (const [output, derivative] of derivatives.entries()) {
      const weights = derivative.map((derivativeOrder, axis) => weightsRow(axis, derivativeOrder));
      composer.add(sum, resultColumn(grid, output), Number(derivative.some(Boolean)), ...weights);
    }
  } else {
    composer.sum(derivatives, ({ output, channel, first, rowsPerTap }) => {
      const derivative = derivatives[output];
      const finish = (derivative.some(Boolean) ? FINISH_DERIVATIVE : FINISH_VALUE)[composer.taps(lastAxis)];
      const weights = weightsRow(lastAxis, derivative[lastAxis]);
      composer.add(finish, first, rowsPerTap, weights, resultColumn(grid, output), grid.channels, channel);
    });
  }
}

export function compose(grid: Grid, derivatives: readonly Derivative[], isSimd: boolean, isUncached = false): Composer {
  const composer = new Composer(grid, derivatives.length, isSimd);
  const touch = isUncached && grid.dispatch.touch?.[commonOrder(grid)];
  const kernel = !touch && kernelFor(grid, derivatives, isSimd);
  if (kernel) composer.add<[]>(kernel);
  else {
    composer.locate(derivatives);
    if (touch) composer.addSimd(touch, composer.rows(1));
    (grid.dispatch.sum ?? sum)(composer, derivatives);
  }
  if (grid.settings.missing === 'reduce') reduceOrder(composer, derivatives);
  for (const [output, derivative] of derivatives.entries()) {
    const column = resultColumn(grid, output);
    if (grid.settings.packing) composer.add(UNPACK, column, grid.channels, Number(derivative.some(Boolean)));
    if (typeof grid.settings.outside === 'number') composer.add(FILL_OUTSIDE, grid.axes.length, column, grid.channels);
  }
  return composer;
}
