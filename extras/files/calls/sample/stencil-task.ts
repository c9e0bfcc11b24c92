// The task for points that lie far apart: it keeps each one's stencil, and evaluates them one by one.
import { type GridMaker, type Pausable, product, rowMajorStrides } from '../../../../runtime/for-extras.js';
import type { BoxData, NodeBox, NumberArray } from '../../file-grid.js';
import { floatsFor, markHoles } from '../../grid/decode.js';
import type { FileCall } from '../call.js';
import type { PendingPoints } from './points.js';
import { type Gathering, pickPoints, type Sampling, type Task } from './task.js';

/** The values in a stencil. */
export function stencilLength({ axes, grid }: FileCall): number {
  return product(axes.map(({ taps }) => taps)) * (grid.channels ?? 1);
}

export function bytesOfStencil(call: FileCall): number {
  return stencilLength(call) * floatsFor(call.grid.Type).BYTES_PER_ELEMENT;
}

/** Copies and evaluates stencils. One serves a whole call, as its plan takes far longer to make than to run. */
export class Stencils {
  private readonly length: number;
  private readonly strides: readonly number[];
  private readonly evaluator: ReturnType<GridMaker['stencilEvaluator']>;
  /** For each node that is being copied: its index in the chunk, and that among the stencils. */
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly sampling: Sampling,
    private readonly pending: PendingPoints,
  ) {
    const { call } = sampling;
    this.length = stencilLength(call);
    this.strides = rowMajorStrides([...call.axes.map(({ taps }) => taps), call.grid.channels ?? 1]);
    this.evaluator = call.maker.stencilEvaluator(call.axes, floatsFor(call.grid.Type));
    this.sources = new Int32Array(this.length);
    this.targets = new Int32Array(this.length);
  }

  /** The task for the points at these places of the columns. */
  task(places: readonly number[], chunks: readonly number[]): Task {
    const { call } = this.sampling;
    const start = (): Gathering => {
      const points = pickPoints(this.pending, places);
      const firstNodes = points.columns.map((column, axis) => call.axes[axis].firstNodes(column));
      const held = new (floatsFor(call.grid.Type))(places.length * this.length);
      return {
        take: (box, chunk) => {
          for (let point = 0; point < places.length; point++) this.copy(firstNodes, point, box, chunk, held);
        },
        finish: () => this.evaluate(points, firstNodes, held),
      };
    };
    return { chunks, bytes: places.length * bytesOfStencil(call), start };
  }

  /** Copies the part of one point's stencil that lies in a chunk. */
  private copy(firstNodes: Float64Array[], point: number, box: NodeBox, chunk: BoxData, held: NumberArray): void {
    const { sources, targets } = this;
    const { axes, grid } = this.sampling.call;
    const { channels = 1 } = grid;
    sources[0] = chunk.offset;
    targets[0] = point * this.length;
    let count = 1;
    // Each axis repeats the list so far for each of its taps in the chunk. The last axis goes first, to vary fastest.
    for (let axis = axes.length - 1; axis >= 0; axis--) {
      let end = 0;
      let fromShift = 0;
      let toShift = 0;
      for (let tap = 0; tap < axes[axis].taps; tap++) {
        const node = axes[axis].storedAt(firstNodes[axis][point] + tap) - box.start[axis];
        if (node < 0 || node >= box.shape[axis]) continue;
        const fromStep = node * chunk.strides[axis] - fromShift;
        const toStep = tap * this.strides[axis] - toShift;
        const previous = Math.max(0, end - count);
        for (let at = 0; at < count; at++) {
          sources[end + at] = sources[previous + at] + fromStep;
          targets[end + at] = targets[previous + at] + toStep;
        }
        end += count;
        fromShift += fromStep;
        toShift += toStep;
      }
      count = end;
    }
    const { data } = chunk;
    for (let channel = 0; channel < channels; channel++) {
      for (let at = 0; at < count; at++) held[targets[at] + channel] = data[sources[at] + channel];
    }
  }

  private *evaluate(points: PendingPoints, firstNodes: Float64Array[], held: NumberArray): Pausable {
    markHoles(held, this.sampling.call.encoding);
    for (let point = 0; point < points.indices.length; point++) this.evaluatePoint(points, firstNodes, held, point);
    this.sampling.advance(points.indices.length);
    yield;
  }

  private evaluatePoint(points: PendingPoints, firstNodes: Float64Array[], held: NumberArray, point: number): void {
    const { evaluator, length } = this;
    const { stencil } = evaluator;
    const { results, call } = this.sampling;
    for (let at = 0; at < length; at++) stencil[at] = held[point * length + at];
    evaluator.evaluate(points.columns, firstNodes, point, results, points.indices[point] * (call.grid.channels ?? 1));
  }
}
