// Hands out parts of one WebAssembly memory: the first gap that fits, after evicting the least recently used if need be.

const PAGE_BYTES = 2 ** 16;
const CACHE_LINE = 64;

/** Addresses travel as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

/** Up to this size the memory grows rather than evict a region that is only kept in case it is wanted again. */
const KEEP_BYTES = 2 ** 27;
const KEEP_ALLOCATIONS = 64;

/** What an ordinary call needs beside the kept regions. */
const SCRATCH_BYTES = 2 ** 22;

let ticks = 0;

/** Counts up with each use of a region, in any heap. */
export const tick = (): number => ++ticks;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
}

export interface Allocation {
  readonly address: number;
  readonly end: number;
  /** The calls that are using it. With none it may be evicted. */
  users: number;
  /** The tick at which the last of them left. */
  leftAt: number;
}

const bytesOf = (allocations: readonly Allocation[]): number =>
  allocations.reduce((bytes, { address, end }) => bytes + end - address, 0);

export class Heap {
  readonly memory: WebAssembly.Memory;
  /** By address. */
  private readonly allocations: Allocation[] = [];
  /** The regions without users, the longest unused first. */
  private readonly spare = new Set<Allocation>();
  private peak = 0;
  private peakSince = 0;

  constructor({ shared }: { shared: boolean }) {
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_BYTES / PAGE_BYTES, shared });
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Throws a RangeError if the memory cannot grow enough. */
  allocate(bytes: number): Allocation {
    const size = aligned(bytes);
    const available = this.bytes;
    let gap = this.findGap(size);
    for (const unused of this.spare) {
      if (gap.address + size <= Math.max(available, KEEP_BYTES)) break;
      this.free(unused);
      gap = this.findGap(size);
    }
    const { index, address } = gap;
    const end = address + size;
    if (end > MAX_BYTES)
      throw new RangeError(`${end} bytes do not fit in WebAssembly memory, which holds ${MAX_BYTES}.`);
    if (end > available) this.memory.grow(Math.ceil((end - available) / PAGE_BYTES));
    const allocation = { address, end, users: 1, leftAt: 0 };
    this.allocations.splice(index, 0, allocation);
    this.notePeak();
    return allocation;
  }

  /** Whether a region of this size could be kept beside those that have been used since the tick. */
  canKeep(bytes: number, since: number): boolean {
    const recent = [...this.spare].filter(({ leftAt }) => leftAt > since);
    if (recent.length === 0) return true;
    return (
      recent.length < KEEP_ALLOCATIONS && bytesOf(recent) + bytes + SCRATCH_BYTES <= Math.max(this.bytes, KEEP_BYTES)
    );
  }

  has(allocation: Allocation): boolean {
    return allocation.users > 0 || this.spare.has(allocation);
  }

  use(allocation: Allocation): void {
    allocation.users++;
    this.spare.delete(allocation);
  }

  /** Keeps the region's contents for as long as there is room. */
  release(allocation: Allocation): void {
    if (--allocation.users > 0) return;
    allocation.leftAt = tick();
    if (this.spare.add(allocation).size <= KEEP_ALLOCATIONS) return;
    const [oldest] = this.spare;
    this.free(oldest);
  }

  free(allocation: Allocation): void {
    allocation.users = 0;
    this.spare.delete(allocation);
    this.allocations.splice(this.allocations.indexOf(allocation), 1);
  }

  /** The most bytes that calls have needed at once since this was last asked, wherever those lie. */
  takePeak({ isInUse }: { isInUse: boolean }): number {
    if (isInUse) this.notePeak();
    const { peak } = this;
    this.peak = 0;
    this.peakSince = tick();
    return peak;
  }

  private notePeak(): void {
    const needed = this.allocations.filter(({ users, leftAt }) => users > 0 || leftAt > this.peakSince);
    this.peak = Math.max(this.peak, bytesOf(needed));
  }

  private findGap(size: number): { index: number; address: number } {
    const startOf = (index: number): number => (index === 0 ? 0 : this.allocations[index - 1].end);
    const found = this.allocations.findIndex((allocation, index) => allocation.address - startOf(index) >= size);
    const index = found < 0 ? this.allocations.length : found;
    return { index, address: startOf(index) };
  }
}
