// The lattice of one box: where a function is sampled, and the generated steps that interpolate between its nodes.
import {
  type Box,
  type Grid,
  locateAll,
  product,
  queryOf,
  range,
  resampleStep,
  runArraySteps,
  type Step,
} from '../../runtime/for-extras.js';
import { interp1d } from '../../runtime/index.js';
import type { Expansion } from './patch.js';

/** The nodes of one cubic. */
const NODES = 4;

/**
 * Where the function is called, in cells of the lattice. A test lies between each two nodes, near the cubic's largest
 * error. Their distances are uneven, or a map that goes a whole turn from sample to sample would seem to stand still.
 */
const SAMPLE_PLACES = [0, 0.382, 1, 1.47, 2, 2.6, 3];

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

/** A table has a column of first nodes and one for each tap, each with a spare entry. */
function makeAxis(pixels: number): LatticeAxis {
  // An axis of so few pixels has a node on each of them.
  if (pixels <= SAMPLE_PLACES.length) {
    const table = Float64Array.of(...range(pixels), 0, ...Array(pixels).fill(1), 0);
    return { samples: range(pixels), nodes: range(pixels), taps: 1, toSamples: table, toPixels: table };
  }
  const last = pixels - 1;
  const tableAt = (places: readonly number[]): Float64Array => {
    const inCells = Float64Array.from([...places, 0], (place) => (place * (NODES - 1)) / last);
    return locateAll(cubicGrid(), 0, 0, inCells);
  };
  const samples = SAMPLE_PLACES.map((place) => (place * last) / (NODES - 1));
  const nodes = range(NODES).map((node) => 2 * node);
  return { samples, nodes, taps: NODES, toSamples: tableAt(samples), toPixels: tableAt(range(pixels)) };
}

/** By the number of pixels, which is never more than a box's longest side. */
const madeAxes = new Map<number, LatticeAxis>();

export function latticeOf(shape: readonly number[]): LatticeAxis[] {
  return shape.map((pixels) => {
    const axis = madeAxes.get(pixels) ?? makeAxis(pixels);
    madeAxes.set(pixels, axis);
    return axis;
  });
}

/** The places in the output at which a box is sampled, along each axis. */
export function samplesOf({ start, shape }: Box): number[][] {
  return latticeOf(shape).map(({ samples }, axis) => samples.map((place) => start[axis] + place));
}

/**
 * Interpolates a box's nodes at its pixels, or at its samples. Its part of `io` holds the nodes of each coordinate,
 * then the tables, and then two buffers for the axes that are done.
 */
export class LatticeLayout {
  readonly doubles: number;
  private readonly axes: readonly LatticeAxis[];
  private readonly tables: readonly Float64Array[];
  private readonly lengths: readonly number[];
  private readonly nodeCount: number;
  private readonly bufferLength: number;

  constructor(
    shape: readonly number[],
    private readonly coordinates: number,
    target: 'pixels' | 'samples',
  ) {
    this.axes = latticeOf(shape);
    this.tables = this.axes.map((axis) => (target === 'pixels' ? axis.toPixels : axis.toSamples));
    this.lengths = target === 'pixels' ? shape : this.axes.map(({ samples }) => samples.length);
    this.nodeCount = product(this.axes.map(({ nodes }) => nodes.length));
    // The first axis is done last, straight into its column. SIMD code may write one number more.
    this.bufferLength = this.axes[0].nodes.length * product(this.lengths.slice(1)) + 1;
    this.doubles = this.tableAt(shape.length) + 2 * this.bufferLength;
  }

  load(nodes: Float64Array, io: Float64Array, at: number): void {
    io.set(nodes, at);
    for (const [axis, table] of this.tables.entries()) io.set(table, at + this.tableAt(axis));
  }

  steps(pitch: number, at: number): Step[] {
    const bufferAt = (axis: number): number => at + this.tableAt(this.axes.length) + (axis % 2) * this.bufferLength;
    return range(this.coordinates).flatMap((coordinate) => {
      const shape = this.axes.map(({ nodes }) => nodes.length);
      let source = at + coordinate * this.nodeCount;
      return [...this.axes.keys()].reverse().map((axis) => {
        const target = axis === 0 ? coordinate * pitch : bufferAt(axis);
        const weights = { taps: this.axes[axis].taps, length: this.lengths[axis] };
        const resample = resampleStep({ target, source, table: at + this.tableAt(axis) }, shape, axis, weights);
        shape[axis] = weights.length;
        source = target;
        return resample;
      });
    });
  }

  private tableAt(axis: number): number {
    return this.tables.slice(0, axis).reduce((at, { length }) => at + length, this.coordinates * this.nodeCount);
  }
}

export function latticeExpansion(coordinates: number): Expansion {
  return {
    doublesFor: (shape) => new LatticeLayout(shape, coordinates, 'pixels').doubles,
    stepsFor: (shape, pitch, at) => new LatticeLayout(shape, coordinates, 'pixels').steps(pitch, at),
  };
}

/** What the nodes make of the samples: a column for each coordinate. */
export function interpolateSamples(shape: readonly number[], coordinates: number, nodes: Float64Array): Float64Array {
  const layout = new LatticeLayout(shape, coordinates, 'samples');
  const pitch = product(latticeOf(shape).map(({ samples }) => samples.length));
  const io = new Float64Array(coordinates * pitch + layout.doubles);
  layout.load(nodes, io, coordinates * pitch);
  runArraySteps(layout.steps(pitch, coordinates * pitch), cubicGrid().record, { io, count: 1, pitch });
  return io;
}
