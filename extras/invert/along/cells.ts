// Finds the first cell whose two nodes enclose a value.
import type { AxisNodes, BareGrid, Evaluate } from '../../../runtime/for-extras.js';
import { inLockstep, type Lines } from './lockstep.js';
import type { Trend } from './trend.js';

/** Interpolating across the other axes leaves this share of a value in doubt. */
const ROUNDING = 8 * Number.EPSILON;

/**
 * Between lines that each only rise, a cubic across them can still dip where neighbouring levels nearly meet.
 * So the cells are then tried from this many before the one that bisection finds.
 */
const LOOK_BACK = 3;

/** One point's walk along the axis. */
export class Walk {
  probe = Number.NaN;
  /** The node that is looked at. After a walk that has found a cell, it is the end of that cell. */
  node = 0;
  /** Bisection only: the nodes that are known to lie before the value, and not to. */
  low = 0;
  high = 0;
  /** How far the values at that node and at the one before it are above the wanted one. */
  miss = Number.NaN;
  missBefore = Number.NaN;

  constructor(
    readonly point: number,
    readonly value: number,
  ) {}
}

export class CellFinder {
  private readonly nodes: AxisNodes;
  private readonly evaluate: Evaluate;
  private readonly lookBack: number;

  constructor(
    private readonly grid: BareGrid,
    private readonly axis: number,
    private readonly trend: Trend,
  ) {
    this.nodes = grid.axes[axis];
    this.evaluate = grid.evaluatorOnNodes(axis);
    this.lookBack = grid.axes.some(({ k }, other) => other !== axis && k > 1) ? LOOK_BACK : 0;
  }

  /** Puts each walk before the first cell that can enclose its value. */
  start(lines: Lines, walks: readonly Walk[]): void {
    const { firstCell, endCell } = this.nodes;
    for (const walk of walks) {
      walk.low = firstCell;
      walk.high = endCell;
    }
    const needsBisection = this.trend.direction !== 0 && endCell - firstCell > 1 + this.lookBack;
    if (needsBisection) this.bisect(lines, walks);
    for (const walk of walks) walk.node = Math.max(firstCell, walk.low - this.lookBack) - 1;
  }

  /** Moves each walk on to the next cell that encloses its value, and gives those that found one. */
  findNext(lines: Lines, walks: readonly Walk[]): Walk[] {
    const { endCell } = this.nodes;
    const { direction } = this.trend;
    const enclosing: Walk[] = [];
    const movesOn = (walk: Walk): boolean => {
      if (walk.node === endCell) return false;
      this.lookAt(walk, walk.node + 1);
      return true;
    };
    inLockstep(this.evaluate, lines, walks.filter(movesOn), (walk, found) => {
      walk.missBefore = walk.miss;
      walk.miss = this.missOf(walk, found);
      if (encloses(walk)) {
        enclosing.push(walk);
        return false;
      }
      const isPast = direction * walk.miss > 0 && walk.node >= walk.high + this.lookBack;
      return !isPast && movesOn(walk);
    });
    return enclosing;
  }

  /** A hole counts as past the value, so the walk starts before it. */
  private bisect(lines: Lines, walks: readonly Walk[]): void {
    const { direction } = this.trend;
    const lookAtMiddle = (walk: Walk): void => this.lookAt(walk, Math.floor((walk.low + walk.high) / 2));
    walks.forEach(lookAtMiddle);
    inLockstep(this.evaluate, lines, walks, (walk, found) => {
      if (direction * this.missOf(walk, found) < 0) walk.low = walk.node;
      else walk.high = walk.node;
      lookAtMiddle(walk);
      return walk.high - walk.low > 1;
    });
  }

  private lookAt(walk: Walk, node: number): void {
    walk.node = node;
    walk.probe = this.grid.placeOf(this.axis, node);
  }

  /** 0 where the two differ only by rounding, and NaN for a hole or an infinite value. */
  private missOf({ value }: Walk, found: number): number {
    if (!Number.isFinite(found)) return Number.NaN;
    const miss = found - value;
    return Math.abs(miss) <= ROUNDING * Math.abs(value) + this.trend.noise ? 0 : miss;
  }
}

function encloses({ missBefore, miss }: Walk): boolean {
  return (missBefore <= 0 && miss >= 0) || (missBefore >= 0 && miss <= 0);
}
