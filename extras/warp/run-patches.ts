// The work of evaluating patches. Each is one chunk, whose plan starts by working out its coordinates.
import {
  type Capacity,
  type Chunk,
  type Chunking,
  emptyExtents,
  type Grid,
  pointCost,
  product,
  type Query,
  resultsIn,
  type Work,
  windowAround,
} from '../../runtime/for-extras.js';
import type { Canvas } from './canvas.js';
import type { Patch } from './patch.js';
import { PatchPlanner } from './patch-plans.js';

function windowOf(grid: Grid, patches: readonly Patch[]): Capacity['window'] {
  const all = emptyExtents(grid);
  for (const { rules } of patches) {
    for (const [axis, { extent }] of rules.entries()) {
      all[axis].low = Math.min(all[axis].low, extent.low);
      all[axis].high = Math.max(all[axis].high, extent.high);
    }
  }
  return windowAround(grid, all);
}

export function patchWork(
  query: Query,
  patches: readonly Patch[],
  canvas: Canvas,
  { mayBlock }: Pick<Work, 'mayBlock'>,
): Work {
  const { grid } = query;
  const points = patches.reduce((total, { box }) => total + product(box.shape), 0);

  const split = (capacity: Capacity): Chunking => {
    const planner = new PatchPlanner(query, canvas, capacity);
    const planned = patches.map((patch) => planner.plan(patch));
    function* chunks(): Generator<Chunk> {
      for (const [index, { plan, pitch, resultsAt, resultType, load }] of planned.entries()) {
        const { box } = patches[index];
        const count = product(box.shape);
        yield {
          plan,
          count,
          pitch,
          load: (io) => load(io()),
          store: (io) => canvas.paint(box, resultsIn(io, resultsAt, count * grid.channels, resultType)),
        };
      }
    }
    const ioLength = planned.reduce((most, each) => Math.max(most, each.ioLength), 0);
    return { chunks: chunks(), ioLength, longestPlan: planner.coveringPlan() };
  };

  function* findWindow(): Generator<undefined, Capacity['window'], void> {
    yield;
    return windowOf(grid, patches);
  }
  const reading = { valueType: query.simdValueType(), findWindow };
  return { grid, points, nanoseconds: points * pointCost(grid, 1), reading, mayBlock, split };
}
