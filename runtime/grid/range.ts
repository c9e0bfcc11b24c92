// Which coordinates are inside an axis, and how they are turned towards it.
import type { Floats } from '../types/generated.js';
import { type Axis, isOutside, turnOf, turnOfRegion } from './axis.js';
import { type Turner, turner } from './placing.js';

/** The least and the greatest coordinate along one axis. */
export interface Extent {
  low: number;
  high: number;
}

export class AxisRange {
  /** The length of a turn of a periodic axis or a region, and 0 on any other. */
  readonly turn: number;
  /** Whether the axis has `wrap`, and its nodes do not go round. */
  readonly isRegion: boolean;
  private readonly turner: Turner | undefined;

  constructor(private readonly axis: Axis) {
    this.turn = turnOf(axis);
    this.isRegion = turnOfRegion(axis) !== undefined;
    this.turner = turner(axis);
  }

  /** NaN is not outside. */
  isOutside(list: Floats, at: number): boolean {
    return isOutside(this.axis.record, list, at);
  }

  holds({ low, high }: Extent): boolean {
    const { least, greatest } = this.axis.record;
    return low >= least && high <= greatest;
  }

  misses({ low, high }: Extent): boolean {
    const { least, greatest } = this.axis.record;
    return high < least || low > greatest;
  }

  /** The coordinate, moved by whole turns towards a region. On any other axis it stays as it is. */
  turned(coordinate: number): number {
    if (!this.turner) return coordinate;
    const list = Float64Array.of(coordinate);
    this.turner(list, 0);
    return list[0];
  }
}
