// Finds the first cell whose two nodes enclose a value.
import type { AxisNodes, BareGrid } from '../../../runtime/for-extras.js';
import { type Lines, POINTS_AT_ONCE, perPoint } from './lines.js';
import type { Trend } from './trend.js';

/** Interpolating across the other axes leaves this share of a value in doubt. */
const ROUNDING = 8 * Number.EPSILON;

/**
 * Between lines that each only rise, a cubic across them can still dip where neighbouring levels nearly meet.
 * So the cells are then tried from this many before the one that bisection finds.
 */
const LOOK_BACK = 3;

export class Cells {
  /** The node that each point looks at. Once the point has a cell, this is the end of that cell. */
  readonly node = new Int32Array(POINTS_AT_ONCE);
  /** How far the values at that node and at the one before it are above the wanted one. */
  readonly miss = perPoint();
  readonly missBefore = perPoint();
  /** In a bisection, the last node that is known to lie before the value, and the first that is known not to. */
  private readonly low = new Int32Array(POINTS_AT_ONCE);
  private readonly high = new Int32Array(POINTS_AT_ONCE);
  private readonly nodes: AxisNodes;
  private readonly onNodes: ReturnType<BareGrid['onNodesOf']>;
  private readonly lookBack: number;

  constructor(
    grid: BareGrid,
    axis: number,
    private readonly lines: Lines,
    private readonly trend: Trend,
  ) {
    this.nodes = grid.axes[axis];
    this.onNodes = grid.onNodesOf(axis);
    this.lookBack = grid.axes.some(({ k }, other) => other !== axis && k > 1) ? LOOK_BACK : 0;
  }

  /** Puts each point before the first cell that can enclose its value. */
  start(points: readonly number[]): void {
    const { firstCell, endCell } = this.nodes;
    for (const point of points) {
      this.low[point] = firstCell;
      this.high[point] = endCell;
      this.miss[point] = Number.NaN;
    }
    if (this.trend.direction !== 0 && endCell - firstCell > 1 + this.lookBack) this.bisect(points);
    for (const point of points) this.node[point] = Math.max(firstCell, this.low[point] - this.lookBack) - 1;
  }

  /** Moves each point on to the next cell that encloses its value, and gives the points that found one. */
  findNext(points: readonly number[]): number[] {
    const { node, miss, missBefore, high, lookBack } = this;
    const enclosed: number[] = [];
    const movesOn = (point: number): boolean => {
      if (node[point] === this.nodes.endCell) return false;
      this.lookAt(point, node[point] + 1);
      return true;
    };
    this.lines.inLockstep(this.onNodes.evaluate, points.filter(movesOn), (point) => {
      const before = miss[point];
      const own = this.missOf(point);
      missBefore[point] = before;
      miss[point] = own;
      if ((before <= 0 && own >= 0) || (before >= 0 && own <= 0)) {
        enclosed.push(point);
        return false;
      }
      const isPast = this.trend.direction * own > 0 && node[point] >= high[point] + lookBack;
      return !isPast && movesOn(point);
    });
    return enclosed;
  }

  /** A hole counts as past the value, so that no cell before it is left out. */
  private bisect(points: readonly number[]): void {
    const { node, low, high } = this;
    const lookAtMiddle = (point: number): void => this.lookAt(point, (low[point] + high[point]) >>> 1);
    points.forEach(lookAtMiddle);
    this.lines.inLockstep(this.onNodes.evaluate, points, (point) => {
      if (this.trend.direction * this.missOf(point) < 0) low[point] = node[point];
      else high[point] = node[point];
      lookAtMiddle(point);
      return high[point] - low[point] > 1;
    });
  }

  private lookAt(point: number, node: number): void {
    this.node[point] = node;
    this.lines.probes[point] = this.onNodes.placeOf(node);
  }

  /** 0 where the two values differ only by rounding, and NaN for a hole or an infinite value. */
  private missOf(point: number): number {
    const wanted = this.lines.wanted[point];
    const miss = this.lines.found[point] - wanted;
    if (!Number.isFinite(miss)) return Number.NaN;
    return Math.abs(miss) <= ROUNDING * Math.abs(wanted) + this.trend.noise ? 0 : miss;
  }
}
