// The values of a grid as its nodes have them, whatever the way in which they are stored.
import { isFloats } from '../core/arrays.js';
import { hasMarkers, replaceNoData } from '../input/no-data.js';
import type { Floats } from '../types/generated.js';
import { checkAttached, type Grid, unpack } from './grid.js';

/** So many nodes are decoded at a time, which keeps them in the cache. */
const NODES_AT_ONCE = 2048;

/** Whether the nodes within one node of this axis are stored in their order, with nothing between them. */
function isUnbrokenWithin({ axes }: Grid, axis: number): boolean {
  return axes.every(({ record, rotation }, inner) => {
    if (inner <= axis) return true;
    return !rotation && record.nodes * record.stride === axes[inner - 1].record.stride;
  });
}

/** Calls `visit` for each stretch of nodes that follow each other in the stored values, in the order of the nodes. */
function eachStretch(grid: Grid, visit: (start: number, end: number) => void): void {
  const isUnbroken = grid.axes.map((_, axis) => isUnbrokenWithin(grid, axis));
  const visitFrom = (axis: number, start: number): void => {
    const { record, rotation = 0 } = grid.axes[axis];
    const { nodes, stride } = record;
    if (isUnbroken[axis]) {
      visit(start + rotation * stride, start + nodes * stride);
      visit(start, start + rotation * stride);
      return;
    }
    for (let node = 0; node < nodes; node++) visitFrom(axis + 1, start + ((node + rotation) % nodes) * stride);
  };
  visitFrom(0, 0);
}

export class DecodedValues {
  /** The distinct nodes on each axis. */
  readonly shape: readonly number[];

  constructor(private readonly grid: Grid) {
    this.shape = grid.axes.map(({ record }) => record.nodes);
  }

  /**
   * Gives the values of all nodes in row-major order, a run at a time. They are unpacked, a hole is NaN, and a fitted
   * method's are its coefficients. A run must not be changed, and holds only during the visit.
   */
  eachRun(visit: (values: Floats) => void): void {
    const { grid } = this;
    checkAttached(grid);
    const { channels, values, markers, settings } = grid;
    const needsDecoding = hasMarkers(markers) || settings.packing !== undefined;
    const buffer = new Float64Array(Math.min(NODES_AT_ONCE * channels, values.length));
    const decoded = (stored: Grid['values']): Floats => {
      if (!needsDecoding && isFloats(stored)) return stored;
      const doubles = buffer.subarray(0, stored.length);
      doubles.set(stored);
      replaceNoData(doubles, markers, 0, doubles.length);
      unpack(grid, doubles, 1);
      return doubles;
    };
    eachStretch(grid, (start, end) => {
      for (let from = start; from < end; from += buffer.length) {
        visit(decoded(values.subarray(from, Math.min(from + buffer.length, end))));
      }
    });
  }
}
