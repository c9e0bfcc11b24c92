// The work of evaluating patches. Each is one chunk, whose plan starts by working out its coordinates.
import {
  type Capacity,
  type Chunk,
  type Chunking,
  emptyExtents,
  type Grid,
  type Plan,
  pointCost,
  product,
  type Query,
  resultsIn,
  type Work,
  windowAround,
} from '../../runtime/for-extras.js';
import type { Canvas } from './canvas.js';
import type { Expansion, Patch } from './patch.js';

export function liesInside({ axes }: Grid, { extents }: Patch): boolean {
  return extents.every(({ low, high }, axis) => low >= axes[axis].record.least && high <= axes[axis].record.greatest);
}

export function liesOutside({ axes }: Grid, { extents }: Patch): boolean {
  return extents.some(({ low, high }, axis) => high < axes[axis].record.least || low > axes[axis].record.greatest);
}

function windowOf(grid: Grid, patches: readonly Patch[]): Capacity['window'] {
  const all = emptyExtents(grid);
  for (const { extents } of patches) {
    for (const [axis, { low, high }] of extents.entries()) {
      all[axis].low = Math.min(all[axis].low, low);
      all[axis].high = Math.max(all[axis].high, high);
    }
  }
  return windowAround(grid, all);
}

/** SIMD code takes two points at a time. */
const pitchOf = (shape: readonly number[]): number => 2 * Math.ceil(product(shape) / 2);

export function patchWork(
  query: Query,
  expansion: Expansion,
  patches: readonly Patch[],
  canvas: Canvas,
  { mayBlock }: Pick<Work, 'mayBlock'>,
): Work {
  const { grid, columns } = query;
  const points = patches.reduce((total, { box }) => total + product(box.shape), 0);
  const shapes = new Map(patches.map(({ box: { shape } }) => [shape.join(), shape]));

  const split = ({ language, window }: Capacity): Chunking => {
    const options = { language, window, narrowing: canvas.narrowing };
    const anywhere = query.plan(options);
    const inside = query.plan({ ...options, isInside: true });
    const plans = new Map<string, Plan>();
    const planFor = (shape: readonly number[], place: 'inside' | 'anywhere'): Plan => {
      const pitch = pitchOf(shape);
      const key = `${shape} ${place}`;
      const plan = plans.get(key) ?? [
        { kind: 'arrays', steps: expansion.stepsFor(shape, pitch, columns * pitch) },
        ...(place === 'inside' ? inside : anywhere).plan,
      ];
      plans.set(key, plan);
      return plan;
    };
    function* chunks(): Generator<Chunk> {
      for (const patch of patches) {
        const { box } = patch;
        const count = product(box.shape);
        const pitch = pitchOf(box.shape);
        const resultsAt = anywhere.firstResult * pitch;
        yield {
          plan: planFor(box.shape, liesInside(grid, patch) ? 'inside' : 'anywhere'),
          count,
          pitch,
          load: (io) => patch.load(io(), columns * pitch),
          store: (io) => canvas.paint(box, resultsIn(io, resultsAt, count * grid.channels, anywhere.resultType)),
        };
      }
    }
    const lengths = [...shapes.values()].map((shape) => columns * pitchOf(shape) + expansion.doublesFor(shape));
    return { chunks: chunks(), ioLength: Math.max(...lengths), longestPlan: planFor(patches[0].box.shape, 'anywhere') };
  };

  function* findWindow(): Generator<undefined, Capacity['window'], void> {
    yield;
    return windowOf(grid, patches);
  }
  const reading = { valueType: query.simdValueType(), findWindow };
  return { grid, points, nanoseconds: points * pointCost(grid, 1), reading, mayBlock, split };
}
