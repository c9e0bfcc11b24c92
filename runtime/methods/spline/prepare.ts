// Makes a grid of B-spline coefficients from one of values.
import { KERNELS, LOCATE, MEAN_WEIGHTS, WEIGH_EVEN, WEIGH_UNEVEN } from '../../../generated/dispatch/spline.js';
import { PARABOLA } from '../../grid/axis.js';
import { createGrid, type Grid } from '../../grid/grid.js';
import { NO_MARKERS, replaceNoData } from '../../input/no-data.js';
import { checkSize } from '../../input/shapes.js';
import type { MethodTraits } from '../../types/generated.js';
import { withStages } from '../stages.js';
import { coefficientAxis, shiftOf } from './axes.js';
import { checkFit, largestSize } from './check-fit.js';
import { checkEnds, type Ends, placeConditions, takesEnds } from './ends.js';
import { resampleParabola } from './parabola.js';
import { solveAlong } from './solve.js';

const ADVICE = "A spline takes in every value at once. For data with holes, use smooth with missing: 'reduce'.";

function refuseHole({ axes, record: gridRecord, settings }: Grid, at: number): never {
  let rest = at;
  const indices = axes.map(({ record: { stride }, skipped = 0 }) => {
    const node = Math.floor(rest / stride);
    rest -= node * stride;
    return node + skipped;
  });
  const place = `node [${indices.join(', ')}]${settings.channels ? `, channel ${rest}` : ''}`;
  throw new RangeError(
    `spline cannot fit values with a hole, and the first is at ${place}: ${gridRecord.values[at]}. ${ADVICE}`,
  );
}

function copyRun(source: Grid, from: number, coefficients: Float64Array, to: number, length: number): void {
  const run = coefficients.subarray(to, to + length);
  run.set(source.record.values.subarray(from, from + length));
  replaceNoData(run, source.record, 0, length);
  const hole = findHole(run);
  if (hole >= 0) refuseHole(source, from + hole);
}

function findHole(values: Float64Array): number {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return index;
  return -1;
}

/** Puts each value where the coefficient of its node will be. */
function copyValues(source: Grid, target: Grid, coefficients: Float64Array): void {
  const copyAxis = (axis: number, from: number, to: number): void => {
    const { record, rotation = 0 } = source.axes[axis];
    const { nodes, stride } = target.axes[axis].record;
    const isLast = axis === source.axes.length - 1;
    let stored = 0;
    while (stored < record.nodes) {
      const node = (stored + record.nodes - rotation) % record.nodes;
      const coefficient = (node + shiftOf(target.axes[axis])) % nodes;
      const start = from + stored * record.stride;
      const place = to + coefficient * stride;
      // Along the last axis, as many nodes go at once as are neighbours on both sides.
      const count = isLast ? Math.min(record.nodes - Math.max(stored, node), nodes - coefficient) : 1;
      if (isLast) copyRun(source, start, coefficients, place, count * stride);
      else copyAxis(axis + 1, start, place);
      stored += count;
    }
  };
  copyAxis(0, 0, 0);
}

export function prepareSpline(source: Grid, method: MethodTraits, ends?: Ends): Grid {
  const { settings, dispatch, channels } = source;
  if (settings.missing === 'reduce') throw new RangeError(`spline cannot have missing: 'reduce'. ${ADVICE}`);
  if (ends) checkEnds(source, ends);
  const endsByAxis = source.axes.map((axis) => (takesEnds(axis) ? ends : undefined));
  const axes = source.axes.map((axis, index) =>
    coefficientAxis(axis, { hasConditions: endsByAxis[index] !== undefined }),
  );
  const shape = axes.map(({ record }) => record.nodes);
  const samples = new Float64Array(checkSize("The spline's coefficients", [...shape, channels]));
  const plain = createGrid({
    axes,
    shape,
    settings,
    dispatch,
    stored: { values: samples, isLive: false, markers: NO_MARKERS },
  });
  const grid = withStages(plain, 3, {
    method,
    locate: LOCATE,
    weighEven: WEIGH_EVEN,
    weighUneven: WEIGH_UNEVEN,
    meanWeights: MEAN_WEIGHTS,
    kernels: KERNELS,
  });
  copyValues(source, grid, samples);
  for (const [index, own] of endsByAxis.entries()) if (own) placeConditions(grid, samples, index, own);
  // The fit on even axes is always well conditioned.
  const mayLoseNodes = axes.some(({ isEven, k }) => !isEven && k >= 3);
  const largestValue = mayLoseNodes ? largestSize(samples) : 0;
  for (const [index, { k, record }] of source.axes.entries()) {
    if (k === PARABOLA) resampleParabola(source, grid, index);
    const equations = endsByAxis[index] ? shape[index] : record.nodes;
    if (k >= PARABOLA) solveAlong(grid, samples, index, k === PARABOLA ? 4 : equations, endsByAxis[index]);
  }
  if (mayLoseNodes) checkFit(source, grid, largestValue);
  return grid;
}
