// One call's stay in an arena: its copy of the grid, and the slots that its chunks pass through.

import type { Plan } from '../../plan/plan.js';
import type { Pausable } from '../../plan/task.js';
import type { Chunk, Chunking, Work } from '../../plan/work.js';
import type { Arena } from './arena.js';
import { encode } from './encode.js';
import { copyLayout, copyValues } from './grid-copy.js';
import { type Allocation, aligned } from './heap.js';
import { recordBytes, writeRecords } from './records.js';

/** Room for one chunk, by address. */
export interface Slot {
  readonly io: number;
  readonly program: number;
  /** The plan whose program is there. */
  plan?: Plan;
}

export class Lease<Kind extends Arena = Arena> {
  readonly split: Chunking;
  /** The address of the grid's record. */
  readonly recordAddress: number;
  /** One for each chunk that can be with the workers. */
  readonly workerSlots: readonly Slot[];
  private readonly ownSlot: Slot;
  private readonly scratch: Allocation;
  private readonly copy: Allocation | undefined;
  private readonly isSingle: boolean;

  /** Takes all the memory and modules that the call needs, or throws and keeps nothing. */
  constructor(
    readonly arena: Kind,
    private readonly work: Work,
    threads: number,
    workerSlotCount: number,
  ) {
    const { grid } = work;
    this.split = work.split({ isSimd: true, threads, slots: workerSlotCount + 1 });
    this.isSingle = grid.record.values.BYTES_PER_ELEMENT < 8;
    const { words, binaries } = encode(this.split.longestPlan, this.isSingle);
    for (const binary of binaries) arena.link(binary);

    const ioBytes = aligned(8 * this.split.ioLength);
    const header = aligned(recordBytes(grid));
    const slotBytes = ioBytes + aligned(words.byteLength);
    // The grid comes first, so that making room for the scratch cannot evict it.
    this.copy = work.readsGrid ? this.findCopy() : undefined;
    try {
      this.scratch = arena.heap.allocate(header + (workerSlotCount + 1) * slotBytes);
    } catch (error) {
      this.leaveCopy();
      throw error;
    }
    this.recordAddress = this.scratch.address;
    const slot = (index: number): Slot => {
      const io = this.recordAddress + header + index * slotBytes;
      return { io, program: io + ioBytes, plan: undefined };
    };
    this.ownSlot = slot(0);
    this.workerSlots = Array.from({ length: workerSlotCount }, (_, index) => slot(index + 1));
    arena.leases++;
  }

  /** Copies the grid in, runs the chunks with `task`, and gives the memory back. */
  *run(pausable: Pausable): Pausable {
    const { arena, copy } = this;
    const { grid } = this.work;
    try {
      if (copy) yield* this.fillCopy(copy, arena.residents.get(grid) === copy);
      if (copy && !grid.isLive && !arena.holds(grid)) arena.residents.set(grid, copy);
      yield* pausable;
    } finally {
      this.leaveCopy();
      arena.heap.free(this.scratch);
      arena.leave();
    }
  }

  io(slot: Slot): Float64Array {
    return new Float64Array(this.arena.heap.memory.buffer, slot.io, this.split.ioLength);
  }

  load(slot: Slot, chunk: Chunk): void {
    chunk.load(() => this.io(slot));
    if (slot.plan === chunk.plan) return;
    new Int32Array(this.arena.heap.memory.buffer, slot.program).set(encode(chunk.plan, this.isSingle).words);
    slot.plan = chunk.plan;
  }

  runHere(chunk: Chunk): void {
    const { arena, ownSlot } = this;
    this.load(ownSlot, chunk);
    arena.driver(arena.frame, this.recordAddress, ownSlot.program, ownSlot.io, chunk.count, chunk.pitch);
    chunk.store(this.io(ownSlot));
  }

  private leaveCopy(): void {
    const { arena, copy } = this;
    if (copy && arena.residents.get(this.work.grid) === copy) arena.heap.release(copy);
    else if (copy) arena.heap.free(copy);
  }

  private findCopy(): Allocation {
    const { arena } = this;
    const { grid } = this.work;
    const resident = arena.holds(grid) ? arena.residents.get(grid) : undefined;
    if (resident) arena.heap.use(resident);
    return resident ?? arena.heap.allocate(aligned(grid.record.tables.byteLength) + copyLayout(grid).bytes);
  }

  private *fillCopy({ address: tables }: Allocation, isFilled: boolean): Pausable {
    const { grid } = this.work;
    const { memory } = this.arena.heap;
    const values = tables + aligned(grid.record.tables.byteLength);
    writeRecords(memory.buffer, this.recordAddress, grid, { ...grid.record, values, tables });
    if (isFilled) return;
    new Float64Array(memory.buffer, tables).set(grid.record.tables);
    const { Type, length } = copyLayout(grid);
    yield* copyValues(grid, () => new Type(memory.buffer, values, length));
  }
}

export function* runOnCaller(lease: Lease): Pausable {
  for (const chunk of lease.split.chunks) {
    lease.runHere(chunk);
    yield;
  }
}
