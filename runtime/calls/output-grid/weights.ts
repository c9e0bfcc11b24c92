// The weights with which the outputs along one axis follow from its nodes.
import { WEIGHTS_ENTRY } from '../../../generated/layout.js';
import type { Grid } from '../../grid/grid.js';
import { locateAll } from '../../plan/locate.js';

export interface AxisWeights {
  /** The number of outputs. */
  readonly length: number;
  /** An entry for each output: its first node, its number of taps, and a weight for each tap. */
  readonly table: Float64Array;
}

export const entryLength = (taps: number): number => WEIGHTS_ENTRY.weights + taps;

export const firstNodeAt = (table: Float64Array, entry: number): number => table[entry + WEIGHTS_ENTRY.first];

export const tapsAt = (table: Float64Array, entry: number): number => table[entry + WEIGHTS_ENTRY.taps];

export const entryAfter = (table: Float64Array, entry: number): number => entry + entryLength(tapsAt(table, entry));

/** The weights that evaluate one axis of the grid, or its derivative, at these coordinates. */
export function weightsAt(grid: Grid, axis: number, derivativeOrder: number, coordinates: Float64Array): AxisWeights {
  const { length } = coordinates;
  const taps = grid.axes[axis].k + 1;
  const located = locateAll(grid, axis, derivativeOrder, coordinates);
  const table = new Float64Array(length * entryLength(taps));
  for (let output = 0; output < length; output++) {
    const entry = output * entryLength(taps);
    table[entry + WEIGHTS_ENTRY.first] = located[output];
    table[entry + WEIGHTS_ENTRY.taps] = taps;
    for (let tap = 0; tap < taps; tap++)
      table[entry + WEIGHTS_ENTRY.weights + tap] = located[(tap + 1) * length + output];
  }
  return { length, table };
}

/** The weights that copy each of these nodes to an output. */
export function weightsThatCopy(nodes: ArrayLike<number>): AxisWeights {
  const { length } = nodes;
  // Each entry has one tap, whose weight is 1.
  const table = new Float64Array(length * entryLength(1)).fill(1);
  for (let output = 0; output < length; output++) table[output * entryLength(1) + WEIGHTS_ENTRY.first] = nodes[output];
  return { length, table };
}

/** The same weights for nodes that are numbered anew. The taps of an output must stay neighbours. */
export function renumbered(
  { length, table }: AxisWeights,
  newNumber: (firstNode: number, output: number) => number,
): AxisWeights {
  const changed = table.slice();
  let entry = 0;
  for (let output = 0; output < length; output++) {
    changed[entry + WEIGHTS_ENTRY.first] = newNumber(firstNodeAt(table, entry), output);
    entry = entryAfter(table, entry);
  }
  return { length, table: changed };
}
