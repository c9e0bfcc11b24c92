// Makes an arena at first need, and drops it once it is much larger than the calls need.
import { now, startBackgroundTimer } from '../host/event-loop.js';
import type { Arena } from './arena.js';

const IDLE_MILLISECONDS = 1000;

/** An arena up to this size is always kept. */
const SMALL_BYTES = 2 ** 24;

/** Trying again at every call would be slow, and would fill a Content-Security-Policy's reports. */
const RETRY_MILLISECONDS = 60_000;

/** V8 starts a collection when this much memory outside its heap has been allocated. */
const PRESSURE_BYTES = 2 ** 26 + 2 ** 20;

/** An idle program allocates nothing, so nothing would collect a dropped memory. These pages are never touched. */
function promptCollection(): void {
  try {
    new ArrayBuffer(PRESSURE_BYTES);
  } catch {
    // A failed allocation has run the collector already.
  }
}

export class ArenaKeeper<Kind extends Arena = Arena> {
  private arena: Kind | undefined;
  private retryAt = 0;
  private isWatching = false;

  constructor(private readonly create: () => Kind) {}

  get current(): Kind | undefined {
    if (this.arena && !this.arena.takesCalls()) this.arena = undefined;
    return this.arena;
  }

  /** What `start` makes in the arena. If WebAssembly is missing, forbidden or full: nothing, or an error if `insists`. */
  open<Result>(start: (arena: Kind) => Result, { insists } = { insists: false }): Result | undefined {
    if (!this.current && !insists && now() < this.retryAt) return undefined;
    try {
      this.arena ??= this.create();
      return start(this.arena);
    } catch (cause) {
      if (!this.arena) this.retryAt = now() + RETRY_MILLISECONDS;
      if (!insists) return undefined;
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`backend: 'wasm' cannot run this call, where 'auto' would use JavaScript: ${reason}`, { cause });
    } finally {
      this.watch();
    }
  }

  canOpen(): boolean {
    return this.open((arena) => arena) !== undefined;
  }

  private watch(): void {
    if (this.isWatching || !this.current || this.current.heap.bytes <= SMALL_BYTES) return;
    this.isWatching = startBackgroundTimer(() => this.review(), IDLE_MILLISECONDS);
  }

  private review(): void {
    this.isWatching = false;
    const arena = this.current;
    if (arena && arena.heap.takePeak({ isInUse: arena.leases > 0 }) <= arena.heap.bytes / 2) {
      arena.retire();
      startBackgroundTimer(promptCollection, IDLE_MILLISECONDS / 4);
    }
    this.watch();
  }
}
