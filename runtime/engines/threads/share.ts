// Shares a call's chunks between the workers and the calling thread. The caller never depends on a worker: it
// takes back a chunk that is not started, has failed or is overdue.
import { CONTROL, TICKET, TICKET_STATE } from '../../../generated/layout.js';
import type { Chunk, Pausable, Work } from '../../plan/work.js';
import { keepAlive, now, yieldToEventLoop } from '../host/event-loop.js';
import type { Lease, Slot } from '../wasm/lease.js';
import type { Pool } from './pool.js';

/** A chunk is sized for under a millisecond, or 50 if sorted. A worker that holds one for this long is given up for dead. */
const OVERDUE_MILLISECONDS = 500;

/** An asynchronous caller leaves the arithmetic to the workers, unless it has waited this long for them in vain. */
const WAIT_MILLISECONDS = 20;

type WaitAsync = (array: Int32Array, index: number, value: number, timeout: number) => { value: unknown };

/** A place in the pool's control words through which chunks are handed to workers, with the slot that they lie in. */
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
    if (!this.takeBack()) this.take(TICKET_STATE.done);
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
function awaitWorkers(
  { control }: Pool,
  seen: number,
  { mayBlock }: Pick<Work, 'mayBlock'>,
): Promise<unknown> | undefined {
  if (mayBlock) {
    Atomics.wait(control, CONTROL.finished, seen, WAIT_MILLISECONDS);
    return undefined;
  }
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

/** The last chunk that no worker has started, or that one has failed or is overdue with. */
function takeBackLast(tickets: readonly Ticket[]): Chunk | undefined {
  for (let index = tickets.length - 1; index >= 0; index--) {
    const chunk = tickets[index].takeBack();
    if (chunk) return chunk;
  }
  return undefined;
}

const countFinished = ({ control }: Pool): number => Atomics.load(control, CONTROL.finished);

const areIdle = (tickets: readonly Ticket[]): boolean => tickets.every(({ chunk }) => !chunk);

function* shareChunks(lease: Lease<Pool>, tickets: readonly Ticket[], work: Work): Pausable {
  const pool = lease.arena;
  const nextChunk = (): Chunk | undefined => lease.chunks.next().value;
  // A caller that cannot be woken would let the workers run dry if it waited, so it works beside them.
  const alwaysHelps = work.mayBlock || !findWaitAsync();
  // Any other works only until a worker has shown that it is up, and again after it has waited in vain.
  let helps = true;
  let seen = countFinished(pool);
  for (;;) {
    const finished = countFinished(pool);
    if (finished !== seen) helps = alwaysHelps;
    seen = finished;
    for (const ticket of tickets) {
      if (ticket.collect()) yield;
      const chunk = ticket.chunk || ticket.isLost ? undefined : nextChunk();
      if (chunk) ticket.post(chunk);
    }
    const isIdle = areIdle(tickets);
    const own = helps || isIdle ? (nextChunk() ?? takeBackLast(tickets)) : undefined;
    if (own) {
      lease.runHere(own);
      yield;
    } else if (isIdle) return;
    else {
      helps = true;
      yield awaitWorkers(pool, seen, work);
    }
  }
}

export function* runOnThreads(lease: Lease<Pool>, work: Work): Pausable {
  const pool = lease.arena;
  const { workerSlots } = lease;
  const tickets = pool.takeTickets(workerSlots.length).map((at, index) => new Ticket(lease, workerSlots[index], at));
  try {
    yield* shareChunks(lease, tickets, work);
  } finally {
    // After an abort or an error, the slots are not free until the workers have left them.
    for (;;) {
      const seen = countFinished(pool);
      for (const ticket of tickets) ticket.cancel();
      if (areIdle(tickets)) break;
      yield* despiteAborts(awaitWorkers(pool, seen, work));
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
