// An arena on shared memory, with workers that take tickets from it. templates/worker.ts.hbs is their side.
import { CONTROL, TABLE_LENGTH, TICKET } from '../../../generated/layout.js';
import { binary as base } from '../../../generated/wasm/base.js';
import { roomForWorkers } from '../host/address-space.js';
import { startThread, type Thread } from '../host/threads.js';
import { Arena, FRAME_BYTES } from '../wasm/arena.js';
import { compile } from '../wasm/modules.js';
import { MAX_THREADS } from './count.js';

/** Enough that a worker finds its next chunk waiting while the caller is busy with one of its own. */
export const TICKETS_PER_WORKER = 2;

/** For several calls at once on the most threads. A call that finds too few makes do with fewer. */
const TICKETS = 4 * TICKETS_PER_WORKER * MAX_THREADS;
const CONTROL_WORDS = CONTROL.tickets + TICKET.words * TICKETS;

export class Pool extends Arena {
  readonly control: Int32Array;
  readonly workers: Thread[] = [];
  /** Falls when the host refuses a worker. */
  private mostWorkers = Infinity;
  private readonly modules = [compile(base, 'shared')];
  private readonly takenTickets = new Set<number>();

  constructor(threads: number) {
    super('shared', 4 * CONTROL_WORDS);
    this.control = new Int32Array(this.heap.memory.buffer, 0, CONTROL_WORDS);
    this.control[CONTROL.modules] = 1;
    if (this.staff(threads) === 1) throw new Error('No worker can start.');
  }

  /** A worker that has been idle for some seconds ends itself. The next call then starts a new pool. */
  override takesCalls(): boolean {
    if (Atomics.load(this.control, CONTROL.endedWorkers) > 0) this.retire();
    return super.takesCalls();
  }

  /**
   * Sets up to `threads` to work, with the caller, and says how many. Workers beyond that sleep: ending them frees
   * nothing until the event loop turns, so a script that keeps changing the number would pile them up.
   */
  staff(threads: number): number {
    const { workers, control } = this;
    const lacking = Math.min(threads - 1, this.mostWorkers) - workers.length;
    if (lacking > 0) this.hire(lacking);
    const active = Math.min(threads - 1, workers.length);
    if (Atomics.exchange(control, CONTROL.activeWorkers, active) !== active) this.wakeAll();
    return active + 1;
  }

  /** The index in `control` of up to `count` free tickets. */
  takeTickets(count: number): number[] {
    const ticketPlaces: number[] = [];
    for (let index = 0; index < TICKETS; index++) {
      if (ticketPlaces.length === count) break;
      const ticketAt = CONTROL.tickets + TICKET.words * index;
      if (this.takenTickets.has(ticketAt)) continue;
      this.takenTickets.add(ticketAt);
      ticketPlaces.push(ticketAt);
      if (index >= this.control[CONTROL.ticketsInUse]) Atomics.store(this.control, CONTROL.ticketsInUse, index + 1);
    }
    return ticketPlaces;
  }

  returnTicket(ticketAt: number): void {
    this.takenTickets.delete(ticketAt);
  }

  wake(word: number, workers: number): void {
    Atomics.add(this.control, word, 1);
    Atomics.notify(this.control, word, workers);
  }

  protected override instantiate(module: WebAssembly.Module): void {
    super.instantiate(module);
    this.modules.push(module);
    for (const worker of this.workers) worker.postMessage({ module });
    Atomics.add(this.control, CONTROL.modules, 1);
    this.wakeAll();
  }

  protected override close(): void {
    // A worker that waits for a module sits in its event loop, where every host can end it.
    Atomics.add(this.control, CONTROL.modules, 1);
    this.wakeAll();
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private wakeAll(): void {
    for (const word of [CONTROL.posted, CONTROL.roused]) this.wake(word, Infinity);
  }

  private hire(count: number): void {
    const { workers, heap } = this;
    const wanted = workers.length + count;
    try {
      for (let left = Math.min(count, roomForWorkers(workers.length)); left > 0; left--) {
        const frame = heap.allocate(FRAME_BYTES).address;
        const setUp = { memory: heap.memory, tableLength: TABLE_LENGTH, controlWords: CONTROL_WORDS, frame };
        const worker = startThread();
        const rank = workers.push(worker);
        for (const [index, module] of this.modules.entries()) {
          worker.postMessage(index === 0 ? { ...setUp, rank, module } : { module });
        }
      }
    } catch {
      // The call goes on with the workers that there are.
    }
    if (workers.length < wanted) this.mostWorkers = workers.length;
  }
}
