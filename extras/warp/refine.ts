// A map that is given as a function. Each box is sampled on a lattice, and halved until that is accurate enough.
import {
  type Axis,
  type Box,
  cellWidthAt,
  type Extent,
  type Pausable,
  product,
  rowMajorStrides,
  turnOf,
} from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf, subdivide } from './boxes.js';
import { AMPLIFICATION, interpolateSamples, LatticeLayout, latticeExpansion, latticeOf, samplesOf } from './lattice.js';
import { type Division, type Patch, type PixelMap, shifted, shiftFor } from './patch.js';
import { pixelMapOf } from './pixel-map.js';
import type { WarpFunction } from './types.js';

/** The share of the tolerance that the tests may use. The error between them can be larger than on them. */
const TESTED_SHARE = 1 / 3;

/** A box is mapped pixel by pixel if it has at most this many pixels for each sample, as a fit would cost as much. */
const LEAST_PIXELS_PER_SAMPLE = 6;

/** Limits for the interpolant of these nodes: those of a plane through them, widened by what is left over. */
function extentOf(nodes: Float64Array, counts: readonly number[]): Extent {
  const strides = rowMajorStrides(counts);
  const rises = counts.map((count, axis) => nodes[(count - 1) * strides[axis]] - nodes[0]);
  const shares = counts.map((count) => Array.from({ length: count }, (_, node) => node / Math.max(1, count - 1)));
  let leftOver = 0;
  eachPlace(shares, (place, index) => {
    const onPlane = place.reduce((sum, share, axis) => sum + share * rises[axis], nodes[0]);
    leftOver = Math.max(leftOver, Math.abs(nodes[index] - onPlane));
  });
  const low = rises.reduce((sum, rise) => sum + Math.min(rise, 0), nodes[0]);
  const high = rises.reduce((sum, rise) => sum + Math.max(rise, 0), nodes[0]);
  const rounding = 16 * Number.EPSILON * Math.max(-low, high);
  const margin = AMPLIFICATION ** counts.length * (leftOver + rounding);
  return { low: low - margin, high: high + margin };
}

class Refinement {
  readonly patches: Patch[] = [];
  readonly listed: Box[] = [];
  readonly blank: Box[] = [];
  /** Whether any pixel or sample has had no place. */
  hasEdge = false;
  /** On each axis with turns, the first coordinate that was met. Keeping the others near it keeps the window small. */
  private readonly anchors: number[] = [];

  constructor(
    private readonly mapPixel: PixelMap,
    private readonly axes: readonly Axis[],
    private readonly tolerance: number,
  ) {}

  *divide(box: Box): Pausable {
    const places = samplesOf(box);
    const count = product(places.map(({ length }) => length));
    if (product(box.shape) <= LEAST_PIXELS_PER_SAMPLE * count) {
      this.listed.push(box);
      return;
    }
    const { columns, placeless } = this.sample(places);
    yield;
    if (placeless === count && this.countPlacelessOnBorder(box) === 'all') {
      this.blank.push(box);
      return;
    }
    const patch = placeless === 0 ? this.fit(box, columns) : undefined;
    if (patch) this.patches.push(patch);
    else for (const part of subdivide(box)) yield* this.divide(part);
  }

  /** An edge, such as a globe's, may reach into a box between two samples. It must then cross the box's border. */
  *recheckBorders(): Pausable {
    const unchecked = this.patches.splice(0);
    const sound: Patch[] = [];
    for (const patch of unchecked) {
      if (this.countPlacelessOnBorder(patch.box) === 'none') sound.push(patch);
      else for (const part of subdivide(patch.box)) yield* this.divide(part);
      unchecked.push(...this.patches.splice(0));
      yield;
    }
    for (const patch of sound) this.patches.push(patch);
  }

  /** A column for each coordinate, and the number of places that have none. */
  private sample(places: readonly (readonly number[])[]): { columns: Float64Array; placeless: number } {
    const count = product(places.map(({ length }) => length));
    const columns = new Float64Array(this.axes.length * count);
    let placeless = 0;
    eachPlace(places, (place, index) => {
      this.mapPixel(place, columns, index, count);
      let isPlaceless = false;
      for (let at = index; at < columns.length; at += count) isPlaceless ||= Number.isNaN(columns[at]);
      if (isPlaceless) placeless++;
    });
    this.hasEdge ||= placeless > 0;
    return { columns, placeless };
  }

  private countPlacelessOnBorder(box: Box): 'none' | 'some' | 'all' {
    const pixels = pixelsOf(box);
    let total = 0;
    let placeless = 0;
    for (const [axis, own] of pixels.entries()) {
      // Along an axis of few pixels, every pixel has been sampled.
      if (latticeOf(box.shape)[axis].taps === 1) continue;
      const faces = pixels.map((others, index) => (index === axis ? [own[0], own[own.length - 1]] : others));
      total += product(faces.map(({ length }) => length));
      placeless += this.sample(faces).placeless;
    }
    if (placeless === 0) return 'none';
    return placeless === total ? 'all' : 'some';
  }

  /** Takes whole turns off, so that the coordinates do not jump at the date line. */
  private unwrap(column: Float64Array, axis: number): void {
    const turn = turnOf(this.axes[axis]);
    if (turn === 0 || !Number.isFinite(column[0])) return;
    this.anchors[axis] ??= column[0];
    let near = this.anchors[axis];
    for (let index = 0; index < column.length; index++) {
      column[index] -= turn * Math.round((column[index] - near) / turn);
      near = column[0];
    }
  }

  /** Nothing if the nodes do not give the other samples to within the tolerance. */
  private fit(box: Box, columns: Float64Array): Patch | undefined {
    const { axes } = this;
    const lattice = latticeOf(box.shape);
    const count = columns.length / axes.length;
    const strides = rowMajorStrides(lattice.map(({ samples }) => samples.length));
    const counts = lattice.map(({ nodes }) => nodes.length);
    const nodeIndices = lattice.map(({ nodes }) => nodes);
    const nodes = new Float64Array(axes.length * product(counts));
    const extents: Extent[] = [];
    for (const [index, axis] of axes.entries()) {
      const column = columns.subarray(index * count, (index + 1) * count);
      const own = nodes.subarray(index * product(counts), (index + 1) * product(counts));
      this.unwrap(column, index);
      eachPlace(nodeIndices, (place, node) => {
        own[node] = column[place.reduce((at, sample, along) => at + sample * strides[along], 0)];
      });
      const extent = extentOf(own, counts);
      const shift = shiftFor(axis, extent);
      if (Number.isNaN(shift)) return undefined;
      for (const list of [own, column]) for (let at = 0; at < list.length; at++) list[at] += shift;
      extents.push(shifted(extent, shift));
    }

    const interpolated = interpolateSamples(box.shape, axes.length, nodes);
    for (let at = 0; at < columns.length; at++) {
      const cell = cellWidthAt(axes[Math.floor(at / count)], columns[at]);
      // An axis of one node has no cells, so its own unit serves.
      const allowed = TESTED_SHARE * this.tolerance * (cell < Infinity ? cell : 1);
      if (!(Math.abs(interpolated[at] - columns[at]) <= allowed)) return undefined;
    }
    const layout = new LatticeLayout(box.shape, axes.length, 'pixels');
    return { box, extents, load: (io, at) => layout.load(nodes, io, at) };
  }
}

export function* divideByFunction(
  map: WarpFunction,
  axes: readonly Axis[],
  tolerance: number,
  boxes: readonly Box[],
): Pausable<Division> {
  const mapPixel = pixelMapOf(map, axes);
  const expansion = latticeExpansion(axes.length);
  if (tolerance === 0) return { expansion, patches: [], listed: boxes, mapPixel, blank: [] };
  const refinement = new Refinement(mapPixel, axes, tolerance);
  for (const box of boxes) yield* refinement.divide(box);
  if (refinement.hasEdge) yield* refinement.recheckBorders();
  const { patches, listed, blank } = refinement;
  return { expansion, patches, listed, mapPixel, blank };
}
