// Evaluates the patches. Each is one chunk, whose plan starts by working out its coordinates.
import {
  type Capacity,
  type Chunk,
  type Chunking,
  type Extent,
  type Pausable,
  product,
  type Query,
  runOwnChunks,
  type Work,
} from '../../runtime/for-extras.js';
import type { Canvas } from './canvas.js';
import type { Patch } from './patch.js';
import { PatchPlanner } from './patch-plans.js';

export function runPatches(
  query: Query,
  patches: readonly Patch[],
  canvas: Canvas,
  { mayBlock }: Pick<Work, 'mayBlock'>,
): Pausable {
  const points = patches.reduce((total, { box }) => total + product(box.shape), 0);

  const split = (capacity: Capacity): Chunking => {
    const planner = new PatchPlanner(query, canvas, capacity);
    const planned = patches.map((patch) => planner.plan(patch));
    function* chunks(): Generator<Chunk> {
      for (const [index, { plan, pitch, load, store }] of planned.entries()) {
        yield { plan, count: product(patches[index].box.shape), pitch, load: (io) => load(io()), store };
      }
    }
    const ioLength = planned.reduce((most, each) => Math.max(most, each.ioLength), 0);
    return { chunks: chunks(), ioLength, longestPlan: planner.coveringPlan() };
  };

  const extents = (): Extent[][] => patches.map(({ rules }) => rules.map(({ extent }) => extent));
  return runOwnChunks(query, { points, mayBlock, split, extents });
}
