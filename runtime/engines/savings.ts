// Decides when a snapshot that meets only small calls gets its copy in WebAssembly memory. This is the ski rental
// problem: the calls stay in JavaScript until that has cost as much as the copy would.
import type { GridCopy } from './wasm/grid-copy.js';
import { type Heap, tick } from './wasm/heap.js';

/** How many times over a snapshot must have paid for its copy before it takes the place of another. */
const EVICTION_PRICE = 4;

/** The time that a copy would have saved a snapshot, and since when. */
interface Account {
  saved: number;
  readonly since: number;
}

/** One for each snapshot that is not in WebAssembly memory. */
const accounts = new WeakMap<GridCopy, Account>();

/**
 * If memory is full, the copy may push out only those that have not been used since this snapshot started to count.
 * Otherwise grids that are used one after another would push each other out, and be copied again and again.
 */
function hasRoom(heap: Heap | undefined, copy: GridCopy, { saved, since }: Account, price: number): boolean {
  const mayEvict = saved > EVICTION_PRICE * price;
  return heap?.canKeep(copy.bytes, mayEvict ? since : 0) ?? true;
}

/**
 * Adds one call's saving to the snapshot's account. If that now covers the price of the copy and there is room, it
 * closes the account and marks the copy as one to keep. Both amounts are in nanoseconds.
 */
export function saveTowardsCopy(copy: GridCopy, saving: number, price: number, heap?: Heap): 'bought' | 'saving' {
  const account = accounts.get(copy) ?? { saved: 0, since: tick() };
  account.saved += saving;
  if (account.saved > price && hasRoom(heap, copy, account, price)) {
    accounts.delete(copy);
    copy.isWantedAgain = true;
    return 'bought';
  }
  // With enough to evict and still no room, the other copies are in use. So the count starts again.
  if (account.saved > EVICTION_PRICE * price) accounts.delete(copy);
  else accounts.set(copy, account);
  return 'saving';
}
