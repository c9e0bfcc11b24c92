// Runs chunks whose coordinates come from an extra's own generated steps.
import { runWork } from '../engines/choose.js';
import { runArraySteps } from '../engines/javascript.js';
import { type StencilLimits, stencilLimits } from '../engines/wasm/stencil-limits.js';
import type { Extent } from '../grid/range.js';
import { pointCost } from '../plan/cost.js';
import type { Plan, Step, Window } from '../plan/plan.js';
import type { Query } from '../plan/query.js';
import { emptyExtents, windowAround } from '../plan/window.js';
import type { Capacity, Chunk, Chunking, Pausable } from '../plan/work.js';

/**
 * What chunks of one kind have in common. Their `io` starts with a column for each coordinate, and then one for each
 * channel, in which the results lie interleaved. The rest of it is the extra's own.
 */
export interface ChunkRecipe {
  /** The length of a column. It must be even. */
  readonly pitch: number;
  readonly ioLength: number;
  readonly before: readonly Step[];
  /** Where the points lie, if the runtime is to evaluate them between the extra's steps. */
  readonly evaluation: 'inside' | 'anywhere' | undefined;
  readonly after: readonly Step[];
}

export interface OwnChunk extends Pick<Chunk, 'count' | 'store'> {
  readonly recipe: ChunkRecipe;
  load(io: Float64Array): void;
}

/** The engine that was chosen for some chunks. */
export interface ChunkEngine {
  readonly isSimd: boolean;
  stencilLimits(axis: number, extent: Extent): StencilLimits | undefined;
}

export interface OwnChunks {
  readonly points: number;
  readonly mayBlock: boolean;
  /** For each chunk, the limits of its coordinates on each axis. It is asked only if a window may pay. */
  extents(): Iterable<readonly Extent[]>;
  chunksFor(engine: ChunkEngine): readonly OwnChunk[];
}

/** The driver takes no pass without steps. */
function passOf(steps: readonly Step[]): Plan {
  return steps.length > 0 ? [{ kind: 'arrays', steps }] : [];
}

function chunkingOf(query: Query, { language, window }: Capacity, own: readonly OwnChunk[]): Chunking {
  const evaluations: Partial<Record<'inside' | 'anywhere', Plan>> = {};
  const planOf = ({ before, evaluation, after }: ChunkRecipe): Plan => {
    if (!evaluation) return [...passOf(before), ...passOf(after)];
    evaluations[evaluation] ??= query.plan({ language, window, isInside: evaluation === 'inside' }).plan;
    return [...passOf(before), ...evaluations[evaluation], ...passOf(after)];
  };
  const plans = new Map<ChunkRecipe, Plan>();
  const chunks = own.map(({ recipe, count, load, store }): Chunk => {
    const plan = plans.get(recipe) ?? planOf(recipe);
    plans.set(recipe, plan);
    return { plan, count, pitch: recipe.pitch, load: (io) => load(io()), store };
  });
  const ioLength = own.reduce((most, { recipe }) => Math.max(most, recipe.ioLength), 0);
  const everyPass = new Set([...plans.values()].flat());
  return { chunks: chunks.values(), ioLength, longestPlan: [...everyPass] };
}

/** Runs the chunks on the engine that suits them, with just the window of the grid that they touch. */
export function runOwnChunks(query: Query, { points, mayBlock, extents, chunksFor }: OwnChunks): Pausable {
  const { grid } = query;
  function* findWindow(): Pausable<Window | undefined> {
    yield;
    const all = emptyExtents(grid);
    for (const ofChunk of extents()) {
      for (const [axis, { low, high }] of ofChunk.entries()) {
        all[axis].low = Math.min(all[axis].low, low);
        all[axis].high = Math.max(all[axis].high, high);
      }
    }
    return windowAround(grid, all);
  }
  const split = (capacity: Capacity): Chunking => {
    const chunks = chunksFor({
      isSimd: capacity.language === 'simd',
      stencilLimits: (axis, extent) => stencilLimits(grid.axes[axis], capacity.window?.[axis], extent),
    });
    return chunkingOf(query, capacity, chunks);
  };
  const reading = { valueType: query.simdValueType(), findWindow };
  return runWork({ grid, points, nanoseconds: points * pointCost(grid, 1), reading, mayBlock, split });
}

/** Runs steps at once in JavaScript, for `count` points with the query's channels. */
export function runSteps({ grid }: Query, steps: readonly Step[], io: Float64Array, count: number): void {
  runArraySteps(steps, grid.record, { io, count, pitch: count });
}
