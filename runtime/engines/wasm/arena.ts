// One WebAssembly memory with the modules that run on it. All interpolators share it, as a memory never shrinks
// and a process has address space for only some thousands.
import { RECORD_BYTES, ROW_COUNT, ROW_LENGTH, STAGE_COUNT } from '../../../generated/layout.js';
import { binary as core } from '../../../generated/wasm/core.js';
import type { Grid } from '../../grid/grid.js';
import type { Binary } from '../../types/generated.js';
import { type Allocation, Heap } from './heap.js';
import { compile } from './modules.js';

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

/** A slot for each stage and each of the two types of value. */
export const TABLE_LENGTH = 2 * STAGE_COUNT;

export class Arena {
  readonly heap: Heap;
  readonly driver: Driver;
  readonly frame: number;
  /** The copies of snapshots, kept between calls. */
  readonly residents = new WeakMap<Grid, Allocation>();
  /** The calls that are running here. */
  leases = 0;
  private isRetired = false;
  private readonly imports: WebAssembly.Imports;
  private readonly linked = new Set<Binary>([core]);

  /** The first `reservedBytes` of the memory are left to the subclass. */
  constructor(
    private readonly isShared: boolean,
    reservedBytes = 0,
  ) {
    const module = compile(core, isShared);
    this.heap = new Heap(isShared);
    this.frame = this.heap.allocate(reservedBytes + FRAME_BYTES).address + reservedBytes;
    const stages = new WebAssembly.Table({ element: 'anyfunc', initial: TABLE_LENGTH });
    const host = { memory: this.heap.memory, stages, remainder: (x: number, period: number): number => x % period };
    const { exports } = new WebAssembly.Instance(module, { host });
    this.imports = { host, core: exports };
    this.driver = exports.run as Driver;
  }

  takesCalls(): boolean {
    return !this.isRetired;
  }

  holds(grid: Grid): boolean {
    const allocation = this.residents.get(grid);
    return allocation !== undefined && this.heap.has(allocation);
  }

  link(binary: Binary): void {
    if (this.linked.has(binary)) return;
    this.instantiate(compile(binary, this.isShared));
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
