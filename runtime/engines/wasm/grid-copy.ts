// Copies a grid's values for SIMD code. Each periodic axis runs on for k more nodes, so that no stencil wraps.

import { checkAttached, type Field } from '../../grid/field.js';
import { replaceNoData } from '../../input/no-data.js';
import { product, rowMajorStrides } from '../../input/shapes.js';
import type { Task } from '../../plan/task.js';
import type { Samples } from '../../types/contract.js';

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

const layouts = new WeakMap<Field, CopyLayout>();

export function copyLayout(field: Field): CopyLayout {
  const known = layouts.get(field);
  if (known) return known;
  const halos = field.axes.map(({ mode, rotation, isShort, k }) =>
    mode === 'periodic' || rotation || isShort ? k : 0,
  );
  const shape = [...field.axes.map(({ record }, axis) => record.nodes + halos[axis]), field.channels];
  const length = product(shape);
  const { values } = field.grid;
  const Type = (
    values.BYTES_PER_ELEMENT > 2 || field.isNarrow ? values.constructor : Float32Array
  ) as CopyLayout['Type'];
  const layout = {
    Type,
    halos,
    strides: rowMajorStrides(shape),
    length,
    bytes: length * Type.BYTES_PER_ELEMENT,
  };
  layouts.set(field, layout);
  return layout;
}

type CopyNodes = (axis: number, from: number, to: number, count: number) => void;

/** A slice is a run of nodes on the outermost axis whose nodes are small enough. */
function* copyInSlices(field: Field, axis: number, from: number, to: number, copy: CopyNodes): Task {
  const [{ nodes, stride }, { halos, strides }] = [field.grid.axes[axis], copyLayout(field)];
  const [padded, nodesPerSlice] = [nodes + halos[axis], Math.floor(SLICE_VALUES / strides[axis])];
  for (let node = 0, count = 0; node < padded; node += count) {
    const [source, place] = [from + (node % nodes) * stride, to + node * strides[axis]];
    count = Math.min(nodesPerSlice || 1, nodes - (node % nodes), padded - node);
    if (nodesPerSlice === 0) yield* copyInSlices(field, axis + 1, source, place, copy);
    else {
      copy(axis, source, place, count);
      yield;
    }
  }
}

/** `view` gives the target anew after each pause, as the memory may have grown meanwhile. */
export function copyValues(field: Field, view: () => Samples): Task {
  const { values, axes } = field.grid;
  const { halos, strides } = copyLayout(field);
  let target: Samples;

  const fillHalo = (axis: number, to: number): void => {
    const [{ nodes }, stride] = [axes[axis], strides[axis]];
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
      replaceNoData(target, field.grid, to, to + count * stride);
      return;
    }
    for (let node = 0; node < count; node++) {
      copyNodes(axis + 1, from + node * stride, to + node * strides[axis], axes[axis + 1].nodes);
      fillHalo(axis + 1, to + node * strides[axis]);
    }
  };

  return copyInSlices(field, 0, 0, 0, (...run) => {
    target = view();
    checkAttached(field);
    copyNodes(...run);
  });
}
