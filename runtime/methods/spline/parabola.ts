// An axis of three nodes, whose spline is the parabola through them.
import type { Grid } from '../../grid/grid.js';
import { range } from '../../input/shapes.js';
import { locateAll } from '../../plan/locate.js';

/** Replaces the three values of each line along the axis with their parabola's at the target's four nodes. */
export function resampleParabola(source: Grid, target: Grid, index: number): void {
  const { origin, spacing, nodes, stride } = target.axes[index].record;
  const { values } = target.record;
  const evenNodes = Float64Array.from(range(4), (node) => origin + node * spacing);
  // The first column holds the stencils' first nodes. One for each tap's weights follows.
  const weights = locateAll(source, index, 0, evenNodes).subarray(4);
  for (let slab = 0; slab < values.length; slab += nodes * stride) {
    // Each line starts with a coefficient that lies beyond the end.
    for (let start = slab + stride; start < slab + 2 * stride; start++) {
      const first = values[start];
      const middle = values[start + stride];
      const last = values[start + 2 * stride];
      for (let node = 0; node < 4; node++) {
        values[start + node * stride] = weights[node] * first + weights[4 + node] * middle + weights[8 + node] * last;
      }
    }
  }
}
