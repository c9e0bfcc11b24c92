// One WebAssembly memory with the modules that run on it. All interpolators share it, as a memory never shrinks
// and a process has address space for only some thousands.
import { RECORD_BYTES, ROW_COUNT, ROW_LENGTH, TABLE_LENGTH } from '../../../generated/layout.js';
import { binary as base } from '../../../generated/wasm/base.js';
import type { Binary } from '../../types/generated.js';
import type { GridCopy } from './grid-copy.js';
import { type Allocation, Heap } from './heap.js';
import { compile, type MemoryKind } from './modules.js';

export type Driver = (
  frame: number,
  gridRecord: number,
  program: number,
  io: number,
  count: number,
  pitch: number,
) => void;

/** A thread's block record and rows. */
export const FRAME_BYTES = RECORD_BYTES.block + 8 * ROW_COUNT * ROW_LENGTH;

export class Arena {
  readonly heap: Heap;
  readonly driver: Driver;
  readonly frame: number;
  /** The copies of snapshots, kept between calls. */
  readonly residents = new WeakMap<GridCopy, Allocation>();
  /** The calls that are running here. */
  leases = 0;
  private isRetired = false;
  private readonly imports: WebAssembly.Imports;
  private readonly linked = new Set<Binary>([base]);

  /** The first `reservedBytes` of the memory are left to the subclass. */
  constructor(
    private readonly kind: MemoryKind,
    reservedBytes = 0,
  ) {
    const module = compile(base, kind);
    this.heap = new Heap({ shared: kind === 'shared' });
    this.frame = this.heap.allocate(reservedBytes + FRAME_BYTES).address + reservedBytes;
    const stages = new WebAssembly.Table({ element: 'anyfunc', initial: TABLE_LENGTH });
    const host = { memory: this.heap.memory, stages, remainder: (x: number, period: number): number => x % period };
    const { exports } = new WebAssembly.Instance(module, { host });
    this.imports = { host, base: exports };
    this.driver = exports.run as Driver;
  }

  takesCalls(): boolean {
    return !this.isRetired;
  }

  /** Where this copy lies from an earlier call, if it still does. */
  residentOf(copy: GridCopy): Allocation | undefined {
    const allocation = this.residents.get(copy);
    return allocation && this.heap.has(allocation) ? allocation : undefined;
  }

  link(binary: Binary): void {
    if (this.linked.has(binary)) return;
    this.instantiate(compile(binary, this.kind));
    this.linked.add(binary);
  }

  leave(): void {
    if (--this.leases === 0 && this.isRetired) this.close();
  }

  /** No new call starts here. Those that are running finish. */
  retire(): void {
    this.isRetired = true;
    if (this.leases === 0) this.close();
  }

  /** A module puts its stages in the table as it is instantiated. */
  protected instantiate(module: WebAssembly.Module): void {
    new WebAssembly.Instance(module, this.imports);
  }

  protected close(): void {
    // The memory goes when nothing refers to it any more.
  }
}
