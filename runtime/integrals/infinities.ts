// `missing: 'reduce'` for cells whose stencils have an infinite value and no hole: they get their sums at k=1.
import type { Grid } from '../grid/grid.js';
import type { Derivative } from '../plan/plan.js';
import type { Values } from '../types/generated.js';
import type { Cells } from './pieces.js';
import { addWeighted } from './sums.js';

function keepOnlyHoles(samples: Values): void {
  for (let at = 0; at < samples.length; at++) if (!Number.isNaN(samples[at])) samples[at] = 0;
}

/** Most grids have no infinite value, so it pays to notice that as the samples pass. */
export class InfinityWatch {
  hasSeenOne = false;

  constructor(
    private readonly grid: Grid,
    private readonly cells: readonly Cells[],
    private readonly derivative: Derivative,
  ) {}

  readonly look = (samples: Values): void => {
    this.hasSeenOne ||= samples.includes(Infinity) || samples.includes(-Infinity);
  };

  mend(sums: Float64Array): void {
    const { grid, cells, derivative } = this;
    if (cells.every(({ k }) => k <= 1) || sums.every(Number.isFinite)) return;
    const linear = new Float64Array(sums.length);
    const lowered = cells.map((each): Cells => ({ ...each, k: Math.min(each.k, 1) }));
    addWeighted(grid, lowered, derivative, linear);
    // These are NaN just where a stencil has a hole.
    const holes = new Float64Array(sums.length);
    addWeighted(grid, cells, derivative, holes, keepOnlyHoles);
    for (let at = 0; at < sums.length; at++) {
      if (!Number.isFinite(sums[at]) && !Number.isNaN(holes[at])) sums[at] = linear[at];
    }
  }
}
