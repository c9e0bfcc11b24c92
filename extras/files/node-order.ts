// The nodes of an axis as an interpolator of the whole grid sees them: each once, and in the order in which stencils
// run. A file may repeat its seam, or hold a region in two pieces. The package's own constructor decides all that, and
// whether the axis is even, so that a window gives the results of the whole grid.
import { type Interpolator, interpn } from '../../runtime/index.js';
import { counting } from './boxes.js';
import type { FileAxis } from './file-grid.js';

/** The options that say where an axis's range is. */
export interface Extent {
  readonly wrap: number | null;
  readonly period: number | null;
  readonly extrapolate: number;
}

export const modulo = (x: number, divisor: number): number => x - divisor * Math.floor(x / divisor);

/** Adds turns to a list that crosses the seam, so that it runs on in the direction in which it spans less. */
function unwind(list: Float64Array, turn: number): Float64Array {
  const along = (direction: number): Float64Array => {
    let shift = 0;
    return list.map((node, at) => {
      if (at > 0 && (node - list[at - 1]) * direction < 0) shift += direction * turn;
      return node + shift;
    });
  };
  const last = list.length - 1;
  const ascending = along(1);
  const descending = along(-1);
  if (ascending[last] === list[last] || descending[last] === list[last]) return list;
  return ascending[last] - list[0] <= list[0] - descending[last] ? ascending : descending;
}

/** The node that follows a region's gap. */
function firstAfterGap(nodes: Float64Array, turn: number): number {
  const gapAround = turn - Math.abs(nodes[nodes.length - 1] - nodes[0]);
  const gaps = nodes.map((node, at) => (at === 0 ? gapAround : Math.abs(node - nodes[at - 1])));
  return gaps.indexOf(gaps.reduce((widest, gap) => Math.max(widest, gap)));
}

export class NodeOrder {
  /** How many distinct nodes there are. On a periodic axis, the nodes before 0 and from here on are other turns'. */
  readonly count: number;
  readonly isPeriodic: boolean;
  readonly isEven: boolean;
  /** The length of a turn, or 0. */
  readonly turn: number;
  /** 1 if the coordinates ascend, and -1 if they descend. */
  readonly direction: number;
  /** How many cells the range goes on past each end. */
  readonly extrapolate: number;
  /** Gives 0 or more inside the range, -1 outside it, and NaN for a coordinate that has no place. */
  readonly probe: Interpolator<1>;
  /** Whether the axis is one pixel, which gets a node at each of its edges so that its range has a width. */
  readonly isDoubled: boolean;
  private readonly stored: Float64Array;
  private readonly coordinates: Float64Array;
  private readonly spacing: number;

  constructor(axis: FileAxis, extent: Extent) {
    const { coordinates, pixel = 0 } = axis;
    this.isDoubled = coordinates.length === 1 && pixel !== 0;
    const given = this.isDoubled
      ? Float64Array.of(coordinates[0] - pixel / 2, coordinates[0] + pixel / 2)
      : coordinates;
    this.extrapolate = this.isDoubled ? 0 : extent.extrapolate;
    const indices = counting(given.length);
    this.probe = interpn([given], indices, { ...extent, extrapolate: this.extrapolate, k: 0, outside: -1 });
    this.isPeriodic = this.probe.kernel.periodic[0];
    this.isEven = !this.probe.kernel.name.includes('uneven');
    this.turn = extent.wrap ?? extent.period ?? 0;

    const unwound = extent.wrap ? unwind(Float64Array.from(given), extent.wrap) : Float64Array.from(given);
    this.direction = unwound[1] < unwound[0] ? -1 : 1;
    // A node that repeats another finds that one as its nearest.
    const nearest = this.turn > 0 ? this.probe(given) : indices;
    const distinct = indices.filter((index) => nearest[index] === index);
    const nodes = distinct.map((index) => unwound[index]);
    const rotation = extent.wrap && !this.isPeriodic ? firstAfterGap(nodes, extent.wrap) : 0;
    this.count = distinct.length;
    this.stored = distinct.map((_, node) => (this.isDoubled ? 0 : distinct[(node + rotation) % this.count]));
    this.coordinates = nodes.map((_, node) => {
      const turns = node + rotation < this.count ? 0 : this.direction;
      return nodes[(node + rotation) % this.count] + turns * this.turn;
    });
    const span = this.isPeriodic ? this.direction * this.turn : this.coordinates[this.count - 1] - this.coordinates[0];
    const cells = this.isPeriodic ? this.count : this.count - 1;
    this.spacing = cells > 0 ? span / cells : 1;
  }

  /** Where a node lies in the file. */
  storedAt(node: number): number {
    return this.stored[modulo(node, this.count)];
  }

  /** On an even axis this is where the interpolator has the node, without the file's rounding. */
  coordinateAt(node: number): number {
    if (this.isEven && node !== this.count - 1) return this.coordinates[0] + node * this.spacing;
    if (this.isEven && this.isPeriodic) return this.coordinates[0] + node * this.spacing;
    const turns = Math.floor(node / this.count);
    return this.coordinates[node - turns * this.count] + turns * this.direction * this.turn;
  }

  /** Moves a coordinate by whole turns to be as near to a region as it can get. On another axis it stays. */
  towardsRegion(coordinate: number): number {
    if (this.turn === 0 || this.isPeriodic) return coordinate;
    const middle = this.coordinates[0] / 2 + this.coordinates[this.count - 1] / 2;
    return coordinate - this.turn * Math.floor((coordinate - middle) / this.turn + 0.5);
  }

  /** The coordinate in cells from the first node. Its floor is the cell that the kernels find. */
  cellsAt(coordinate: number): number {
    if (this.isEven) return (coordinate - this.coordinates[0]) / this.spacing;
    const turns = this.isPeriodic ? Math.floor((this.direction * (coordinate - this.coordinates[0])) / this.turn) : 0;
    let low = turns * this.count;
    let high = low + (this.isPeriodic ? this.count - 1 : this.count - 2);
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((coordinate - this.coordinateAt(middle)) * this.direction >= 0) low = middle;
      else high = middle - 1;
    }
    const start = this.coordinateAt(low);
    return low + (coordinate - start) / (this.coordinateAt(low + 1) - start);
  }

  /** How many nodes a stencil of this order has here. */
  tapsFor(k: number): number {
    return this.isPeriodic ? k + 1 : Math.min(k + 1, this.count);
  }

  /** The first node of the stencil at a place. At an end of the axis the stencil slides inward. */
  firstNodeAt(cells: number, k: number): number {
    const cell = Math.floor(cells);
    // A tie goes to the higher coordinate.
    const isNearerNext = this.direction > 0 ? cells - cell >= 0.5 : cells - cell > 0.5;
    const centred = k === 0 ? cell + Number(isNearerNext) : cell - (k - 1) / 2;
    return this.isPeriodic ? centred : Math.max(0, Math.min(centred, this.count - this.tapsFor(k)));
  }
}
