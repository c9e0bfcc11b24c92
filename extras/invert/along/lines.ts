// The points of a call, each on its own line along the axis. They are taken through their steps together.
import type { BareGrid } from '../../../runtime/for-extras.js';

/** Enough for SIMD code to pay, and few enough for all their numbers to stay in the cache. */
export const POINTS_AT_ONCE = 2048;

/** A number for each point. An object for each point would take several times as long. */
export const perPoint = (): Float64Array => new Float64Array(POINTS_AT_ONCE);

export class Lines {
  /** The value that each point looks for. */
  readonly wanted = perPoint();
  /** The place on the axis at which each point wants its next value, and that value. */
  readonly probes = perPoint();
  readonly found = perPoint();
  /** The coordinates of the points, with the probes in the place of the axis. */
  private columns: readonly Float64Array[] = [];
  private readonly batch: readonly Float64Array[];
  private readonly results = perPoint();
  private readonly active = new Int32Array(POINTS_AT_ONCE);

  constructor(
    private readonly axis: number,
    dimension: number,
  ) {
    this.batch = Array.from({ length: dimension }, perPoint);
  }

  /** Takes the arguments of some points, and gives the points that can have an answer. */
  load(columns: readonly Float64Array[]): number[] {
    const values = columns[this.axis];
    this.wanted.set(values);
    this.columns = columns.map((column, index) => (index === this.axis ? this.probes : column));
    const points: number[] = [];
    for (let point = 0; point < values.length; point++) {
      let isUsable = Number.isFinite(values[point]);
      for (let index = 0; index < columns.length; index++) isUsable &&= !Number.isNaN(columns[index][point]);
      if (isUsable) points.push(point);
    }
    return points;
  }

  /** Finds the value at each point's probe, for as long as `advance` says that the point goes on. */
  inLockstep(evaluate: BareGrid['evaluate'], points: readonly number[], advance: (point: number) => boolean): void {
    const { active, found, results } = this;
    active.set(points);
    let count = points.length;
    while (count > 0) {
      evaluate(this.gather(count), results.subarray(0, count));
      let kept = 0;
      for (let at = 0; at < count; at++) {
        const point = active[at];
        found[point] = results[at];
        if (advance(point)) active[kept++] = point;
      }
      count = kept;
    }
  }

  private gather(count: number): Float64Array[] {
    const { active, batch } = this;
    return this.columns.map((column, index) => {
      const gathered = batch[index].subarray(0, count);
      for (let at = 0; at < count; at++) gathered[at] = column[active[at]];
      return gathered;
    });
  }
}
