// Checks `a`, `b` and `h` against each other and against the values, and makes the record that a kernel reads.
import type { AxisMode, Floats, KernelAxisRecord, KernelGridRecord } from '../types/generated.js';
import { axisRecord, countCells } from './axis.js';
import { refuse } from './refuse.js';

export interface CoreAxis {
  readonly a: number;
  readonly b: number;
  readonly h: number;
  readonly k: number;
  readonly mode: AxisMode;
  readonly inset: number;
}

export function checkOverhang(overhang: number): number {
  return overhang >= 0 ? overhang : refuse('extrapolate of 0 or more', overhang);
}

function checkedRecord({ a, b, h, k, mode, inset }: CoreAxis, index: number): KernelAxisRecord {
  const isPeriodic = mode === 'periodic';
  const cells = countCells(b - a, h);
  const nodes = isPeriodic ? cells : cells + 1;
  const fewest = isPeriodic ? 1 : k + 1;
  if (cells < 0 || !Number.isFinite(a))
    refuse(`a whole number of cells >= 0 from (b - a)/h on axis ${index}`, (b - a) / h);
  if (nodes < fewest) refuse(`at least ${fewest} nodes on axis ${index}`, nodes);
  // The nodes are spread evenly, as `h` may be rounded. For a single node any spacing serves.
  const spacing = cells > 0 ? (b - a) / cells : 1;
  return axisRecord({ nodes, origin: a, spacing, period: Math.abs(b - a), inset });
}

/** `getValues` is told the nodes on each axis, once these are known to be good. */
export function evenGrid(given: readonly CoreAxis[], getValues: (shape: number[]) => Floats): KernelGridRecord {
  const axes = given.map(checkedRecord);
  const shape = axes.map(({ nodes }) => nodes);
  let size = 1;
  for (const axis of [...axes].reverse()) {
    axis.stride = size | 0;
    size *= axis.nodes;
  }
  // Kernels index with 32-bit integers.
  if (size >= 2 ** 31) refuse('under 2^31 values', size);
  const values = getValues(shape);
  if (values.length !== size) refuse(`${shape.join(' x ')} values from a, b and h`, values.length);
  return { values, axes };
}
