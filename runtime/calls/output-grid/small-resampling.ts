// Interpolates a few numbers onto many places, as steps that an extra can put in a chunk of its own.
import { runArraySteps } from '../../engines/javascript.js';
import { product, range } from '../../input/shapes.js';
import type { Step } from '../../plan/plan.js';
import type { Query } from '../../plan/query.js';
import { OVERRUN, passAlong, resamplingStep } from './passes.js';
import { type AxisWeights, weightsAt, weightsThatCopy } from './weights.js';

/** An axis either has the nodes of the curve, and is interpolated at some places, or it keeps its own nodes. */
export type SmallAxis = { readonly places: Float64Array } | { readonly nodes: number };

/** Its part of `io` holds the nodes, then the tables of weights, and then two buffers for the axes that are done. */
export class SmallResampling {
  /** The length of that part. */
  readonly doubles: number;
  private readonly weights: readonly AxisWeights[];
  private readonly nodeShape: readonly number[];
  private readonly taps: readonly number[];
  private readonly bufferLength: number;
  /** For `applyTo`. */
  private alone: { readonly io: Float64Array; readonly steps: readonly Step[]; readonly count: number } | undefined;

  /** `curve` is a 1D interpolator that gives the weights. Its values are not read. */
  constructor(
    private readonly curve: Query,
    axes: readonly SmallAxis[],
  ) {
    const { grid } = curve;
    const [{ k, record }] = grid.axes;
    this.weights = axes.map((axis) =>
      'places' in axis ? weightsAt(grid, 0, 0, axis.places) : weightsThatCopy(range(axis.nodes)),
    );
    this.nodeShape = axes.map((axis) => ('places' in axis ? record.nodes : axis.nodes));
    this.taps = axes.map((axis) => ('places' in axis ? k + 1 : 1));
    // The first axis is done last, straight into its column.
    this.bufferLength = this.nodeShape[0] * product(this.weights.slice(1).map(({ length }) => length)) + OVERRUN;
    this.doubles = this.tableAt(axes.length) + 2 * this.bufferLength;
  }

  /** Writes its part of `io`. The nodes are row-major. */
  load(nodes: readonly number[], io: Float64Array, at: number): void {
    for (let node = 0; node < nodes.length; node++) io[at + node] = nodes[node];
    let to = at + nodes.length;
    for (const { table } of this.weights) {
      io.set(table, to);
      to += table.length;
    }
  }

  /** The steps that fill `io` from `column` on, once its part has been loaded at `at`. */
  steps(column: number, at: number): Step[] {
    const { weights, taps } = this;
    const bufferAt = (axis: number): number => at + this.tableAt(weights.length) + (axis % 2) * this.bufferLength;
    const shape = [...this.nodeShape];
    let source = at;
    return [...weights.keys()].reverse().map((axis) => {
      const target = axis === 0 ? column : bufferAt(axis);
      const pass = passAlong(axis, shape, weights[axis].length, taps[axis]);
      const resample = resamplingStep(pass, { target, source, table: at + this.tableAt(axis) });
      shape[axis] = pass.length;
      source = target;
      return resample;
    });
  }

  /** Works the results out at once. They start the array that it gives, and hold until the next call. */
  applyTo(nodes: readonly number[]): Float64Array {
    if (!this.alone) {
      const count = product(this.weights.map(({ length }) => length));
      const io = new Float64Array(count + OVERRUN + this.doubles);
      this.alone = { io, steps: this.steps(0, count + OVERRUN), count };
    }
    const { io, steps, count } = this.alone;
    this.load(nodes, io, count + OVERRUN);
    runArraySteps(steps, this.curve.grid.record, { io, count: 1, pitch: count });
    return io;
  }

  private tableAt(axis: number): number {
    return this.weights.slice(0, axis).reduce((at, { table }) => at + table.length, product(this.nodeShape));
  }
}
