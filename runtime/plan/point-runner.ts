// Runs the generated TypeScript for a query: on one point, or step by step on several.
import { BLOCK_POINTS, ZERO_ROW } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import type { Samples } from '../types/generated.js';
import { type BoundStep, bindSteps, joined } from './bind.js';
import { type Derivative, resultColumn } from './plan.js';
import { compose } from './steps.js';

/** The doubles in the `io` and the `rows` that all queries share. */
const SHARED_LENGTH = 2 ** 14;

let shared: { readonly io: Float64Array; readonly rows: Float64Array } | undefined;

export class PointRunner {
  /** Each point's coordinates, then its results. No user code may run while it holds any. */
  readonly io: Float64Array;
  /** How many numbers that is. */
  readonly columns: number;
  /** From one point to the next, in `io` and in `rows`. */
  spacing = 0;
  private readonly rows: Float64Array;
  private readsZeroRow = false;
  private steps: readonly BoundStep[] = [];

  constructor(
    readonly grid: Grid,
    readonly derivatives: readonly Derivative[],
  ) {
    shared ??= { io: new Float64Array(SHARED_LENGTH), rows: new Float64Array(SHARED_LENGTH) };
    this.columns = resultColumn(grid, derivatives.length) | 0;
    this.io = this.columns > SHARED_LENGTH ? new Float64Array(this.columns) : shared.io;
    this.rows = shared.rows;
  }

  /** Evaluates a point of `io`. The generated code takes this method's place, as a field that V8 holds constant. */
  run(point: number): void {
    this.prepare();
    this.run(point);
  }

  /** Binds the code, unless that is done, and says how many points fit in `io`. */
  prepare(): number {
    if (this.spacing === 0) {
      const { steps, rowCount, readsZeroRow } = compose(this.grid, this.derivatives, false);
      this.steps = bindSteps(steps, this.grid.record, this.io, this.rows);
      this.spacing = Math.max(rowCount, this.columns) | 0;
      this.readsZeroRow = readsZeroRow;
      this.run = joined(this.steps);
    }
    return Math.max(1, (SHARED_LENGTH / this.spacing) | 0);
  }

  put(axis: number, from: Samples, start: number, count: number): void {
    const { io, spacing } = this;
    for (let index = 0, to = axis; index < count; index++, to += spacing) io[to] = from[start + index];
  }

  runAll(count: number): void {
    const { rows, steps, spacing } = this;
    const end = count * spacing;
    // Another query, with another spacing, may have written there.
    if (this.readsZeroRow) for (let point = 0; point < end; point += spacing) rows[point + ZERO_ROW] = 0;
    for (let index = 0; index < steps.length; index++) steps[index].loop(steps[index].run, end, spacing);
  }

  take(output: number, to: Samples, start: number, count: number): void {
    const { io, spacing } = this;
    const { axes, channels } = this.grid.record;
    const end = start + count * channels;
    for (let channel = 0; channel < channels; channel++) {
      let from = axes.length + output * channels + channel;
      for (let index = start + channel; index < end; index += channels, from += spacing) to[index] = io[from];
    }
  }

  /** Evaluates `count` points, whose coordinates and results lie in columns of length `pitch`. */
  eachPoint(data: Float64Array, count: number, pitch: number): void {
    const most = Math.min(this.prepare(), BLOCK_POINTS);
    const { axes, channels } = this.grid.record;
    for (let start = 0; start < count; start += most) {
      const some = Math.min(most, count - start);
      for (let axis = 0; axis < axes.length; axis++) this.put(axis, data, axis * pitch + start, some);
      this.runAll(some);
      for (let output = 0; output < this.derivatives.length; output++) {
        this.take(output, data, (axes.length + output * channels) * pitch + start * channels, some);
      }
    }
  }
}
