// The memory that one call holds in an arena: its copy of the grid, and the slots that its chunks pass through.
import type { Plan } from '../../plan/plan.js';
import type { Chunk, Chunking, Pausable } from '../../plan/work.js';
import type { Arena } from './arena.js';
import { type EncodedPlan, encode } from './encode.js';
import type { GridCopy } from './grid-copy.js';
import { type Allocation, aligned } from './heap.js';
import { RECORDS_BYTES, writeRecords } from './records.js';

/** Room for one chunk, by address. */
export interface Slot {
  readonly io: number;
  readonly program: number;
  /** The plan that is encoded at `program`. */
  plan?: Plan;
}

/** A copy of the grid with its place in the arena. The grid's tables come first there, and the values after them. */
interface PlacedCopy {
  readonly copy: GridCopy;
  readonly allocation: Allocation;
}

function placeCopy(arena: Arena, copy: GridCopy): PlacedCopy {
  const resident = arena.residentOf(copy);
  if (resident) arena.heap.use(resident);
  const allocation = resident ?? arena.heap.allocate(aligned(copy.grid.record.tables.byteLength) + copy.bytes);
  return { copy, allocation };
}

export class Lease<Kind extends Arena = Arena> {
  readonly chunks: Chunking['chunks'];
  /** The address of the grid's record. */
  readonly recordAddress: number;
  /** One for each chunk that can be with the workers. */
  readonly workerSlots: readonly Slot[];
  private readonly ownSlot: Slot;
  private readonly ioLength: number;
  private readonly scratch: Allocation;
  private readonly placed: PlacedCopy | undefined;

  /** Takes all the memory and modules that the call needs, or throws and keeps nothing. */
  constructor(
    readonly arena: Kind,
    { chunks, ioLength, longestPlan }: Chunking,
    private readonly copy: GridCopy | undefined,
    slotCount: number,
  ) {
    this.chunks = chunks;
    this.ioLength = ioLength;
    const { words, binaries } = this.encode(longestPlan);
    for (const binary of binaries) arena.link(binary);

    const ioBytes = aligned(8 * ioLength);
    const slotBytes = ioBytes + aligned(words.byteLength);
    // The grid comes first, so that making room for the scratch cannot evict it.
    this.placed = copy && placeCopy(arena, copy);
    try {
      this.scratch = arena.heap.allocate(aligned(RECORDS_BYTES) + slotCount * slotBytes);
    } catch (error) {
      this.leaveCopy();
      throw error;
    }
    this.recordAddress = this.scratch.address;
    const slot = (index: number): Slot => {
      const io = this.recordAddress + aligned(RECORDS_BYTES) + index * slotBytes;
      return { io, program: io + ioBytes, plan: undefined };
    };
    this.ownSlot = slot(0);
    this.workerSlots = Array.from({ length: slotCount - 1 }, (_, index) => slot(index + 1));
    arena.leases++;
  }

  /** Copies the grid in, has `runChunks` do its work, and gives the memory back. */
  *run(runChunks: Pausable): Pausable {
    const { arena, placed } = this;
    try {
      if (placed) yield* this.fill(placed);
      yield* runChunks;
    } finally {
      this.leaveCopy();
      arena.heap.free(this.scratch);
      arena.leave();
    }
  }

  io(slot: Slot): Float64Array {
    return new Float64Array(this.arena.heap.memory.buffer, slot.io, this.ioLength);
  }

  load(slot: Slot, chunk: Chunk): void {
    chunk.load(() => this.io(slot));
    if (slot.plan === chunk.plan) return;
    new Int32Array(this.arena.heap.memory.buffer, slot.program).set(this.encode(chunk.plan).words);
    slot.plan = chunk.plan;
  }

  runHere(chunk: Chunk): void {
    const { arena, ownSlot } = this;
    this.load(ownSlot, chunk);
    arena.driver(arena.frame, this.recordAddress, ownSlot.program, ownSlot.io, chunk.count, chunk.pitch);
    chunk.store(this.io(ownSlot));
  }

  private encode(plan: Plan): EncodedPlan {
    return encode(plan, this.copy?.valueType ?? 'f64');
  }

  private leaveCopy(): void {
    if (!this.placed) return;
    const { heap, residents } = this.arena;
    const { copy, allocation } = this.placed;
    if (residents.get(copy) === allocation) heap.release(allocation);
    else heap.free(allocation);
  }

  private *fill({ copy, allocation }: PlacedCopy): Pausable {
    const { arena } = this;
    const { memory } = arena.heap;
    const { tables } = copy.grid.record;
    const values = allocation.address + aligned(tables.byteLength);
    writeRecords(memory.buffer, copy, { record: this.recordAddress, tables: allocation.address, values });
    if (arena.residents.get(copy) === allocation) return;
    new Float64Array(memory.buffer, allocation.address).set(tables);
    yield* copy.write(memory, values);
    // An overlapping call may have left its own copy meanwhile.
    if (copy.canStay && copy.isWantedAgain && !arena.residentOf(copy)) arena.residents.set(copy, allocation);
    copy.isWantedAgain = true;
  }
}

export function* runOnCaller(lease: Lease): Pausable {
  for (const chunk of lease.chunks) {
    lease.runHere(chunk);
    yield;
  }
}
