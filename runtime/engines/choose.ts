// Chooses the engine for one call, from JavaScript, SIMD and threads, and runs the call there.
import { checkAttached, type Grid } from '../grid/grid.js';
import { hasMarkers } from '../input/no-data.js';
import {
  COPY_PER_BYTE,
  JAVASCRIPT_SLOWDOWN,
  REPLACE_NO_DATA_PER_VALUE,
  SHARING_PER_BYTE,
  SIMD_START,
  THREADS_START,
  UNCACHED,
} from '../plan/cost.js';
import type { Pausable, Reading, Work } from '../plan/work.js';
import { plainArenas, sharedArenas } from './arenas.js';
import { canBlock } from './host/threads.js';
import { runInJavaScript } from './javascript.js';
import { queued } from './queue.js';
import { saveTowardsCopy } from './savings.js';
import { chosen, threadCount } from './threads/count.js';
import { type Pool, TICKETS_PER_WORKER } from './threads/pool.js';
import { runOnThreads } from './threads/share.js';
import type { Arena } from './wasm/arena.js';
import { GridCopy } from './wasm/grid-copy.js';
import type { ArenaKeeper } from './wasm/keeper.js';
import { Lease, runOnCaller } from './wasm/lease.js';

/** Short periodic axes can make a copy with its halos far larger than the grid. */
const HALO_ALLOWANCE = { share: 1 / 4, values: 2 ** 20 } as const;

/** A grid of fewer bytes is copied whole, as looking for the part that is needed would take about as long. */
const LEAST_WINDOWED_BYTES = 2 ** 20;

/** An asynchronous call shorter than this does not queue behind long ones. */
const SHORT_NANOSECONDS = 1e6;

function costOfWriting(copy: GridCopy): number {
  const replacing = hasMarkers(copy.grid.markers) ? REPLACE_NO_DATA_PER_VALUE * copy.length : 0;
  return COPY_PER_BYTE * copy.bytes + replacing;
}

function copyCost(copy: GridCopy | undefined, arenas: ArenaKeeper): number {
  return !copy || arenas.current?.residentOf(copy) ? 0 : costOfWriting(copy);
}

/** A copy of just the window that the points touch, if there is one and the whole grid is not there already. */
function* findWindowCopy(whole: GridCopy, { findWindow }: Reading): Pausable<GridCopy | undefined> {
  const isResident = plainArenas.current?.residentOf(whole) ?? sharedArenas.current?.residentOf(whole);
  if (whole.bytes < LEAST_WINDOWED_BYTES || isResident) return undefined;
  const window = yield* findWindow(costOfWriting(whole) / 2);
  return window && new GridCopy(whole.grid, whole.valueType, window);
}

/** What SIMD code saves on points that take it this long and read this many bytes, apart from starting and copying. */
function savingOf(nanoseconds: number, points: number, bytesRead: number): number {
  const misses = bytesRead > UNCACHED.bytes ? UNCACHED.saving * points : 0;
  return (JAVASCRIPT_SLOWDOWN - 1) * nanoseconds + misses;
}

/** What SIMD code would save the call, apart from copying the grid. */
function simdSaving(work: Work, copy: GridCopy | undefined): number {
  const mostValues = work.grid.size * (1 + HALO_ALLOWANCE.share) + HALO_ALLOWANCE.values;
  if (copy && copy.length > mostValues) return 0;
  return savingOf(work.nanoseconds, work.points, copy?.bytes ?? 0) - SIMD_START;
}

/** Up to this many points of the given cost, a call is sure to run in JavaScript. */
export function mostForJavaScript({ settings, isLive, values }: Grid, nanoseconds: number): number {
  if (settings.backend !== 'auto') return settings.backend === 'js' ? Infinity : -1;
  const copying = isLive ? COPY_PER_BYTE * values.byteLength : 0;
  return (SIMD_START + copying) / savingOf(nanoseconds, 1, values.byteLength);
}

function wantsThreads(
  { grid, points, nanoseconds, mayBlock, keepsSequence }: Work,
  copy: GridCopy | undefined,
): boolean {
  const cutoff = chosen.cutoffs.get(grid.axes.length);
  const isSmall = cutoff === undefined ? nanoseconds < THREADS_START : points <= cutoff;
  if (isSmall || keepsSequence) return false;
  const threads = threadCount();
  if (threads === 1 || (mayBlock && !canBlock())) return false;
  if (cutoff !== undefined || !mayBlock) return true;
  // A snapshot is copied in only once.
  const gridBytes = copy && !copy.canStay ? copy.bytes : 0;
  const sharing = SHARING_PER_BYTE * (gridBytes + 8 * points * (grid.axes.length + grid.channels));
  return nanoseconds * (1 - 1 / threads) > THREADS_START + sharing;
}

function leaseForThreads(pool: Pool, work: Work, copy: GridCopy | undefined): Lease<Pool> {
  const threads = pool.staff(threadCount());
  const slots = 1 + TICKETS_PER_WORKER * (threads - 1);
  return new Lease(pool, work.split({ language: 'simd', threads, slots, window: copy?.window }), copy, slots);
}

function leaseForCaller(arena: Arena, work: Work, copy: GridCopy | undefined): Lease {
  return new Lease(arena, work.split({ language: 'simd', threads: 1, slots: 1, window: copy?.window }), copy, 1);
}

/** Nothing has been written when a lease is refused, so JavaScript can take over. */
function* runInSimd(work: Work, copy: GridCopy | undefined): Pausable {
  const insists = work.grid.settings.backend === 'wasm';
  const lease = plainArenas.open((arena) => leaseForCaller(arena, work, copy), { insists });
  yield* lease ? lease.run(runOnCaller(lease)) : runInJavaScript(work);
}

function* runInPool(work: Work, copy: GridCopy | undefined): Pausable {
  const lease = sharedArenas.open((pool) => leaseForThreads(pool, work, copy));
  yield* lease ? lease.run(runOnThreads(lease, work)) : runInSimd(work, copy);
}

/** Starts the call on the engine that is likely to be quickest. */
function start(work: Work, whole: GridCopy | undefined, ofWindow: GridCopy | undefined): Pausable {
  const onThreads = wantsThreads(work, ofWindow ?? whole);
  const arenas: ArenaKeeper = onThreads ? sharedArenas : plainArenas;
  const heap = arenas.current?.heap;
  let copy = ofWindow ?? whole;
  let usesSimd = work.grid.settings.backend === 'wasm';
  if (ofWindow && whole?.canStay) {
    // A snapshot that keeps paying for windows is better off with a copy that stays.
    const outcome = saveTowardsCopy(whole, costOfWriting(ofWindow), costOfWriting(whole), heap);
    if (outcome === 'bought') {
      copy = whole;
      usesSimd = true;
    }
  }
  const saving = simdSaving(work, copy);
  const copying = copyCost(copy, arenas);
  usesSimd ||= saving > copying;
  if (!usesSimd && saving > 0 && copy?.canStay) usesSimd = saveTowardsCopy(copy, saving, copying, heap) === 'bought';
  if (!usesSimd) return runInJavaScript(work);
  const call = onThreads ? runInPool(work, copy) : runInSimd(work, copy);
  if (work.mayBlock) return call;
  const isShort = !onThreads && work.nanoseconds + copying < SHORT_NANOSECONDS;
  // Where WebAssembly cannot run, the call holds no copy and need not queue.
  return !isShort && (arenas.canOpen() || plainArenas.canOpen()) ? queued(call) : call;
}

export function* runWork(work: Work): Pausable {
  const { grid, reading } = work;
  checkAttached(grid);
  if (grid.settings.backend === 'js' || work.points === 0) return yield* runInJavaScript(work);
  const whole = reading && GridCopy.of(grid, reading.valueType);
  const ofWindow = whole && (yield* findWindowCopy(whole, reading));
  yield* start(work, whole, ofWindow);
}
