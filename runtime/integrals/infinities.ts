// `missing: 'reduce'` for cells whose stencils have an infinite value and no hole: they get their sums at k=1.
import { NEGLIGIBLE_WEIGHT } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { type Derivative, isDerivative } from '../plan/plan.js';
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

  /** `size` is what the weights of a cell add up to. */
  mend(sums: Float64Array, size: number): void {
    const { grid, cells, derivative } = this;
    if (sums.every(Number.isFinite)) return;
    const linear = this.linearSums(sums.length, size);
    // These are NaN just where a stencil has a hole.
    const holes = new Float64Array(sums.length);
    addWeighted(grid, cells, derivative, holes, keepOnlyHoles);
    for (let at = 0; at < sums.length; at++) {
      if (!Number.isFinite(sums[at]) && !Number.isNaN(holes[at])) sums[at] = linear[at];
    }
  }

  private linearSums(length: number, size: number): Float64Array {
    const { grid, cells, derivative } = this;
    const lowered = cells.map((each): Cells => ({ ...each, k: Math.min(each.k, 1) }));
    const sumsOf = (termOf: (sample: number) => number): Float64Array => {
      const sums = new Float64Array(length);
      addWeighted(grid, lowered, derivative, sums, (samples) => {
        for (let at = 0; at < samples.length; at++) samples[at] = termOf(samples[at]);
      });
      return sums;
    };
    if (isDerivative(derivative) || !cells.some(({ arePoints }) => arePoints)) return sumsOf((sample) => sample);
    // A point on a node gives the next node no weight, or only that of rounding. An infinite value there does not count.
    const finite = sumsOf((sample) => (Number.isFinite(sample) ? sample : 0));
    const above = sumsOf((sample) => Number(sample === Infinity));
    const below = sumsOf((sample) => Number(sample === -Infinity));
    const counted = (weight: number): number => (Math.abs(weight) > NEGLIGIBLE_WEIGHT * size ? Infinity : 0);
    return finite.map((sum, at) => sum + counted(above[at]) - counted(below[at]));
  }
}
