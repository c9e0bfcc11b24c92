// Finds the first cell whose two nodes enclose a value.
import type { AxisNodes, BareGrid } from '../../../runtime/for-extras.js';
import { type Lines, POINTS_AT_ONCE, perPoint } from './lines.js';
import { LEAST_JUMP, ROUNDING } from './rounding.js';
import type { Trend } from './trend.js';

/**
 * Between lines that each only rise, a cubic across them can still dip where neighbouring levels nearly meet.
 * So the cells are then tried from this many before the one that bisection finds.
 */
const LOOK_BACK = 3;

/** `f` places a node to this many times the axis's resolution. */
const PLACING = 2;

export class Cells {
  /** The node that each point looks at. Once the point has a cell, this is the end of that cell. */
  readonly node = new Int32Array(POINTS_AT_ONCE);
  /** How far the values at the two nodes of that cell are above the wanted one. 0 if that is only by rounding. */
  readonly missAtStart = perPoint();
  readonly missAtEnd = perPoint();
  /** The same for the node that was looked at last, with its rounding. */
  private readonly miss = perPoint();
  /** In a bisection, the last node that is known to lie before the value, and the first that is known not to. */
  private readonly low = new Int32Array(POINTS_AT_ONCE);
  private readonly high = new Int32Array(POINTS_AT_ONCE);
  /** Whether a point's search still counts on the trend. */
  private readonly followsTrend = new Uint8Array(POINTS_AT_ONCE);
  private readonly nodes: AxisNodes;
  private readonly onNodes: ReturnType<BareGrid['onNodesOf']>;
  private readonly lookBack: number;
  /** Where the trend leads to no answer, the cells from this one on are tried. */
  private readonly firstAgainstTrend: number;

  constructor(
    grid: BareGrid,
    axis: number,
    private readonly lines: Lines,
    private readonly trend: Trend,
  ) {
    this.nodes = grid.axes[axis];
    this.onNodes = grid.onNodesOf(axis);
    const { firstCell, endCell, period } = this.nodes;
    // With negative weights, a line between the stored ones can run against them.
    const mayTurn = grid.axes.some(({ k, extrapolates }, other) => other !== axis && (k > 1 || extrapolates));
    this.lookBack = mayTurn ? LOOK_BACK : 0;
    // The cell at a seam always does.
    const seam = period ? endCell - 1 : endCell;
    this.firstAgainstTrend = mayTurn ? firstCell : seam;
  }

  /** Puts each point before the first cell that can enclose its value. */
  start(points: readonly number[]): void {
    const { firstCell, endCell } = this.nodes;
    const bisects = this.trend.direction !== 0 && endCell - firstCell > 1 + this.lookBack;
    for (const point of points) {
      this.low[point] = firstCell;
      this.high[point] = endCell;
      this.followsTrend[point] = Number(bisects);
    }
    if (bisects) this.bisect(points);
    for (const point of points) this.putBefore(point, Math.max(firstCell, this.low[point] - this.lookBack));
  }

  /** Moves each point on to the next cell that encloses its value, and gives the points that found one. */
  findNext(points: readonly number[]): number[] {
    const enclosed: number[] = [];
    const movesOn = (point: number): boolean => this.movesOn(point);
    this.lines.inLockstep(this.onNodes.evaluate, points.filter(movesOn), (point) => {
      const before = this.miss[point];
      const own = this.missOf(point);
      this.miss[point] = own;
      if (this.encloses(point, before, own)) enclosed.push(point);
      else if (this.trend.hasGaps || !Number.isNaN(this.lines.found[point])) return movesOn(point);
      return false;
    });
    return enclosed;
  }

  /** A hole counts as past the value, so that no cell before it is left out. */
  private bisect(points: readonly number[]): void {
    const { node, low, high } = this;
    const lookAtMiddle = (point: number): void => this.lookAt(point, (low[point] + high[point]) >>> 1);
    points.forEach(lookAtMiddle);
    this.lines.inLockstep(this.onNodes.evaluate, points, (point) => {
      if (this.trend.direction * this.missOf(point) < -this.mostDoubt(point)) low[point] = node[point];
      else high[point] = node[point];
      lookAtMiddle(point);
      return high[point] - low[point] > 1;
    });
  }

  /** Has the point look at its next node, if any is left that may give an answer. */
  private movesOn(point: number): boolean {
    const { node, trend } = this;
    const { endCell } = this.nodes;
    if (this.followsTrend[point]) {
      const isAbove = trend.direction * this.miss[point] > this.mostDoubt(point);
      if (node[point] === endCell || (isAbove && node[point] >= this.high[point] + this.lookBack)) {
        if (this.firstAgainstTrend === endCell) return false;
        this.followsTrend[point] = 0;
        this.putBefore(point, this.firstAgainstTrend);
      }
    }
    if (node[point] === endCell) return false;
    this.lookAt(point, node[point] + 1);
    return true;
  }

  private encloses(point: number, before: number, own: number): boolean {
    const rise = Math.abs(own - before);
    const mayBeNear = Math.min(Math.abs(before), Math.abs(own)) <= rise + this.mostDoubt(point);
    if (!mayBeNear || rise === Infinity) return false;
    const { nodes } = this;
    const cell = this.node[point] - 1;
    const size = Math.abs(this.lines.wanted[point]);
    const width = nodes.widthOf(cell);
    // Among small values, a fit is far more exact than its largest value suggests.
    const ofFit = Math.min(this.trend.noise, LEAST_JUMP * (size + rise));
    const doubt = ROUNDING * size + ofFit + ((PLACING * nodes.resolutionIn(cell)) / width) * rise;
    const start = Math.abs(before) <= doubt ? 0 : before;
    const end = Math.abs(own) <= doubt ? 0 : own;
    this.missAtStart[point] = start;
    this.missAtEnd[point] = end;
    return Math.sign(start) * Math.sign(end) <= 0;
  }

  private putBefore(point: number, cell: number): void {
    this.node[point] = cell - 1;
    this.miss[point] = Number.NaN;
  }

  private lookAt(point: number, node: number): void {
    this.node[point] = node;
    this.lines.probes[point] = this.onNodes.placeOf(node);
  }

  /** NaN for a hole or an infinite value. */
  private missOf(point: number): number {
    const miss = this.lines.found[point] - this.lines.wanted[point];
    return Number.isFinite(miss) ? miss : Number.NaN;
  }

  /** The most that rounding changes the value at a node by. */
  private mostDoubt(point: number): number {
    return ROUNDING * Math.abs(this.lines.wanted[point]) + this.trend.noise;
  }
}
