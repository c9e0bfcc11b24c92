// The copy of a grid's values that SIMD code reads. Where a stencil may wrap round an axis, the copy runs on for k more
// nodes, its halo, so that none does. It may hold just a window of the grid.
import type { Axis } from '../../grid/axis.js';
import { checkAttached, type Grid } from '../../grid/grid.js';
import { replaceNoData } from '../../input/no-data.js';
import { product, rowMajorStrides } from '../../input/shapes.js';
import { VALUE_ARRAYS } from '../../input/typed.js';
import type { AxisWindow, Window } from '../../plan/plan.js';
import type { Pausable } from '../../plan/work.js';
import type { Values, ValueType } from '../../types/generated.js';

/** The values copied between two pauses of an asynchronous call. */
const SLICE_VALUES = 2 ** 19;

/** A load of two integers reads this far. */
const OVERREAD_BYTES = 8;

function haloOf({ mode, rotation, isShort, k }: Axis): number {
  return mode === 'periodic' || rotation || isShort ? k : 0;
}

/** How many nodes the copy has along an axis, with its halo. */
export function copiedNodes(axis: Axis, window: AxisWindow | undefined): number {
  const nodes = window?.nodes ?? axis.record.nodes;
  return nodes < axis.record.nodes ? nodes : nodes + haloOf(axis);
}

const known = new WeakMap<Grid, Partial<Record<ValueType, GridCopy>>>();

/** How the copy is laid out, and how it is made. It says nothing of where it lies. */
export class GridCopy {
  /** The first node along each axis. */
  private readonly starts: readonly number[];
  /** The nodes along each axis, with the halo. */
  private readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly length: number;
  readonly bytes: number;
  /** Whether it is still right in a later call. */
  readonly canStay: boolean;
  /** Whether a later call is likely. Keeping a copy for a grid that is used once would only grow the memory. */
  isWantedAgain = false;
  /** For each axis, whether its nodes have the same layout here as in the values, so that a run is copied at once. */
  private readonly isDense: readonly boolean[];

  constructor(
    readonly grid: Grid,
    readonly valueType: ValueType,
    readonly window?: Window,
  ) {
    const { axes, channels } = grid;
    this.starts = axes.map((_, index) => window?.[index].start ?? 0);
    this.shape = axes.map((axis, index) => copiedNodes(axis, window?.[index]));
    this.strides = rowMajorStrides([...this.shape, channels]);
    this.length = product(this.shape) * channels;
    this.bytes = this.length * VALUE_ARRAYS[valueType].BYTES_PER_ELEMENT + OVERREAD_BYTES;
    this.canStay = !grid.isLive && !window;
    const isWhole = (axis: Axis, index: number): boolean => this.shape[index] === axis.record.nodes;
    const hasSameStride = (axis: Axis, index: number): boolean => this.strides[index] === axis.record.stride;
    this.isDense = axes.map(
      (own, outer) =>
        hasSameStride(own, outer) &&
        axes.every((axis, index) => index <= outer || (isWhole(axis, index) && hasSameStride(axis, index))),
    );
  }

  /** The copy of the whole grid. It is the same object each time, by which an arena knows it. */
  static of(grid: Grid, valueType: ValueType): GridCopy {
    const copies = known.get(grid) ?? {};
    const copy = copies[valueType] ?? new GridCopy(grid, valueType);
    copies[valueType] = copy;
    known.set(grid, copies);
    return copy;
  }

  /** Makes the copy at an address. */
  write(memory: WebAssembly.Memory, address: number): Pausable {
    // The memory may grow during a pause, so each slice takes a new view of it.
    const view = (): Values => new VALUE_ARRAYS[this.valueType](memory.buffer, address, this.length);
    return this.writeInSlices(view, 0, 0, 0);
  }

  /** A slice is a run of nodes on the outermost axis whose nodes are small enough. */
  private *writeInSlices(view: () => Values, axis: number, from: number, to: number): Pausable {
    const { nodes, stride } = this.grid.axes[axis].record;
    const nodesPerSlice = Math.floor(SLICE_VALUES / this.strides[axis]);
    let done = 0;
    while (done < this.shape[axis]) {
      const node = (this.starts[axis] + done) % nodes;
      const source = from + node * stride;
      const place = to + done * this.strides[axis];
      const count = Math.min(Math.max(nodesPerSlice, 1), nodes - node, this.shape[axis] - done);
      if (nodesPerSlice === 0) yield* this.writeInSlices(view, axis + 1, source, place);
      else {
        checkAttached(this.grid);
        this.writeRun(view(), axis, source, place, count);
        yield;
      }
      done += count;
    }
  }

  /** Copies `count` neighbouring nodes of an axis, with all that lies within them. */
  private writeRun(target: Values, axis: number, from: number, to: number, count: number): void {
    const { values, axes, markers } = this.grid;
    const { stride } = axes[axis].record;
    if (this.isDense[axis]) {
      target.set(values.subarray(from, from + count * stride), to);
      replaceNoData(target, markers, to, to + count * stride);
      return;
    }
    for (let node = 0; node < count; node++) {
      this.writeAxis(target, axis + 1, from + node * stride, to + node * this.strides[axis]);
    }
  }

  private writeAxis(target: Values, axis: number, from: number, to: number): void {
    const { nodes, stride } = this.grid.axes[axis].record;
    let done = 0;
    while (done < this.shape[axis]) {
      const node = (this.starts[axis] + done) % nodes;
      const count = Math.min(nodes - node, this.shape[axis] - done);
      const place = to + done * this.strides[axis];
      // A halo repeats the start of the copy.
      if (done >= nodes) target.copyWithin(place, to, to + count * this.strides[axis]);
      else this.writeRun(target, axis, from + node * stride, place, count);
      done += count;
    }
  }
}
