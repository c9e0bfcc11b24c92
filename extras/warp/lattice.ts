// The lattice of one box: where a function is sampled, and the generated steps that interpolate between its nodes.
import { product, type Query, queryOf, range, rowMajorStrides, SmallResampling } from '../../runtime/for-extras.js';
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
}

/** An axis of so few pixels has a node on each of them. */
const isShort = (pixels: number): boolean => pixels <= SAMPLE_PLACES.length;

function latticeAxisOf(pixels: number): LatticeAxis {
  if (isShort(pixels)) return { samples: range(pixels), nodes: range(pixels) };
  const samples = SAMPLE_PLACES.map((place) => (place * (pixels - 1)) / (NODES - 1));
  return { samples, nodes: range(NODES).map((node) => 2 * node) };
}

let cubic: Query | undefined;

/** Interpolates the nodes of a box at these places along each of its axes. */
function resamplingTo(shape: readonly number[], places: readonly (readonly number[])[]): SmallResampling {
  cubic ??= queryOf(interp1d(0, NODES - 1, 1, new Float64Array(NODES)));
  const axes = shape.map((pixels, axis) => {
    const inCells = (place: number): number => (place * (NODES - 1)) / (pixels - 1);
    return isShort(pixels) ? { nodes: pixels } : { places: new Float64Array(places[axis].map(inCells)) };
  });
  return new SmallResampling(cubic, axes);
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
  readonly toPixels: SmallResampling;
  readonly expansion: Expansion;
  private readonly toSamples: SmallResampling;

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
    const toPixels = resamplingTo(shape, shape.map(range));
    this.toPixels = toPixels;
    this.expansion = {
      key: `lattice ${shape}`,
      doubles: toPixels.doubles,
      steps: (target, at) => toPixels.steps(target, at),
    };
    this.toSamples = resamplingTo(
      shape,
      axes.map(({ samples }) => samples),
    );
  }

  /** The largest distance between a sample and what the nodes make of it. */
  errorOf(nodes: readonly number[], samples: Float64Array): number {
    const fitted = this.toSamples.applyTo(nodes);
    let error = 0;
    for (let sample = 0; sample < this.sampleCount; sample++) {
      error = Math.max(error, Math.abs(fitted[sample] - samples[sample]));
    }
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
