// Cuts one axis's output coordinates into runs, each with the nodes that it touches and its table of weights.

import { countWhile, range } from '../../input/shapes.js';
import type { AxisRecord } from '../../types/generated.js';

/** How the outputs along one axis follow from its nodes. */
export interface AxisWeights {
  readonly taps: number;
  /** The number of outputs. */
  readonly length: number;
  /** A column of their first nodes, then one of weights for each tap. */
  locate(): Float64Array;
}

export interface Segment {
  /** The index of its first output along the axis. */
  readonly start: number;
  readonly outputs: number;
  /** Where each node that it touches lies in the values, along this axis alone. */
  readonly offsets: Uint32Array;
  /** As the resampling stages read it: a column of first nodes, then one of weights for each tap. */
  readonly table: Float64Array;
}

function countNew(touched: ReadonlySet<number>, first: number, k: number): number {
  return range(k + 1).filter((tap) => !touched.has(first + tap)).length;
}

/** The index of a node in a sorted list that has it. */
export function placeIn(sorted: Uint32Array, node: number): number {
  return countWhile(sorted.length, (at) => sorted[at] < node);
}

/** No segment has more than `limit` outputs or nodes. `limit` is at least the stencil's width. */
export function cutAxis(record: AxisRecord, { taps, length, locate }: AxisWeights, limit: number): Segment[] {
  const k = taps - 1;
  const located = locate();

  const takeSegment = (start: number): Segment => {
    // Numbered on past the end of a periodic axis, so that each stencil's nodes stay neighbours when sorted.
    const touched = new Set<number>();
    let end = start;
    const latestEnd = Math.min(length, start + limit);
    for (; end < latestEnd; end++) {
      if (end > start && located[end] === located[end - 1]) continue;
      if (touched.size + k >= limit && touched.size + countNew(touched, located[end], k) > limit) break;
      for (let tap = 0; tap <= k; tap++) touched.add(located[end] + tap);
    }
    const nodes = new Uint32Array([...touched]).sort();
    const outputs = end - start;
    const table = new Float64Array((outputs + 1) * (k + 2));
    for (let output = 0; output < outputs; output++) table[output] = placeIn(nodes, located[start + output]);
    for (let column = 1; column < k + 2; column++) {
      table.set(located.subarray(column * length + start, column * length + end), column * (outputs + 1));
    }
    return { start, outputs, table, offsets: nodes.map((node) => (node % record.nodes) * record.stride) };
  };

  const segments: Segment[] = [];
  let start = 0;
  while (start < length) {
    const segment = takeSegment(start);
    segments.push(segment);
    start += segment.outputs;
  }
  return segments;
}
