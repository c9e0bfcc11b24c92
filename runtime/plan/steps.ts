// Which generated code takes a point from its coordinates to its results.
import { READ_AHEAD } from '../../generated/dispatch/base.js';
import { FILL_OUTSIDE, FINISH_DERIVATIVE, FINISH_VALUE, UNPACK } from '../../generated/dispatch/compose.js';
import { findKernel } from '../core/lookup.js';
import { type Grid, isCopiedAsFloats } from '../grid/grid.js';
import { hasMarkers } from '../input/no-data.js';
import type { Dispatch, KernelTable, MethodTraits } from '../types/generated.js';
import { Composer } from './composer.js';
import { weightsRow } from './locate.js';
import { type Derivative, isDerivative, type Language, resultColumn, type Window } from './plan.js';
import { reduceOrder } from './reduce.js';
import { mostReadAhead, type Sorting } from './sorted.js';

/** The stages of a method that is no weighted sum of the values. */
export interface NonlinearDispatch extends Dispatch {
  readonly method: MethodTraits;
  /** Adds the steps from located points to results. */
  addResults(composer: Composer, derivatives: readonly Derivative[]): void;
}

export function isNonlinear(dispatch: Dispatch): dispatch is NonlinearDispatch {
  return dispatch.method?.isWeightedSum === false;
}

/** The k that all axes have, or one that no table has. */
function commonK({ axes }: Grid): number {
  return axes.every(({ k }) => k === axes[0].k) ? axes[0].k : -1;
}

/** The kernel in this table that covers the axes and channels, if one does. */
export function kernelIn<Entry>(table: KernelTable<Entry> | undefined, { axes, channels }: Grid): Entry | undefined {
  const isPlain = channels === 1 && axes.every(({ isEven, rotation, isWindow }) => isEven && !rotation && !isWindow);
  return isPlain ? findKernel(table, axes) : undefined;
}

/** Adds one step that goes from the coordinates to the value. False if there is no such kernel. */
function addKernel(composer: Composer, derivatives: readonly Derivative[]): boolean {
  const { grid, language } = composer;
  if (derivatives.length > 1 || isDerivative(derivatives[0])) return false;
  if (language === 'simd') {
    const kernel = isCopiedAsFloats(grid) ? kernelIn(grid.dispatch.simdKernels, grid) : undefined;
    if (kernel) composer.addSimd(kernel);
    return kernel !== undefined;
  }
  // Only JavaScript meets a marker. In the copy that SIMD code reads it has become NaN.
  const kernel = hasMarkers(grid.record) ? undefined : kernelIn(grid.dispatch.kernels, grid);
  if (kernel) composer.add<[]>(kernel);
  return kernel !== undefined;
}

/** Adds one step that sums the whole stencil for all outputs, or one for each. False if there is no such stage. */
function addWholeSums(composer: Composer, derivatives: readonly Derivative[]): boolean {
  const { grid, language } = composer;
  if (language === 'simd') {
    const fused = grid.dispatch.fusedSums?.[commonK(grid)]?.[grid.channels]?.[derivatives.join(' ')];
    if (fused) composer.addSimd(fused);
    return fused !== undefined;
  }
  const sums = grid.dispatch.stencilSums?.[commonK(grid)];
  if (!sums) return false;
  const isValueAndGradient = derivatives.length > 1 && !isDerivative(derivatives[0]);
  if (isValueAndGradient && sums.gradient && !hasMarkers(grid.record)) {
    composer.add(sums.gradient);
    return true;
  }
  const sum = hasMarkers(grid.record) ? sums.masked : sums.plain;
  for (const [output, derivative] of derivatives.entries()) {
    const weights = derivative.map((times, axis) => weightsRow(axis, times));
    composer.add(sum, resultColumn(grid, output), Number(isDerivative(derivative)), ...weights);
  }
  return true;
}

function addSumsByAxis(composer: Composer, derivatives: readonly Derivative[]): void {
  const { grid, lastAxis } = composer;
  composer.sum(derivatives, ({ output, channel, first, rowsPerTap }) => {
    const derivative = derivatives[output];
    const finishes = isDerivative(derivative) ? FINISH_DERIVATIVE : FINISH_VALUE;
    const weights = weightsRow(lastAxis, derivative[lastAxis]);
    const column = resultColumn(grid, output);
    composer.add(finishes[composer.taps(lastAxis)], first, rowsPerTap, weights, column, grid.channels, channel);
  });
}

export interface ComposeOptions {
  readonly language: Language;
  /** How the points have been sorted, if at all. */
  readonly sorting?: Sorting | undefined;
  /** The part of the grid that SIMD code has, if not all. */
  readonly window?: Window | undefined;
  /** Whether every point is known to lie inside the range. */
  readonly isInside?: boolean | undefined;
}

function addInterpolation(composer: Composer, derivatives: readonly Derivative[], options: ComposeOptions): void {
  const { grid } = composer;
  const { dispatch } = grid;
  const readsAhead = options.sorting === 'bands';
  if (!readsAhead && !options.window && addKernel(composer, derivatives)) return;
  composer.locate(derivatives);
  if (readsAhead) composer.addSimd(READ_AHEAD, composer.takeRows(1), composer.taps(0), mostReadAhead(grid));
  if (isNonlinear(dispatch)) dispatch.addResults(composer, derivatives);
  else if (!addWholeSums(composer, derivatives)) addSumsByAxis(composer, derivatives);
}

export function compose(grid: Grid, derivatives: readonly Derivative[], options: ComposeOptions): Composer {
  const { axes, channels, settings } = grid;
  const composer = new Composer(grid, derivatives.length, options.language, options.window);
  addInterpolation(composer, derivatives, options);
  if (settings.missing === 'reduce') reduceOrder(composer, derivatives);
  for (const [output, derivative] of derivatives.entries()) {
    const column = resultColumn(grid, output);
    if (settings.packing) composer.add(UNPACK, column, channels, Number(isDerivative(derivative)));
    if (axes.some(({ record }) => record.fills) && !options.isInside)
      composer.add(FILL_OUTSIDE, axes.length, column, channels);
  }
  return composer;
}
