// Looks once at all nodes, to tell whether the values only rise or only fall along an axis.
import { type BareGrid, product } from '../../../runtime/for-extras.js';

export interface Trend {
  /** 1 if no line along the axis ever falls, -1 if none ever rises, and 0 otherwise. */
  readonly direction: number;
  /** How far the value at a node may be off, whatever its own size. */
  readonly noise: number;
}

const VALUES_AT_ONCE = 2 ** 18;

/** A fit gives its nodes to about this share of the largest value. */
const NOISE_OF_FIT = 64 * Number.EPSILON;

/** `holesBreak` says that a hole may turn a line between the nodes round. Otherwise holes are passed over. */
export function trendAlong(grid: BareGrid, axis: number, { holesBreak }: { holesBreak: boolean }): Trend {
  const counts = grid.axes.map(({ count }) => count);
  const outer = product(counts.slice(0, axis));
  const inner = product(counts.slice(axis + 1));
  const nodesAtOnce = Math.ceil(VALUES_AT_ONCE / (outer * inner));
  const previous = new Float64Array(outer * inner).fill(Number.NaN);
  let largest = 0;
  let steepestRise = 0;
  let steepestFall = 0;
  for (let start = 0; start < counts[axis]; start += nodesAtOnce) {
    const nodes = Math.min(nodesAtOnce, counts[axis] - start);
    const values = grid.valuesAtNodes(axis, start, start + nodes);
    for (let run = 0; run < outer * nodes; run++) {
      const firstLine = Math.floor(run / nodes) * inner;
      for (let at = 0; at < inner; at++) {
        const value = values[run * inner + at];
        if (!Number.isFinite(value)) {
          if (holesBreak) return { direction: 0, noise: 0 };
          continue;
        }
        const rise = value - previous[firstLine + at];
        if (rise > steepestRise) steepestRise = rise;
        if (-rise > steepestFall) steepestFall = -rise;
        largest = Math.max(largest, Math.abs(value));
        previous[firstLine + at] = value;
      }
    }
    if (grid.isExactAtNodes && steepestRise > 0 && steepestFall > 0) break;
  }
  const noise = grid.isExactAtNodes ? 0 : NOISE_OF_FIT * largest;
  if (steepestFall <= noise) return { direction: 1, noise };
  return { direction: steepestRise <= noise ? -1 : 0, noise };
}
