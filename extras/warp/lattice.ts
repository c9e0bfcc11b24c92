// The lattice of one box: where a function is sampled, and the generated steps that interpolate between its nodes.
import {
  type Grid,
  OVERRUN,
  passAlong,
  product,
  queryOf,
  range,
  resamplingStep,
  rowMajorStrides,
  runArraySteps,
  type Step,
  weightsAt,
  weightsThatCopy,
} from '../../runtime/for-extras.js';
import { interp1d } from '../../runtime/index.js';
import { eachPlace } from './boxes.js';
import type { Expansion } from './patch.js';

/** The nodes of one cubic. */
const NODES = 4;

/**
 * Where the function is called, in cells of the lattice. A test lies between each two nodes, near the cubic's largest
 * error. Their distances have no common measure, or a map that goes whole turns between them would seem to stand still.
 */
const SAMPLE_PLACES = [0, (3 - Math.sqrt(5)) / 2, 1, 1.47, 2, 2.6, 3];

/** The most that a cubic through four even nodes can amplify their values. */
export const AMPLIFICATION = 1.64;

/** One axis of a box's lattice. Places count pixels from the box's first. */
interface LatticeAxis {
  /** Where the function is called. */
  readonly samples: readonly number[];
  /** Which of those are the nodes. */
  readonly nodes: readonly number[];
  readonly taps: number;
  /** The tables of the resampling stages, from the nodes to the samples and to the pixels. */
  readonly toSamples: Float64Array;
  readonly toPixels: Float64Array;
}

let cubic: Grid | undefined;

/** One axis of a lattice as a grid, in cells. The generated code gives its weights, and needs none of its values. */
function cubicGrid(): Grid {
  cubic ??= queryOf(interp1d(0, NODES - 1, 1, new Float64Array(NODES))).grid;
  return cubic;
}

function makeAxis(pixels: number): LatticeAxis {
  // An axis of so few pixels has a node on each of them.
  if (pixels <= SAMPLE_PLACES.length) {
    const { table } = weightsThatCopy(range(pixels));
    return { samples: range(pixels), nodes: range(pixels), taps: 1, toSamples: table, toPixels: table };
  }
  const last = pixels - 1;
  const tableAt = (places: readonly number[]): Float64Array => {
    const inCells = Float64Array.from(places, (place) => (place * (NODES - 1)) / last);
    return weightsAt(cubicGrid(), 0, 0, inCells).table;
  };
  const samples = SAMPLE_PLACES.map((place) => (place * last) / (NODES - 1));
  const nodes = range(NODES).map((node) => 2 * node);
  return { samples, nodes, taps: NODES, toSamples: tableAt(samples), toPixels: tableAt(range(pixels)) };
}

/** By the number of pixels, which is never more than a box's longest side. */
const madeAxes = new Map<number, LatticeAxis>();

function latticeAxisOf(pixels: number): LatticeAxis {
  const axis = madeAxes.get(pixels) ?? makeAxis(pixels);
  madeAxes.set(pixels, axis);
  return axis;
}

/**
 * Interpolates one coordinate's nodes at a box's pixels, or at its samples. Its part of `io` holds the nodes, then the
 * tables, and then two buffers for the axes that are done.
 */
class LatticeExpansion implements Expansion {
  readonly key: string;
  readonly doubles: number;
  private readonly nodeCount: number;
  private readonly bufferLength: number;

  constructor(
    private readonly axes: readonly LatticeAxis[],
    private readonly tables: readonly Float64Array[],
    private readonly lengths: readonly number[],
  ) {
    this.key = `lattice ${lengths}`;
    this.nodeCount = product(axes.map(({ nodes }) => nodes.length));
    // The first axis is done last, straight into its column.
    this.bufferLength = axes[0].nodes.length * product(lengths.slice(1)) + OVERRUN;
    this.doubles = this.tableAt(axes.length) + 2 * this.bufferLength;
  }

  load(nodes: readonly number[], io: Float64Array, at: number): void {
    for (let node = 0; node < nodes.length; node++) io[at + node] = nodes[node];
    let to = at + nodes.length;
    for (const table of this.tables) {
      io.set(table, to);
      to += table.length;
    }
  }

  steps(column: number, at: number): Step[] {
    const bufferAt = (axis: number): number => at + this.tableAt(this.axes.length) + (axis % 2) * this.bufferLength;
    const shape = this.axes.map(({ nodes }) => nodes.length);
    let source = at;
    return [...this.axes.keys()].reverse().map((axis) => {
      const target = axis === 0 ? column : bufferAt(axis);
      const pass = passAlong(axis, shape, this.lengths[axis], this.axes[axis].taps);
      const resample = resamplingStep(pass, { target, source, table: at + this.tableAt(axis) });
      shape[axis] = pass.length;
      source = target;
      return resample;
    });
  }

  private tableAt(axis: number): number {
    return this.tables.slice(0, axis).reduce((at, { length }) => at + length, this.nodeCount);
  }
}

/** What all boxes of one shape have in common. Samples and nodes are listed row by row. */
export class Lattice {
  readonly axes: readonly LatticeAxis[];
  readonly sampleCount: number;
  /** For each sample, its place in pixels from the box's first. */
  readonly places: number[][] = [];
  /** For each node, which sample it is. */
  readonly nodeSamples: number[] = [];
  /** For each axis, the sample at the other end of it from the first. */
  readonly farSamples: readonly number[];
  readonly toPixels: LatticeExpansion;
  private readonly toSamples: LatticeExpansion;
  private readonly stepsToSamples: readonly Step[];
  private readonly io: Float64Array;

  constructor(readonly shape: readonly number[]) {
    const axes = shape.map(latticeAxisOf);
    const counts = axes.map(({ samples }) => samples.length);
    const strides = rowMajorStrides(counts);
    this.axes = axes;
    this.sampleCount = product(counts);
    this.farSamples = counts.map((count, axis) => (count - 1) * strides[axis]);
    eachPlace(
      axes.map(({ samples }) => samples),
      (place) => this.places.push([...place]),
    );
    eachPlace(
      axes.map(({ nodes }) => nodes),
      (node) => this.nodeSamples.push(node.reduce((at, sample, axis) => at + sample * strides[axis], 0)),
    );
    this.toPixels = new LatticeExpansion(
      axes,
      axes.map(({ toPixels }) => toPixels),
      shape,
    );
    this.toSamples = new LatticeExpansion(
      axes,
      axes.map(({ toSamples }) => toSamples),
      counts,
    );
    this.stepsToSamples = this.toSamples.steps(0, this.sampleCount + OVERRUN);
    this.io = new Float64Array(this.sampleCount + OVERRUN + this.toSamples.doubles);
  }

  /** The largest distance between a sample and what the nodes make of it. */
  errorOf(nodes: readonly number[], samples: Float64Array): number {
    const { io, sampleCount } = this;
    this.toSamples.load(nodes, io, sampleCount + OVERRUN);
    runArraySteps(this.stepsToSamples, cubicGrid().record, { io, count: 1, pitch: sampleCount });
    let error = 0;
    for (let sample = 0; sample < sampleCount; sample++)
      error = Math.max(error, Math.abs(io[sample] - samples[sample]));
    return error;
  }
}

/** A call meets a dozen shapes or so, and the next call often meets the same. */
const MOST_KEPT_LATTICES = 64;

const madeLattices = new Map<string, Lattice>();

export function latticeOf(shape: readonly number[]): Lattice {
  if (madeLattices.size > MOST_KEPT_LATTICES) madeLattices.clear();
  const key = shape.join();
  const lattice = madeLattices.get(key) ?? new Lattice(shape);
  madeLattices.set(key, lattice);
  return lattice;
}

/** How many samples a box of this shape has. */
export function countSamples(shape: readonly number[]): number {
  return shape.reduce((count, pixels) => count * Math.min(pixels, SAMPLE_PLACES.length), 1);
}
