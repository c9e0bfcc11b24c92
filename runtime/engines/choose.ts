// Chooses between JavaScript, SIMD and threads for one call, and runs it there.
import { checkAttached, type Grid } from '../grid/grid.js';
import {
  COPY_PER_BYTE,
  JAVASCRIPT_SLOWDOWN,
  REPLACE_NO_DATA_PER_VALUE,
  SHARING_PER_BYTE,
  SIMD_START,
  THREADS_START,
  UNCACHED,
} from '../plan/cost.js';
import type { Pausable } from '../plan/task.js';
import type { Work } from '../plan/work.js';
import { plainArenas, sharedArenas } from './arenas.js';
import { runInJavaScript } from './javascript.js';
import { queued } from './queue.js';
import { chosen, threadCount } from './threads/count.js';
import { type Pool, TICKETS_PER_WORKER } from './threads/pool.js';
import { runOnThreads } from './threads/share.js';
import { copyLayout } from './wasm/grid-copy.js';
import { tick } from './wasm/heap.js';
import type { ArenaKeeper } from './wasm/keeper.js';
import { Lease, runOnCaller } from './wasm/lease.js';

/** Short periodic axes can make a copy with its halos far larger than the grid. */
const HALO_ALLOWANCE = { share: 1 / 4, bytes: 2 ** 23 } as const;

/** An asynchronous call shorter than this does not queue behind long ones. */
const SHORT_NANOSECONDS = 1e6;

/** How many times over a snapshot must have paid for its copy before it takes the place of another. */
const EVICTION_PRICE = 4;

/** What SIMD would have saved a snapshot that is not in WebAssembly memory, and since which tick. */
const forgone = new WeakMap<Grid, { saved: number; readonly since: number }>();

/** A snapshot never evicts one that was used while it saved up: grids that take turns would be copied for ever. */
function hasEarnedCopy(grid: Grid, saving: number, copying: number, arenas: ArenaKeeper): boolean {
  const account = forgone.get(grid) ?? { saved: 0, since: tick() };
  account.saved += saving;
  const mayEvict = account.saved > EVICTION_PRICE * copying;
  const fits = (): boolean =>
    arenas.current?.heap.canKeep(copyLayout(grid).bytes, mayEvict ? account.since : 0) ?? true;
  const isEarned = account.saved > copying && fits();
  if (isEarned || mayEvict) forgone.delete(grid);
  else forgone.set(grid, account);
  return isEarned;
}

function copyCost({ grid, readsGrid }: Work, arenas: ArenaKeeper): number {
  if (!readsGrid || arenas.current?.holds(grid)) return 0;
  const replacing = Number.isNaN(grid.record.noData) ? 0 : REPLACE_NO_DATA_PER_VALUE * grid.size;
  return COPY_PER_BYTE * copyLayout(grid).bytes + replacing;
}

/** What SIMD code saves on points that take it this long, apart from starting and copying. */
function savingOf({ record: gridRecord }: Grid, readsGrid: boolean, nanoseconds: number, points: number): number {
  const misses = readsGrid && gridRecord.values.byteLength > UNCACHED.bytes ? UNCACHED.saving * points : 0;
  return (JAVASCRIPT_SLOWDOWN - 1) * nanoseconds + misses;
}

function simdPays(work: Work, copying: number, arenas: ArenaKeeper): boolean {
  const { grid, readsGrid, nanoseconds, points } = work;
  const { byteLength } = grid.record.values;
  const saving = savingOf(grid, readsGrid, nanoseconds, points) - SIMD_START;
  if (saving <= 0 || !readsGrid) return saving > 0;
  if (copyLayout(grid).bytes > byteLength * (1 + HALO_ALLOWANCE.share) + HALO_ALLOWANCE.bytes) return false;
  return saving > copying || (!grid.isLive && hasEarnedCopy(grid, saving, copying, arenas));
}

/** Up to this many points of the given cost, a call is sure to run in JavaScript. */
export function mostForJavaScript(grid: Grid, nanoseconds: number): number {
  if (grid.settings.backend !== 'auto') return grid.settings.backend === 'js' ? Infinity : -1;
  const copying = grid.isLive ? COPY_PER_BYTE * grid.record.values.byteLength : 0;
  return (SIMD_START + copying) / savingOf(grid, true, nanoseconds, 1);
}

function wantsThreads({ grid, points, nanoseconds, readsGrid, mayBlock }: Work): boolean {
  const cutoff = chosen.cutoffs.get(grid.axes.length);
  if (cutoff === undefined ? nanoseconds < THREADS_START : points <= cutoff) return false;
  const threads = threadCount(mayBlock);
  if (threads === 1 || cutoff !== undefined || !mayBlock) return threads > 1;
  // A snapshot is copied in only once.
  const gridBytes = readsGrid && grid.isLive ? copyLayout(grid).bytes : 0;
  const sharing = SHARING_PER_BYTE * (gridBytes + 8 * points * (grid.axes.length + grid.channels));
  return nanoseconds * (1 - 1 / threads) > THREADS_START + sharing;
}

function leaseForThreads(pool: Pool, work: Work): Lease<Pool> {
  const threads = pool.staff(threadCount(false));
  return new Lease(pool, work, threads, TICKETS_PER_WORKER * (threads - 1));
}

/** Nothing has been written when a job cannot be opened, so the next route can take over. */
function* runInSimd(work: Work, onThreads: boolean): Pausable {
  const isForced = work.grid.settings.backend === 'wasm';
  const shared = onThreads ? sharedArenas.open((pool) => leaseForThreads(pool, work)) : undefined;
  if (shared) return yield* shared.run(runOnThreads(shared, work.mayBlock));
  const plain = plainArenas.open((arena) => new Lease(arena, work, 1, 0), isForced);
  yield* plain ? plain.run(runOnCaller(plain)) : runInJavaScript(work);
}

export function runWork(work: Work): Pausable {
  const { backend } = work.grid.settings;
  checkAttached(work.grid);
  if (backend === 'js' || work.points === 0) return runInJavaScript(work);
  const onThreads = !work.keepsSequence && wantsThreads(work);
  const arenas: ArenaKeeper = onThreads ? sharedArenas : plainArenas;
  const copying = copyCost(work, arenas);
  if (backend === 'auto' && !simdPays(work, copying, arenas)) return runInJavaScript(work);
  const pausable = runInSimd(work, onThreads);
  if (work.mayBlock || (!onThreads && work.nanoseconds + copying < SHORT_NANOSECONDS)) return pausable;
  // Where WebAssembly cannot run, the call holds no copy and need not queue.
  return arenas.open(Boolean) || plainArenas.open(Boolean) ? queued(pausable) : pausable;
}
