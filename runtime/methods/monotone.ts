// Takes a stencil to its result one line at a time, the last axis first, as scipy does.

import { ADD_WEIGHTED_ROWS, WEIGH_ROWS } from '../../generated/dispatch/compose.js';
import {
  FILL_ROW,
  KERNELS,
  LINE_SERIES,
  LINE_VALUE,
  LOCATE,
  MEAN_WEIGHTS,
  PLACE_SHORT_STENCIL,
  TAKE_DERIVATIVE,
  TAKE_VALUE,
  WEIGH_EVEN,
  WEIGH_UNEVEN,
} from '../../generated/dispatch/monotone.js';
import { type Axis, PARABOLA } from '../grid/axis.js';
import type { Grid } from '../grid/grid.js';
import { describeShape } from '../input/describe.js';
import { product, range, rowMajorStrides, unravel } from '../input/shapes.js';
import type { Composer } from '../plan/composer.js';
import { weightsRow } from '../plan/locate.js';
import { type Derivative, isDerivative, resultColumn } from '../plan/plan.js';
import type { NonlinearDispatch } from '../plan/steps.js';
import type { MethodTraits } from '../types/generated.js';
import { withStages } from './stages.js';

/** The most Taylor coefficients of a sample that the rows have room for. Only six axes can ask for more. */
const MAX_TERMS = 81;

/** Fills a row for each Taylor coefficient with its total order, which the series stage reads. */
function addDegrees(composer: Composer, termsAlong: readonly number[], firstRow: number): void {
  const inner = product(termsAlong.slice(1));
  for (const term of range(inner)) {
    const degree = unravel(term, termsAlong).reduce((sum, times) => sum + times);
    composer.add(FILL_ROW, firstRow + term, degree);
  }
}

/** Leaves one channel's Taylor coefficients up to this derivative in new rows, and gives the last. */
function expand(composer: Composer, derivative: Derivative, channel: number): number {
  const { grid, lastAxis } = composer;
  const termsAlong = derivative.map((times) => times + 1);
  // The coefficients of one sample of each axis, which come from the axes after it.
  const sizes = rowMajorStrides(termsAlong);
  const degrees = composer.takeRows(sizes[0]);
  const layout = composer.layOut({ first: channel, count: 1 });
  if (isDerivative(derivative)) addDegrees(composer, termsAlong, degrees);

  const samplesAlong = (axis: number, base: number): number => {
    if (axis === lastAxis) return composer.gather(layout, base);
    const samples = composer.takeRows(composer.taps(axis) * sizes[axis]);
    for (const tap of range(composer.taps(axis))) {
      composer.scoped(() => reduce(axis + 1, composer.stepAlong(base, axis, tap), samples + tap * sizes[axis]));
    }
    return samples;
  };
  const addWeightedSums = (axis: number, source: number, target: number): void => {
    const size = sizes[axis];
    for (const times of range(termsAlong[axis])) {
      for (const tap of range(composer.taps(axis))) {
        const stage = tap === 0 ? WEIGH_ROWS : ADD_WEIGHTED_ROWS;
        composer.add(stage, target + times * size, source + tap * size, weightsRow(axis, times) + tap, size);
      }
    }
  };
  const reduce = (axis: number, base: number, target: number): void => {
    const { k } = grid.axes[axis];
    const size = sizes[axis];
    const source = samplesAlong(axis, base);
    const hasSeries = size * termsAlong[axis] > 1;
    if (k === 3 && hasSeries) {
      composer.add(LINE_SERIES, target, source, size, axis, termsAlong[axis], degrees, composer.takeRows(2 * size));
    } else if (k === 0 || hasSeries) addWeightedSums(axis, source, target);
    // The value itself comes from a stage that keeps the bounds exactly.
    if (k > 0) composer.add(LINE_VALUE[k], target, source, size, axis);
  };
  const terms = composer.takeRows(product(termsAlong));
  reduce(0, composer.baseRow, terms);
  return terms + product(termsAlong) - 1;
}

function checkTerms(derivative: Derivative): void {
  if (product(derivative.slice(1).map((derivativeOrder) => derivativeOrder + 1)) <= MAX_TERMS) return;
  throw new RangeError(`monotone cannot take the derivative ${describeShape(derivative)}: it mixes too many axes.`);
}

function addResults(composer: Composer, derivatives: readonly Derivative[]): void {
  const { grid } = composer;
  const { channels } = grid;
  derivatives.forEach(checkTerms);
  composer.eachChannelGroup(1, ({ first: channel }) => {
    for (const [output, derivative] of derivatives.entries()) {
      const column = resultColumn(grid, output);
      const factorials = product(derivative.map((derivativeOrder) => Math.max(derivativeOrder, 1)));
      composer.scoped(() => {
        const last = expand(composer, derivative, channel);
        if (isDerivative(derivative)) composer.add(TAKE_DERIVATIVE, last, column, channels, channel, factorials);
        else composer.add(TAKE_VALUE, last, column, channels, channel);
      });
    }
  });
}

function asCubic(axis: Axis): Axis {
  return axis.k === PARABOLA ? { ...axis, k: 3, isShort: true } : axis;
}

export function prepareMonotone(grid: Grid, method: MethodTraits): Grid {
  const axis = grid.axes.findIndex(({ k }) => k > 3);
  if (axis >= 0) {
    throw new RangeError(`monotone is cubic, so k must be 3, 1 or 0, got ${grid.axes[axis].k} on axis ${axis}.`);
  }
  const stages: NonlinearDispatch = {
    method,
    locate: LOCATE,
    placeShortStencil: PLACE_SHORT_STENCIL,
    weighEven: WEIGH_EVEN,
    weighUneven: WEIGH_UNEVEN,
    meanWeights: MEAN_WEIGHTS,
    kernels: KERNELS,
    addResults,
  };
  // It has a stage for k=1 too, as a plain weighted sum can round past both of its samples.
  return withStages({ ...grid, axes: grid.axes.map(asCubic) }, 1, stages);
}
