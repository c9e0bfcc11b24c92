// An arena on shared memory, with workers that take tickets from it. templates/worker.ts.hbs is their side.
import { CONTROL, TICKET } from '../../generated/layout.js';
import { binary as core } from '../../generated/wasm/core.js';
import { MAX_OVERLAP } from '../run/task.js';
import { range } from '../shapes.js';
import { Arena, FRAME_BYTES, TABLE_LENGTH } from '../wasm/arena.js';
import { ArenaKeeper } from '../wasm/keeper.js';
import { compile } from '../wasm/modules.js';
import { startThread, type Thread } from './host.js';
import { threadCount } from './settings.js';

/** Enough that a worker finds its next chunk waiting while the caller is busy with one of its own. */
const LANES_PER_WORKER = 2;

export class Pool extends Arena {
  readonly control: Int32Array;
  /** The tickets of one call. */
  readonly lanes: number;
  private readonly workers: Thread[] = [];
  private readonly isGroupTaken: boolean[] = [];

  constructor(readonly threads: number) {
    const lanes = LANES_PER_WORKER * (threads - 1);
    const controlWords = CONTROL.tickets + TICKET.words * lanes * (MAX_OVERLAP + 1);
    super(true, 4 * controlWords);
    this.lanes = lanes;
    const { memory } = this.heap;
    const frames = range(threads - 1).map(() => this.heap.allocate(FRAME_BYTES).address);
    this.control = new Int32Array(memory.buffer, 0, controlWords);
    this.control[CONTROL.modules] = 1;
    try {
      for (const frame of frames) {
        const worker = startThread();
        this.workers.push(worker);
        worker.postMessage({ memory, tableLength: TABLE_LENGTH, controlWords, frame, module: compile(core, true) });
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The index in `control` of each ticket of one call. */
  takeTickets(): number[] {
    const free = this.isGroupTaken.indexOf(false);
    const group = free < 0 ? this.isGroupTaken.length : free;
    this.isGroupTaken[group] = true;
    Atomics.store(this.control, CONTROL.ticketsInUse, this.isGroupTaken.length * this.lanes);
    return range(this.lanes).map((lane) => CONTROL.tickets + TICKET.words * (group * this.lanes + lane));
  }

  returnTickets([first]: readonly number[]): void {
    this.isGroupTaken[(first - CONTROL.tickets) / TICKET.words / this.lanes] = false;
  }

  wake(workers: number): void {
    Atomics.add(this.control, CONTROL.posted, 1);
    Atomics.notify(this.control, CONTROL.posted, workers);
  }

  protected override instantiate(module: WebAssembly.Module): void {
    super.instantiate(module);
    for (const worker of this.workers) worker.postMessage({ module });
    Atomics.add(this.control, CONTROL.modules, 1);
    this.wake(Infinity);
  }

  protected override close(): void {
    // A worker that waits for a module sits in its event loop, where every host can end it.
    Atomics.add(this.control, CONTROL.modules, 1);
    this.wake(Infinity);
    for (const worker of this.workers.splice(0)) worker.terminate();
  }
}

export const sharedArenas = new ArenaKeeper(() => new Pool(threadCount(false)));
