// One call's stay in an arena: its copy of the grid, and the slots that its chunks pass through.

import type { Plan } from '../../plan/plan.js';
import type { Task } from '../../plan/task.js';
import type { Chunk, Split, Work } from '../../plan/work.js';
import type { Arena } from './arena.js';
import { copyLayout, copyValues } from './grid-copy.js';
import { aligned, type Region } from './heap.js';
import { encode } from './program.js';
import { recordBytes, writeRecords } from './records.js';

/** Room for one chunk, by address. */
export interface Slot {
  readonly io: number;
  readonly program: number;
  /** The plan whose program is there. */
  plan?: Plan;
}

export class Job<Kind extends Arena = Arena> {
  readonly split: Split;
  /** The address of the grid's record. */
  readonly grid: number;
  /** One for each chunk that can be with the workers. */
  readonly lanes: readonly Slot[];
  private readonly ownSlot: Slot;
  private readonly scratch: Region;
  private readonly copy: Region | undefined;
  private readonly isSingle: boolean;

  /** Takes all the memory and modules that the call needs, or throws and keeps nothing. */
  constructor(
    readonly arena: Kind,
    private readonly work: Work,
    threads: number,
    laneCount: number,
  ) {
    const { field } = work;
    this.split = work.split({ isSimd: true, threads, slots: laneCount + 1 });
    this.isSingle = field.grid.values.BYTES_PER_ELEMENT < 8;
    const { words, binaries } = encode(this.split.longestPlan, this.isSingle);
    for (const binary of binaries) arena.link(binary);

    const ioBytes = aligned(8 * this.split.ioLength);
    const [header, slotBytes] = [aligned(recordBytes(field)), ioBytes + aligned(words.byteLength)];
    // The grid comes first, so that making room for the scratch cannot evict it.
    this.copy = work.readsGrid ? this.findCopy() : undefined;
    try {
      this.scratch = arena.heap.allocate(header + (laneCount + 1) * slotBytes);
    } catch (error) {
      this.leaveCopy();
      throw error;
    }
    this.grid = this.scratch.address;
    const slot = (index: number): Slot => {
      const io = this.grid + header + index * slotBytes;
      return { io, program: io + ioBytes, plan: undefined };
    };
    this.ownSlot = slot(0);
    this.lanes = Array.from({ length: laneCount }, (_, index) => slot(index + 1));
    arena.jobs++;
  }

  /** Copies the grid in, runs the chunks with `task`, and gives the memory back. */
  *run(task: Task): Task {
    const { arena, copy } = this;
    const { field } = this.work;
    try {
      if (copy) yield* this.fillCopy(copy, arena.residents.get(field) === copy);
      if (copy && !field.isLive && !arena.holds(field)) arena.residents.set(field, copy);
      yield* task;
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
    arena.driver(arena.frame, this.grid, ownSlot.program, ownSlot.io, chunk.count, chunk.pitch);
    chunk.store(this.io(ownSlot));
  }

  private leaveCopy(): void {
    const { arena, copy } = this;
    if (copy && arena.residents.get(this.work.field) === copy) arena.heap.release(copy);
    else if (copy) arena.heap.free(copy);
  }

  private findCopy(): Region {
    const { arena } = this;
    const { field } = this.work;
    const resident = arena.holds(field) ? arena.residents.get(field) : undefined;
    if (resident) arena.heap.use(resident);
    return resident ?? arena.heap.allocate(aligned(field.grid.tables.byteLength) + copyLayout(field).bytes);
  }

  private *fillCopy({ address: tables }: Region, isFilled: boolean): Task {
    const { field } = this.work;
    const { memory } = this.arena.heap;
    const values = tables + aligned(field.grid.tables.byteLength);
    writeRecords(memory.buffer, this.grid, field, { ...field.grid, values, tables });
    if (isFilled) return;
    new Float64Array(memory.buffer, tables).set(field.grid.tables);
    const { Type, length } = copyLayout(field);
    yield* copyValues(field, () => new Type(memory.buffer, values, length));
  }
}

export function* runOnCaller(job: Job): Task {
  for (const chunk of job.split.chunks) {
    job.runHere(chunk);
    yield;
  }
}
