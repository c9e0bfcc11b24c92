// One tile of a resampled grid: gathers the nodes that it touches, runs the passes, and hands the results on.
import type { Grid } from '../../grid/grid.js';
import { copyValues } from '../../input/copy.js';
import { replaceNoData } from '../../input/no-data.js';
import { product } from '../../input/shapes.js';
import { VALUE_ARRAYS } from '../../input/typed.js';
import type { Plan } from '../../plan/plan.js';
import type { Chunk } from '../../plan/work.js';
import type { AxisRecord, Values, ValueType } from '../../types/generated.js';
import { bufferLengths, type Course, passesOf, resamplingStep } from './passes.js';
import type { Destination } from './results.js';
import type { Segment, SegmentLimits } from './segments.js';
import type { NodeSpan } from './survey.js';
import { type AxisWeights, weightsThatCopy } from './weights.js';

/** What the tiles of a call compute. */
export interface Resampling {
  readonly grid: Grid;
  readonly weights: readonly AxisWeights[];
  readonly destination: Destination;
  /** May change a tile's samples before they are weighted. */
  readonly prepare?: ((samples: Values) => void) | undefined;
}

/** Where the nodes of the spans are stored. A span that runs round the end of its axis is cut there. */
function storedSpans(spans: readonly NodeSpan[], { nodes }: AxisRecord): NodeSpan[] {
  const stored: NodeSpan[] = [];
  for (const { start, end } of spans) {
    for (let turnStart = start - (start % nodes); turnStart < end; turnStart += nodes) {
      stored.push({ start: Math.max(start - turnStart, 0), end: Math.min(end - turnStart, nodes) });
    }
  }
  return stored;
}

/** Copies the nodes that the tile touches, row-major. */
function gather({ axes, values, markers }: Grid, segments: readonly Segment[], samples: Values): void {
  const spans = segments.map((segment, axis) => storedSpans(segment.spans, axes[axis].record));
  let filled = 0;
  const visit = (axis: number, base: number): void => {
    const { stride } = axes[axis].record;
    for (const { start, end } of spans[axis]) {
      if (axis < axes.length - 1) {
        for (let node = start; node < end; node++) visit(axis + 1, base + node * stride);
        continue;
      }
      copyValues(values, base + start * stride, 1, samples, filled, (end - start) * stride);
      filled += (end - start) * stride;
    }
  };
  visit(0, 0);
  replaceNoData(samples, markers, 0, filled);
}

function viewIn(io: Float64Array, at: number, type: ValueType, length: number): Values {
  return new VALUE_ARRAYS[type](io.buffer, io.byteOffset + 8 * at, length);
}

/** Makes the tiles of one call. `io` holds two buffers, a table for each axis, and one for a change of type. */
export class TileMaker {
  readonly ioLength: number;
  private readonly buffersAt: readonly number[];
  private readonly tablesAt: number[] = [];
  private readonly copying = weightsThatCopy([0]);
  /** By the shape of their tiles. Most have the same. */
  private readonly plans = new Map<string, { plan: Plan; resultsAt: number }>();

  /** No segment of an axis exceeds its side, or has a longer table than is given for it. */
  constructor(
    private readonly resampling: Resampling,
    private readonly course: Course,
    sides: readonly SegmentLimits[],
    tableLengths: readonly number[],
  ) {
    const [first, second] = bufferLengths(passesOf(course, sides));
    this.buffersAt = [0, first];
    let end = first + second;
    for (const length of [...tableLengths, this.copying.table.length]) {
      this.tablesAt.push(end);
      end += length;
    }
    this.ioLength = end;
  }

  tile(segments: readonly Segment[]): Chunk {
    const { grid, prepare, destination } = this.resampling;
    const { sampleType, resultType } = this.course;
    const nodes = segments.map((segment) => segment.nodes);
    const box = { start: segments.map(({ start }) => start), shape: segments.map(({ length }) => length) };
    const key = `${nodes} ${box.shape}`;
    const planned = this.plans.get(key) ?? this.plan(segments);
    this.plans.set(key, planned);
    return {
      plan: planned.plan,
      count: 1,
      pitch: 0,
      load: (view) => {
        const io = view();
        const samples = viewIn(io, 0, sampleType, product(nodes) * grid.channels);
        gather(grid, segments, samples);
        prepare?.(samples);
        for (const [axis, { table }] of [...segments, this.copying].entries()) io.set(table, this.tablesAt[axis]);
      },
      store: (io) =>
        destination.store(box, viewIn(io, planned.resultsAt, resultType, product(box.shape) * grid.channels)),
    };
  }

  private plan(segments: readonly Segment[]): { plan: Plan; resultsAt: number } {
    const bufferAfter = (passes: number): number => this.buffersAt[passes % 2];
    const steps = passesOf(this.course, segments).map((pass, index) => {
      const table = this.tablesAt[pass.axis ?? segments.length];
      return resamplingStep(pass, { target: bufferAfter(index + 1), source: bufferAfter(index), table });
    });
    return { plan: [{ kind: 'arrays', steps }], resultsAt: bufferAfter(steps.length) };
  }
}
