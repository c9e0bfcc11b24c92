// `onGrid`: evaluates on the product of coordinate lists.

import { isFloats } from '../../core/arrays.js';
import { runWork } from '../../engines/choose.js';
import { isOutside } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import { columnReader } from '../../grid/placing.js';
import { viewList } from '../../input/arrays.js';
import { checkArgumentCount, coordinateName } from '../../input/coordinates.js';
import { fitted, readOut, store } from '../../input/results.js';
import { checkSize, product, rowMajorStrides } from '../../input/shapes.js';
import { asScalar } from '../../input/times.js';
import { locateAll } from '../../plan/locate.js';
import type { Query } from '../../plan/query.js';
import { isNonlinear } from '../../plan/steps.js';
import type { Pausable } from '../../plan/work.js';
import type { OutArray } from '../../types/public.js';
import { overwritesValues } from '../batch.js';
import { checkCoordinates } from '../checks.js';
import { type PointStream, pointWork } from '../chunks.js';
import { scatter, unpack } from './results.js';
import type { Resampling } from './tile.js';
import { tiledWork, tilingPays } from './tiling.js';

/** How many points that need a second look are gathered for one batch. */
const RETRY_POINTS = 2 ** 18;

/** Evaluates `count` points of the product one by one. `positionOf` gives each one's row-major position. */
function evaluatePoints(
  query: Query,
  lists: readonly Float64Array[],
  out: OutArray,
  count: number,
  positionOf: (point: number) => number,
): Pausable {
  const { channels } = query.grid;
  const strides = rowMajorStrides(lists.map(({ length }) => length));
  const stream: PointStream = {
    count,
    read: (axis, start, some) => {
      const list = lists[axis];
      const stride = strides[axis];
      const column = new Float64Array(some);
      for (let point = 0; point < some; point++) {
        column[point] = list[((positionOf(start + point) / stride) | 0) % list.length];
      }
      return column;
    },
    write: (_, part, start) => {
      const results = fitted(out, part);
      for (let point = 0; point * channels < results.length; point++) {
        const to = positionOf(start + point) * channels;
        for (let channel = 0; channel < channels; channel++) out[to + channel] = results[point * channels + channel];
      }
    },
  };
  return runWork(pointWork(query, stream, { mayBlock: true }));
}

/** Lowering the order and filling depend on the whole point, so they cannot be done axis by axis. */
function* retryMissing(query: Query, lists: readonly Float64Array[], out: OutArray): Pausable {
  const { channels } = query.grid;
  const positions = new Int32Array(Math.min(RETRY_POINTS, out.length));
  const retry = (count: number): Pausable => evaluatePoints(query, lists, out, count, (point) => positions[point]);
  let count = 0;
  for (let index = 0; index < out.length; index++) {
    if (!Number.isNaN(out[index])) continue;
    const position = Math.floor(index / channels);
    positions[count++] = position;
    // The point's other channels need no look.
    index = (position + 1) * channels - 1;
    if (count < positions.length) continue;
    yield* retry(count);
    count = 0;
  }
  if (count > 0) yield* retry(count);
}

/** Whether the NaNs that the tiles leave are only marks. */
const retries = ({ settings: { missing, outside } }: Grid): boolean =>
  missing === 'reduce' || (typeof outside === 'number' && !Number.isNaN(outside));

function* resample(query: Query, lists: readonly Float64Array[], out: OutArray): Pausable {
  const { axes, channels, settings } = query.grid;
  const fills = typeof settings.outside === 'number';
  const inside = (list: Float64Array, axis: number): Float64Array =>
    list.map((coordinate, at) => (isOutside(axes[axis].record, list, at) ? Number.NaN : coordinate));
  const outStrides = rowMajorStrides([...lists.map(({ length }) => length), channels]);
  const resampling: Resampling = {
    grid: query.grid,
    weights: lists.map((list, axis) => ({
      taps: axes[axis].k + 1,
      length: list.length,
      locate: () => locateAll(query.grid, axis, query.derivatives[0][axis], fills ? inside(list, axis) : list),
    })),
    store: (segments, results) => {
      unpack(query, results);
      const box = { start: segments.map(({ start }) => start), shape: segments.map(({ outputs }) => outputs) };
      scatter(out, outStrides, box, fitted(out, results));
    },
  };
  if (isNonlinear(query.grid.dispatch) || !tilingPays(resampling))
    return yield* evaluatePoints(query, lists, out, out.length / channels, (point) => point);
  yield* runWork(tiledWork(resampling));
  if (retries(query.grid)) yield* retryMissing(query, lists, out);
}

export function* evaluateOnGrid(query: Query, args: readonly unknown[]): Pausable<OutArray> {
  const { grid } = query;
  const dimension = grid.axes.length;
  checkArgumentCount(args, dimension, 'out');
  const views = grid.axes.map((_, axis) => {
    const given = args[axis];
    return viewList(coordinateName(axis, dimension), asScalar(given) === undefined ? given : [given], 'a number, ');
  });
  const lengths = views.map(({ size }) => size);
  const length = checkSize('The result', grid.channels > 1 ? [...lengths, grid.channels] : lengths);
  const out = args[dimension] === undefined ? undefined : readOut(args[dimension], product(lengths), grid.channels);
  const lists = views.map((view, axis) => new Float64Array(columnReader(view, grid.axes[axis])(0, view.size)));
  yield* checkCoordinates(grid, views, lengths);

  if (length === 0) return out ?? new Float64Array(0);
  // An integer array cannot hold the marks.
  if (out && !overwritesValues(grid, out) && (isFloats(out) || !retries(grid))) {
    yield* resample(query, lists, out);
    return out;
  }
  const results = new Float64Array(length);
  yield* resample(query, lists, results);
  if (out) store(out, results, 0);
  return out ?? results;
}
