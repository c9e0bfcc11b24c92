// Narrows a cell down to the place where `f` has the wanted value: by the secant method, kept safe by bisection.
import type { AxisNodes } from '../../../runtime/for-extras.js';
import type { Walk } from './cells.js';

/** A miss of this share of the cell's values is rounding. */
const ROUNDING = 8 * Number.EPSILON;

/** Where the coordinates can get no nearer, a miss of more than this share of the cell's values is a jump in `f`. */
const LEAST_JUMP = 1e-10;

/** This many times an axis's resolution is sure to lie inside a cell. */
const INSIDE = 4;

export class Root {
  readonly point: number;
  probe: number;
  isFound = false;
  /** The root lies between these two. They start at the cell's first and second node. */
  private start: number;
  private end: number;
  private readonly signAtStart: number;
  /** The place before the probe, and its miss. */
  private last: number;
  private lastMiss: number;
  private readonly resolution: number;
  private readonly tolerance: number;
  private readonly leastJump: number;

  constructor(
    readonly walk: Walk,
    nodes: AxisNodes,
  ) {
    const { point, node, value, missBefore, miss } = walk;
    const start = nodes.coordinateOf(node - 1);
    const end = nodes.coordinateOf(node);
    this.point = point;
    this.start = start;
    this.end = end;
    this.signAtStart = Math.sign(missBefore);
    this.resolution = nodes.resolutionIn(node - 1);

    const size = Math.max(Math.abs(value + missBefore), Math.abs(value + miss));
    const steps = (16 * INSIDE * this.resolution) / Math.abs(end - start);
    this.tolerance = ROUNDING * size;
    this.leastJump = LEAST_JUMP * size + steps * Math.abs(miss - missBefore);

    const isNearerToStart = Math.abs(missBefore) <= Math.abs(miss);
    this.last = isNearerToStart ? start : end;
    this.lastMiss = isNearerToStart ? missBefore : miss;
    const share = this.lastMiss === 0 ? 0 : this.lastMiss / (missBefore - miss);
    this.probe = this.last + share * (end - start);
  }

  /** Takes the value of `f` at the probe, and says whether there is a further probe. */
  advance(found: number): boolean {
    const miss = found - this.walk.value;
    this.isFound = Math.abs(miss) <= this.tolerance;
    if (this.isFound) return false;
    if (this.lastMiss === 0) return this.advanceAtNode(miss);
    if (!Number.isFinite(miss)) return false;

    const { probe, last, lastMiss } = this;
    if (Math.sign(miss) === this.signAtStart) this.start = probe;
    else this.end = probe;
    const secant = probe - (miss * (probe - last)) / (miss - lastMiss);
    const isTight = Math.abs(this.end - this.start) <= 2 * this.resolution;
    const isSettled = isTight || Math.abs(secant - probe) <= this.resolution;
    this.isFound = isSettled && Math.abs(miss) <= this.leastJump;
    if (this.isFound || isTight) return false;

    const isQuick = Math.abs(miss) <= Math.abs(lastMiss) / 2;
    const isBetween = (secant - this.start) * (secant - this.end) < 0;
    this.last = probe;
    this.lastMiss = miss;
    this.probe = isQuick && isBetween ? secant : this.start / 2 + this.end / 2;
    return true;
  }

  /** The node has the value. But `f` may take it to the neighbouring cell, which may have a hole or another order. */
  private advanceAtNode(miss: number): boolean {
    const node = this.last;
    const isAtNode = this.probe === node;
    this.isFound = Math.abs(miss) <= this.leastJump;
    if (this.isFound || !isAtNode) return false;
    const inward = Math.sign(this.end - this.start) * (node === this.start ? 1 : -1);
    this.probe = node + inward * INSIDE * this.resolution;
    return true;
  }
}
