// The part of a grid that some points touch. SIMD code then needs a copy of only that.
import type { Grid } from '../grid/grid.js';
import type { Extent } from '../grid/range.js';
import { locateAll } from './locate.js';
import type { AxisWindow, Window } from './plan.js';

/** A window that holds more of the grid than this saves too little. */
const LARGEST_SHARE = 0.5;

/** An axis this short is always copied whole. */
const FEWEST_NODES = 16;

export function emptyExtents({ axes }: Grid): Extent[] {
  return axes.map(() => ({ low: Infinity, high: -Infinity }));
}

function windowAlong(grid: Grid, index: number, { low, high }: Extent): AxisWindow {
  const { k, mode, isEven, rotation, record } = grid.axes[index];
  const { nodes, period, scale } = record;
  const whole = { start: 0, nodes };
  // Over half a turn, the two ends no longer tell which way round the points lie.
  const isUnclear = mode === 'periodic' && !(isEven && high - low < period / 2);
  if (nodes <= FEWEST_NODES || isUnclear || !(low <= high)) return whole;
  const [first, last] = locateAll(grid, index, 0, scale > 0 ? Float64Array.of(low, high) : Float64Array.of(high, low));
  const covered = ((last - first + nodes) % nodes) + k + 1;
  if (mode !== 'periodic' && !rotation) return { start: first, nodes: covered };
  // Taking whole turns off rounds, so a spare node lies at each end.
  return covered + 2 < nodes ? { start: (first + nodes - 1) % nodes, nodes: covered + 2 } : whole;
}

/** How much of the grid a window holds, from 0 to 1. */
export function shareOf({ axes }: Grid, window: Window | undefined): number {
  return window?.reduce((share, { nodes }, axis) => (share * nodes) / axes[axis].record.nodes, 1) ?? 1;
}

/** The window that has the stencils of all points within these extents. Nothing if that is most of the grid. */
export function windowAround(grid: Grid, extents: readonly Extent[]): Window | undefined {
  const window = extents.map((extent, axis) => windowAlong(grid, axis, extent));
  return shareOf(grid, window) <= LARGEST_SHARE ? window : undefined;
}
