// Shares a job's chunks between the workers and the calling thread. The caller never depends on a worker: it
// takes back a chunk that is not started, has failed or is overdue.
import { CONTROL, TICKET, TICKET_STATE } from '../../../generated/layout.js';
import type { Pausable } from '../../plan/task.js';
import type { Chunk } from '../../plan/work.js';
import { keepAlive, now, yieldToEventLoop } from '../host/event-loop.js';
import type { Lease, Slot } from '../wasm/lease.js';
import type { Pool } from './pool.js';

/** A chunk is sized for under a millisecond, or 50 if sorted. A worker that holds one for this long is given up for dead. */
const OVERDUE_MILLISECONDS = 500;

/** An asynchronous caller leaves the arithmetic to the workers, unless it has waited this long for them in vain. */
const WAIT_MILLISECONDS = 20;

type WaitAsync = (array: Int32Array, index: number, value: number, timeout: number) => { value: unknown };

/** One ticket, with the slot that its chunks lie in. */
class Ticket {
  chunk: Chunk | undefined;
  isLost = false;
  private takenBy = Infinity;

  constructor(
    private readonly lease: Lease<Pool>,
    private readonly slot: Slot,
    readonly ticketAt: number,
  ) {}

  post(chunk: Chunk): void {
    const { lease, slot, ticketAt } = this;
    const { control } = lease.arena;
    lease.load(slot, chunk);
    control[ticketAt + TICKET.grid] = lease.recordAddress;
    control[ticketAt + TICKET.program] = slot.program;
    control[ticketAt + TICKET.io] = slot.io;
    control[ticketAt + TICKET.count] = chunk.count;
    control[ticketAt + TICKET.pitch] = chunk.pitch;
    this.chunk = chunk;
    this.takenBy = Infinity;
    Atomics.store(control, ticketAt, TICKET_STATE.ready);
    lease.arena.wake(CONTROL.posted, 1);
  }

  /** Stores the chunk's results if a worker has finished them. */
  collect(): boolean {
    const chunk = this.take(TICKET_STATE.done);
    chunk?.store(this.lease.io(this.slot));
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
    const { chunk, lease, ticketAt } = this;
    if (!chunk || Atomics.compareExchange(lease.arena.control, ticketAt, state, TICKET_STATE.idle) !== state)
      return undefined;
    this.chunk = undefined;
    return chunk;
  }

  /** The worker may yet wake and write to the slot, so no later call uses this pool. */
  private takeOverdue(): Chunk | undefined {
    const { chunk } = this;
    this.takenBy = Math.min(this.takenBy, now());
    if (!chunk || now() < this.takenBy + OVERDUE_MILLISECONDS) return undefined;
    this.lease.arena.retire();
    this.isLost = true;
    this.chunk = undefined;
    return chunk;
  }
}

const findWaitAsync = (): WaitAsync | undefined => (Atomics as { waitAsync?: WaitAsync }).waitAsync;

/** Waits a short while for any worker to finish a chunk after the `seen` first. */
function awaitWorkers({ control }: Pool, seen: number, mayBlock: boolean): Promise<unknown> | undefined {
  if (mayBlock) return void Atomics.wait(control, CONTROL.finished, seen, WAIT_MILLISECONDS);
  const waitAsync = findWaitAsync();
  if (!waitAsync) return yieldToEventLoop();
  const { value } = waitAsync(control, CONTROL.finished, seen, WAIT_MILLISECONDS);
  // Neither the wait nor the workers keep the process alive.
  const letGo = keepAlive();
  return new Promise((resolve) => {
    // Not every host wakes its event loop when the wait times out.
    const timer = setTimeout(resolve, WAIT_MILLISECONDS);
    Promise.resolve(value).then(() => resolve(clearTimeout(timer)));
  }).finally(letGo);
}

export function* runOnThreads(lease: Lease<Pool>, mayBlock: boolean): Pausable {
  const pool = lease.arena;
  const tickets = pool
    .takeTickets(lease.workerSlots.length)
    .map((ticketAt, index) => new Ticket(lease, lease.workerSlots[index], ticketAt));
  const finished = (): number => Atomics.load(pool.control, CONTROL.finished);
  const nextChunk = (): Chunk | undefined => lease.split.chunks.next().value;
  const takeBack = (): Chunk | undefined =>
    tickets.reduceRight<Chunk | undefined>((found, ticket) => found ?? ticket.takeBack(), undefined);
  // A caller that cannot be woken would let the workers run dry if it waited, so it works beside them.
  const alwaysHelps = mayBlock || !findWaitAsync();
  let seen = finished();
  let helps = true;
  try {
    for (;;) {
      if (seen !== finished()) [seen, helps] = [finished(), alwaysHelps];
      for (const ticket of tickets) {
        if (ticket.collect()) yield;
        const chunk = ticket.chunk || ticket.isLost ? undefined : nextChunk();
        if (chunk) ticket.post(chunk);
      }
      const isIdle = tickets.every((ticket) => !ticket.chunk);
      const own = helps || isIdle ? (nextChunk() ?? takeBack()) : undefined;
      if (own) lease.runHere(own);
      else if (isIdle) return;
      else helps = true;
      yield own ? undefined : awaitWorkers(pool, seen, mayBlock);
    }
  } finally {
    // After an abort or an error, the slots are not free until the workers have left them.
    for (;;) {
      seen = finished();
      for (const ticket of tickets) ticket.cancel();
      if (tickets.every((ticket) => !ticket.chunk)) break;
      yield* despiteAborts(awaitWorkers(pool, seen, mayBlock));
    }
    for (const ticket of tickets) if (!ticket.isLost) pool.returnTicket(ticket.ticketAt);
  }
}

/** A call that is cleaning up after an error may be aborted too. It has been rejected then, and must finish. */
function* despiteAborts(wait: Promise<unknown> | undefined): Pausable {
  try {
    yield wait;
  } catch {
    // The first error goes on unwinding.
  }
}
