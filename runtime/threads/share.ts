// Shares a job's chunks between the workers and the calling thread. The caller never depends on a worker: it
// takes back a chunk that is not started, has failed or is overdue.
import { CONTROL, TICKET, TICKET_STATE } from '../../generated/layout.js';
import type { Task } from '../run/task.js';
import type { Chunk } from '../run/work.js';
import type { Job, Slot } from '../wasm/job.js';
import type { Pool } from './pool.js';

/** A chunk is sized for under a millisecond, or 50 if sorted. A worker that holds one for this long is given up for dead. */
const OVERDUE_MILLISECONDS = 500;

/** An asynchronous caller leaves the arithmetic to the workers while they have shown life this recently. */
const ALIVE_MILLISECONDS = 20;

type WaitAsync = (array: Int32Array, index: number, value: number, timeout: number) => { value: unknown };

/** One ticket, with the slot that its chunks lie in. */
class Lane {
  chunk: Chunk | undefined;
  isLost = false;
  private takenBy = Infinity;

  constructor(
    private readonly job: Job<Pool>,
    private readonly slot: Slot,
    private readonly ticket: number,
  ) {}

  post(chunk: Chunk): void {
    const { job, slot, ticket } = this;
    const { control } = job.arena;
    job.load(slot, chunk);
    control[ticket + TICKET.grid] = job.grid;
    control[ticket + TICKET.program] = slot.program;
    control[ticket + TICKET.io] = slot.io;
    control[ticket + TICKET.count] = chunk.count;
    control[ticket + TICKET.pitch] = chunk.pitch;
    this.chunk = chunk;
    this.takenBy = Infinity;
    Atomics.store(control, ticket, TICKET_STATE.ready);
    job.arena.wake(1);
  }

  /** Stores the chunk's results if a worker has finished them. */
  collect(): boolean {
    const chunk = this.take(TICKET_STATE.done);
    chunk?.store(this.job.io(this.slot));
    return chunk !== undefined;
  }

  /** The chunk, unless a worker has its results or is still expected to. */
  takeBack(): Chunk | undefined {
    return this.take(TICKET_STATE.ready) ?? this.take(TICKET_STATE.failed) ?? this.takeOverdue();
  }

  cancel(): void {
    this.takeBack() ?? this.take(TICKET_STATE.done);
  }

  private take(state: number): Chunk | undefined {
    const { chunk, job, ticket } = this;
    if (!chunk || Atomics.compareExchange(job.arena.control, ticket, state, TICKET_STATE.idle) !== state)
      return undefined;
    this.chunk = undefined;
    return chunk;
  }

  /** The worker may yet wake and write to the slot, so no later call uses this pool. */
  private takeOverdue(): Chunk | undefined {
    const { chunk } = this;
    this.takenBy = Math.min(this.takenBy, performance.now());
    if (!chunk || performance.now() < this.takenBy + OVERDUE_MILLISECONDS) return undefined;
    this.job.arena.retire();
    this.isLost = true;
    this.chunk = undefined;
    return chunk;
  }
}

/** Waits a short while for any worker to finish a chunk after the `seen` first. */
function awaitWorkers({ control }: Pool, seen: number, mayBlock: boolean): Promise<unknown> | undefined {
  if (mayBlock) return void Atomics.wait(control, CONTROL.finished, seen, ALIVE_MILLISECONDS);
  const { waitAsync } = Atomics as { waitAsync?: WaitAsync };
  // The timer also keeps the process alive, which neither the wait nor the workers do.
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, waitAsync ? ALIVE_MILLISECONDS : 0);
    if (!waitAsync) return;
    const woken = waitAsync(control, CONTROL.finished, seen, ALIVE_MILLISECONDS).value;
    Promise.resolve(woken).then(() => resolve(clearTimeout(timer)));
  });
}

export function* runOnThreads(job: Job<Pool>, mayBlock: boolean): Task {
  const pool = job.arena;
  const tickets = pool.takeTickets();
  const lanes = job.lanes.map((slot, index) => new Lane(job, slot, tickets[index]));
  const finished = (): number => Atomics.load(pool.control, CONTROL.finished);
  const nextChunk = (): Chunk | undefined => job.split.chunks.next().value;
  const takeBack = (): Chunk | undefined =>
    lanes.reduceRight<Chunk | undefined>((found, lane) => found ?? lane.takeBack(), undefined);
  let [seen, aliveUntil] = [finished(), 0];
  try {
    for (;;) {
      if (seen !== finished()) [seen, aliveUntil] = [finished(), performance.now() + ALIVE_MILLISECONDS];
      for (const lane of lanes) {
        if (lane.collect()) yield;
        const chunk = lane.chunk || lane.isLost ? undefined : nextChunk();
        if (chunk) lane.post(chunk);
      }
      const isIdle = lanes.every((lane) => !lane.chunk);
      const own = mayBlock || isIdle || performance.now() > aliveUntil ? (nextChunk() ?? takeBack()) : undefined;
      if (own) job.runHere(own);
      else if (isIdle) return;
      yield own ? undefined : awaitWorkers(pool, seen, mayBlock);
    }
  } finally {
    // After an abort or an error, the slots are not free until the workers have left them.
    for (;;) {
      seen = finished();
      for (const lane of lanes) lane.cancel();
      if (lanes.every((lane) => !lane.chunk)) break;
      yield awaitWorkers(pool, seen, mayBlock);
    }
    if (!lanes.some((lane) => lane.isLost)) pool.returnTickets(tickets);
  }
}
