// The nodes and cells of an axis as they were given, whatever a method has made of them.
import type { Axis } from './axis.js';

/** Two ways to work out one node differ by no more than this many times the resolution. */
const SAME_NODE = 8;

/** Cell n lies between the nodes n and n + 1. Coordinates count from the axis's epoch, if it has one. */
export class AxisNodes {
  readonly k: number;
  /** How many distinct nodes there are, with any ghost nodes. */
  readonly count: number;
  readonly period: number | undefined;
  readonly extrapolates: boolean;
  /** The cells from `firstCell` up to `endCell` make up the range. Ghost nodes leave out the others. */
  readonly firstCell: number;
  readonly endCell: number;
  private readonly direction: number;

  constructor(private readonly axis: Axis) {
    const { k, mode, record, listedNodes, evenNodes } = axis;
    this.k = k;
    this.count = listedNodes?.length ?? evenNodes?.count ?? 0;
    this.period = mode === 'periodic' ? record.period : undefined;
    this.extrapolates = mode === 'extrapolating';
    this.direction = Math.sign(record.scale);
    this.firstCell = listedNodes || this.period ? 0 : Math.max(record.lower, 0);
    this.endCell = this.period ? this.count : this.count - 1 - this.firstCell;
  }

  /** On a periodic axis, the node `count` is the first one a turn later. */
  coordinateOf(node: number): number {
    const { listedNodes, evenNodes, record, range } = this.axis;
    if (node === this.count) return record.origin + this.direction * record.period;
    if (listedNodes) return listedNodes[node];
    const coordinate = record.origin + node * (evenNodes?.spacing ?? 0);
    // The last node must not miss the range by rounding.
    return node === this.endCell ? Math.min(Math.max(coordinate, range[0]), range[1]) : coordinate;
  }

  widthOf(cell: number): number {
    return Math.abs(this.coordinateOf(cell + 1) - this.coordinateOf(cell));
  }

  /** The least difference of coordinates that is sure to tell two places of a cell apart. */
  resolutionIn(cell: number): number {
    const start = this.coordinateOf(cell);
    const end = this.coordinateOf(cell + 1);
    // On an even axis, a point is located by its distance from the first node.
    const distance = this.axis.listedNodes && !this.period ? 0 : Math.abs(end - this.axis.record.origin);
    return Number.EPSILON * Math.max(Math.abs(start), Math.abs(end), distance);
  }

  /** The coordinate that a user is given: in the first turn of a periodic axis, and with the epoch added. */
  shown(coordinate: number): number {
    const { clock, record } = this.axis;
    const { period, direction } = this;
    const turns = period ? Math.floor((direction * (coordinate - record.origin)) / period) : 0;
    return clock.withEpoch(period && turns ? coordinate - direction * turns * period : coordinate);
  }

  /** Whether the other axis has the same cells, to the rounding of both. */
  isSameAs(other: AxisNodes): boolean {
    const hasSameCells = this.firstCell === other.firstCell && this.endCell === other.endCell;
    if (this.count !== other.count || this.period !== other.period || !hasSameCells) return false;
    const shownAt = ({ axis }: AxisNodes, coordinate: number): number => axis.clock.withEpoch(coordinate);
    for (let node = 0; node < this.count; node++) {
      const gap = shownAt(this, this.coordinateOf(node)) - shownAt(other, other.coordinateOf(node));
      if (Math.abs(gap) > SAME_NODE * this.resolutionIn(Math.max(node - 1, 0))) return false;
    }
    return true;
  }
}
