// Copies a grid's values for SIMD code. Each periodic axis runs on for k more nodes, so that no stencil wraps.

import { checkAttached, type Grid } from '../../grid/grid.js';
import { replaceNoData } from '../../input/no-data.js';
import { product, rowMajorStrides } from '../../input/shapes.js';
import type { Pausable } from '../../plan/task.js';
import type { Samples } from '../../types/generated.js';

/** The values copied between two pauses of an asynchronous call. */
const SLICE_VALUES = 2 ** 19;

export interface CopyLayout {
  readonly halos: readonly number[];
  readonly strides: readonly number[];
  readonly length: number;
  readonly Type: {
    new (buffer: ArrayBufferLike, byteOffset: number, length: number): Samples;
    readonly BYTES_PER_ELEMENT: number;
  };
  readonly bytes: number;
}

const layouts = new WeakMap<Grid, CopyLayout>();

export function copyLayout(grid: Grid): CopyLayout {
  const known = layouts.get(grid);
  if (known) return known;
  const halos = grid.axes.map(({ mode, rotation, isShort, k }) => (mode === 'periodic' || rotation || isShort ? k : 0));
  const shape = [...grid.axes.map(({ record }, axis) => record.nodes + halos[axis]), grid.channels];
  const length = product(shape);
  const { values } = grid.record;
  const Type = (
    values.BYTES_PER_ELEMENT > 2 || grid.isNarrow ? values.constructor : Float32Array
  ) as CopyLayout['Type'];
  const layout = {
    Type,
    halos,
    strides: rowMajorStrides(shape),
    length,
    bytes: length * Type.BYTES_PER_ELEMENT,
  };
  layouts.set(grid, layout);
  return layout;
}

type CopyNodes = (axis: number, from: number, to: number, count: number) => void;

/** A slice is a run of nodes on the outermost axis whose nodes are small enough. */
function* copyInSlices(grid: Grid, axis: number, from: number, to: number, copy: CopyNodes): Pausable {
  const { nodes, stride } = grid.record.axes[axis];
  const { halos, strides } = copyLayout(grid);
  const padded = nodes + halos[axis];
  const nodesPerSlice = Math.floor(SLICE_VALUES / strides[axis]);
  for (let node = 0, count = 0; node < padded; node += count) {
    const source = from + (node % nodes) * stride;
    const place = to + node * strides[axis];
    count = Math.min(nodesPerSlice || 1, nodes - (node % nodes), padded - node);
    if (nodesPerSlice === 0) yield* copyInSlices(grid, axis + 1, source, place, copy);
    else {
      copy(axis, source, place, count);
      yield;
    }
  }
}

/** `view` gives the target anew after each pause, as the memory may have grown meanwhile. */
export function copyValues(grid: Grid, view: () => Samples): Pausable {
  const { values, axes } = grid.record;
  const { halos, strides } = copyLayout(grid);
  let target: Samples;

  const fillHalo = (axis: number, to: number): void => {
    const { nodes } = axes[axis];
    const stride = strides[axis];
    for (let filled = 0; filled < halos[axis]; filled += nodes) {
      target.copyWithin(to + (nodes + filled) * stride, to, to + Math.min(nodes, halos[axis] - filled) * stride);
    }
  };
  const isDense = axes.map((_, outer) =>
    axes.every(({ stride }, axis) => axis < outer || (stride === strides[axis] && (axis === outer || !halos[axis]))),
  );
  const copyNodes: CopyNodes = (axis, from, to, count) => {
    const { stride } = axes[axis];
    if (isDense[axis]) {
      target.set(values.subarray(from, from + count * stride), to);
      replaceNoData(target, grid.record, to, to + count * stride);
      return;
    }
    for (let node = 0; node < count; node++) {
      copyNodes(axis + 1, from + node * stride, to + node * strides[axis], axes[axis + 1].nodes);
      fillHalo(axis + 1, to + node * strides[axis]);
    }
  };

  return copyInSlices(grid, 0, 0, 0, (...run) => {
    target = view();
    checkAttached(grid);
    copyNodes(...run);
  });
}
