// Hands out regions of one WebAssembly memory.

const PAGE_BYTES = 2 ** 16;
const CACHE_LINE = 64;

/** Addresses travel as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

/** Up to this size the memory grows rather than evict a region that is only kept in case it is wanted again. */
const KEEP_BYTES = 2 ** 27;
const KEEP_REGIONS = 64;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
}

export interface Region {
  readonly address: number;
  readonly end: number;
  /** The calls that are using it. With none it may be evicted. */
  users: number;
}

export class Heap {
  readonly memory: WebAssembly.Memory;
  /** By address. */
  private readonly regions: Region[] = [];
  /** The regions without users, the longest unused first. */
  private readonly spare = new Set<Region>();
  private reach = 0;

  constructor(shared: boolean) {
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_BYTES / PAGE_BYTES, shared });
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Throws a RangeError if the memory cannot grow enough. */
  allocate(bytes: number): Region {
    const size = aligned(bytes);
    const available = this.bytes;
    let [index, address] = this.findGap(size);
    for (const region of this.spare) {
      if (address + size <= Math.max(available, KEEP_BYTES) && this.spare.size < KEEP_REGIONS) break;
      this.free(region);
      [index, address] = this.findGap(size);
    }
    const end = address + size;
    if (end > MAX_BYTES)
      throw new RangeError(`${end} bytes do not fit in WebAssembly memory, which holds ${MAX_BYTES}.`);
    if (end > available) this.memory.grow(Math.ceil((end - available) / PAGE_BYTES));
    const region = { address, end, users: 1 };
    this.regions.splice(index, 0, region);
    this.reach = Math.max(this.reach, end);
    return region;
  }

  has(region: Region): boolean {
    return region.users > 0 || this.spare.has(region);
  }

  use(region: Region): void {
    region.users++;
    this.spare.delete(region);
    this.reach = Math.max(this.reach, region.end);
  }

  /** Keeps the region's contents for as long as there is room. */
  release(region: Region): void {
    if (--region.users === 0) this.spare.add(region);
  }

  free(region: Region): void {
    region.users = 0;
    this.spare.delete(region);
    this.regions.splice(this.regions.indexOf(region), 1);
  }

  /** The highest address that was used since this was last asked. */
  takeReach(): number {
    const { reach } = this;
    this.reach = 0;
    return reach;
  }

  private findGap(size: number): [index: number, address: number] {
    const startOf = (index: number): number => (index === 0 ? 0 : this.regions[index - 1].end);
    const found = this.regions.findIndex((region, index) => region.address - startOf(index) >= size);
    const index = found < 0 ? this.regions.length : found;
    return [index, startOf(index)];
  }
}
