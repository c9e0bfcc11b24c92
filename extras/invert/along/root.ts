// Narrows a cell down to the place where `f` has the wanted value: by the secant method, kept safe by bisection.
import type { AxisNodes } from '../../../runtime/for-extras.js';
import type { Cells } from './cells.js';
import { type Lines, POINTS_AT_ONCE, perPoint } from './lines.js';
import { LEAST_JUMP, ROUNDING } from './rounding.js';

/** This many times an axis's resolution is sure to lie inside a cell. */
const INSIDE = 4;

/** How many times as steep as the line through its nodes a cell may be, and its resolution still be allowed for. */
const STEEPEST = 16;

export class Roots {
  /** Whether the point's probe is its root. */
  readonly isFound = new Uint8Array(POINTS_AT_ONCE);
  /** The root lies between these two. They start at the cell's first and second node. */
  private readonly start = perPoint();
  private readonly end = perPoint();
  /** The place before the probe, and its miss. */
  private readonly last = perPoint();
  private readonly lastMiss = perPoint();
  private readonly resolution = perPoint();
  private readonly tolerance = perPoint();
  private readonly leastJump = perPoint();

  constructor(
    private readonly nodes: AxisNodes,
    private readonly lines: Lines,
    private readonly cells: Cells,
  ) {}

  /** Puts the point's probe where a straight line through its cell has the value. */
  begin(point: number): void {
    const { nodes, lines, cells } = this;
    const cell = cells.node[point] - 1;
    const start = nodes.coordinateOf(cell);
    const end = nodes.coordinateOf(cell + 1);
    this.start[point] = start;
    this.end[point] = end;

    const missAtStart = cells.missAtStart[point];
    const missAtEnd = cells.missAtEnd[point];
    const rise = missAtEnd - missAtStart;
    const size = Math.abs(lines.wanted[point]) + Math.abs(rise);
    const resolution = nodes.resolutionIn(cell);
    this.resolution[point] = resolution;
    this.tolerance[point] = ROUNDING * size;
    this.leastJump[point] = LEAST_JUMP * size + STEEPEST * INSIDE * resolution * Math.abs(rise / (end - start));

    const isNearerToStart = Math.abs(missAtStart) <= Math.abs(missAtEnd);
    const nearer = isNearerToStart ? start : end;
    const miss = isNearerToStart ? missAtStart : missAtEnd;
    this.last[point] = nearer;
    this.lastMiss[point] = miss;
    lines.probes[point] = miss === 0 ? nearer : nearer - (miss / rise) * (end - start);
  }

  /** Takes the value of `f` at the point's probe, and says whether there is a further probe. */
  readonly advance = (point: number): boolean => {
    const { lines, start, end } = this;
    const probe = lines.probes[point];
    const miss = lines.found[point] - lines.wanted[point];
    const lastMiss = this.lastMiss[point];
    const isNear = Math.abs(miss) <= this.leastJump[point];
    const isRoot = Math.abs(miss) <= this.tolerance[point] || (lastMiss === 0 && isNear);
    this.isFound[point] = Number(isRoot);
    if (isRoot) return false;
    if (lastMiss === 0) return this.leaveNode(point);
    if (!Number.isFinite(miss)) return false;

    if (miss < 0 === this.cells.missAtStart[point] < 0) start[point] = probe;
    else end[point] = probe;
    const secant = probe - (miss / (miss - lastMiss)) * (probe - this.last[point]);
    const isTight = Math.abs(end[point] - start[point]) <= 2 * this.resolution[point];
    const isSettled = isNear && (isTight || Math.abs(secant - probe) <= this.resolution[point]);
    this.isFound[point] = Number(isSettled);
    if (isSettled || isTight) return false;

    const isQuick = Math.abs(miss) <= Math.abs(lastMiss) / 2;
    const isBetween = secant > Math.min(start[point], end[point]) && secant < Math.max(start[point], end[point]);
    this.last[point] = probe;
    this.lastMiss[point] = miss;
    lines.probes[point] = isQuick && isBetween ? secant : start[point] / 2 + end[point] / 2;
    return true;
  };

  /** A node has the value, but `f` has taken it to the next cell, with a hole or another order. So try just inside. */
  private leaveNode(point: number): boolean {
    const node = this.last[point];
    if (this.lines.probes[point] !== node) return false;
    const other = node === this.start[point] ? this.end[point] : this.start[point];
    this.lines.probes[point] = node + Math.sign(other - node) * INSIDE * this.resolution[point];
    return true;
  }
}
