// The two WebAssembly memories of a process: one for serial calls, and one for threads.
import { checkRoomForMemory } from './host/address-space.js';
import { startBackgroundTimer } from './host/event-loop.js';
import { threadCount } from './threads/count.js';
import { Pool } from './threads/pool.js';
import { Arena } from './wasm/arena.js';
import { ArenaKeeper } from './wasm/keeper.js';

export const sharedArenas: ArenaKeeper<Pool> = new ArenaKeeper(() => {
  checkRoomForMemory(1);
  return new Pool(threadCount());
});

export const plainArenas = new ArenaKeeper(() => {
  checkRoomForMemory(sharedArenas.current?.workers.length ?? 0);
  return new Arena('plain');
});

let isDismissalDue = false;

/** Ends a pool that has more workers than are wanted, once the event loop has turned. */
export function dismissSpareWorkers(): void {
  if (isDismissalDue || !sharedArenas.current) return;
  isDismissalDue = startBackgroundTimer(() => {
    isDismissalDue = false;
    const pool = sharedArenas.current;
    if (pool && pool.workers.length >= threadCount()) pool.retire();
  }, 0);
}
