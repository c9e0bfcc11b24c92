// Cuts a list of points into chunks.
import { SPARE_DOUBLES } from '../engines/javascript.js';
import { resultsIn } from '../input/results.js';
import { pointCost } from '../plan/cost.js';
import type { PointPlan } from '../plan/plan.js';
import type { Narrowing, Query } from '../plan/query.js';
import { sortedColumns } from '../plan/sorted.js';
import { shareOf } from '../plan/window.js';
import type { Capacity, Chunk, Chunking, Reading, Work } from '../plan/work.js';
import type { OutArray } from '../types/public.js';
import { scanForWindow } from './scan.js';
import { chooseSort, type PointSource } from './sorting.js';

/** Where a batch's coordinates come from, and where its results go. */
export interface PointStream extends PointSource {
  /** `results` holds one output for the points from `start` on, with the channels interleaved. */
  write(output: number, results: OutArray, start: number): void;
  /** How `write` would like its results. They may come as doubles all the same. */
  readonly narrowing?: Narrowing | undefined;
}

/** The doubles of a chunk: within the second-level cache, and enough that starting a chunk costs little. */
export const CHUNK_DOUBLES = 2 ** 16;

/** Short enough for an asynchronous call to pause in time, and for the threads to finish together. */
export const CHUNK_NANOSECONDS = 500_000;
const CHUNKS_PER_THREAD = 6;

/** A sorted chunk gains from being large, so it may take longer and is shared out more coarsely. */
const SORTED = { nanoseconds: { blocking: 50e6, sliced: 2e6 }, chunksPerThread: 2 } as const;

/** The memory for sorting. Beside a huge copy of the grid, it may be this large a share of that, up to a limit. */
const SORT_MEMORY = {
  leastBytes: 40 * 2 ** 20,
  shareOfCopy: { alone: 0.5, withWorkers: 0.35 },
  mostBytes: 2 ** 27,
} as const;

function sortedDoubles(copiedBytes: number, threads: number): number {
  const { leastBytes, shareOfCopy, mostBytes } = SORT_MEMORY;
  const share = threads > 1 ? shareOfCopy.withWorkers : shareOfCopy.alone;
  return Math.min(Math.max(share * copiedBytes, leastBytes), mostBytes) / 8;
}

/** JavaScript gains less from sorting, so it takes memory as if it had this many chunks at once. */
const JAVASCRIPT_SORT_SLOTS = 6;

function* chunksOf(query: Query, layout: PointPlan, stream: PointStream, pitch: number): Generator<Chunk> {
  const { axes, channels } = query.grid;
  const { plan, firstCoordinate, firstResult, resultType } = layout;
  for (let start = 0; start < stream.count; start += pitch) {
    const count = Math.min(pitch, stream.count - start);
    const load = (view: () => Float64Array): void => {
      const columns = axes.map((_, axis) => stream.read(axis, start, count));
      const io = view();
      for (const [axis, column] of columns.entries()) io.set(column, (firstCoordinate + axis) * pitch);
    };
    const store = (io: Float64Array): void => {
      for (let output = 0; output < query.derivatives.length; output++) {
        const at = (firstResult + output * channels) * pitch;
        stream.write(output, resultsIn(io, at, count * channels, resultType), start);
      }
    };
    yield { plan, count, pitch, load, store };
  }
}

export function pointWork(query: Query, stream: PointStream, { mayBlock }: Pick<Work, 'mayBlock'>): Work {
  const { grid } = query;
  const points = stream.count;
  const cost = pointCost(grid, query.derivatives.length);

  const split = ({ language, threads, slots, window }: Capacity): Chunking => {
    const isSimd = language === 'simd';
    const share = (chunksPerThread: number): number => (threads > 1 ? points / (threads * chunksPerThread) : points);
    const bytesRead = grid.values.byteLength * shareOf(grid, window);
    const columns = sortedColumns(grid.axes.length, query.columns).end * (isSimd ? slots : JAVASCRIPT_SORT_SLOTS);
    const mostPoints = Math.min(
      share(SORTED.chunksPerThread),
      sortedDoubles(isSimd ? bytesRead : 0, threads) / columns,
      SORTED.nanoseconds[mayBlock ? 'blocking' : 'sliced'] / cost,
    );
    const sort = chooseSort(grid, stream, { language, bytesRead, mostPoints });
    const fitting = 2 * Math.floor((isSimd ? CHUNK_DOUBLES : SPARE_DOUBLES) / query.columns / 2);
    const most = sort?.points ?? Math.min(share(CHUNKS_PER_THREAD), fitting, CHUNK_NANOSECONDS / cost);
    // Equal chunks, as many for each thread.
    const count = threads * Math.ceil(points / Math.max(1, most) / threads);
    const pitch = 2 * Math.max(1, Math.ceil(points / Math.max(1, count) / 2));
    const layout = query.plan({ language, sorting: sort?.sorting, window, narrowing: stream.narrowing });
    const chunks = chunksOf(query, layout, stream, pitch);
    return { chunks, ioLength: pitch * layout.columns, longestPlan: layout.plan };
  };
  const reading: Reading = {
    valueType: query.simdValueType(),
    findWindow: (nanoseconds) => scanForWindow(grid, stream, nanoseconds),
  };
  return { grid, points, nanoseconds: points * cost, reading, mayBlock, split };
}
