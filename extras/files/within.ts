// Which nodes of an axis `load` reads, and where it tells the interpolator that they lie.
import { counting } from './boxes.js';
import { modulo, type NodeOrder } from './node-order.js';
import { toNumbers } from './points.js';
import type { AxisSettings } from './settings.js';
import type { LoadOptions } from './types.js';

/** The nodes that are read along one axis, with the options of `interpn` for that axis. */
export interface AxisWindow {
  readonly stored: Float64Array;
  readonly coordinates: Float64Array | Float32Array;
  readonly wrap: number | null;
  readonly period: number | null;
  readonly extrapolate: number;
}

type Limits = NonNullable<NonNullable<LoadOptions['within']>[string]>;

/** An ascending interval of coordinates. */
interface Interval {
  readonly low: number;
  readonly high: number;
}

/** With a gap of fewer nodes than this, `wrap` would take the window for one that goes round. */
const LEAST_GAP = 3;

function readLimits(given: Limits, { axis }: AxisSettings): number[] {
  const read = toNumbers(given, axis);
  const limits = typeof read === 'number' ? [read, read] : [...read];
  if (limits.length === 2 && !limits.some(Number.isNaN)) return limits;
  throw new RangeError(`within.${axis.name} must be two limits or one coordinate, got [${limits.join(', ')}].`);
}

/** On an axis with turns, the interval runs upward from the first limit, across the seam if need be. */
function intervalsOf(nodes: NodeOrder, [from, to]: readonly number[]): Interval[] {
  const { turn } = nodes;
  const between = (a: number, b: number): Interval[] => [{ low: Math.min(a, b), high: Math.max(a, b) }];
  if (turn === 0) return between(from, to);
  const start = nodes.coordinateAt(0);
  if (Math.abs(to - from) >= turn) return between(start - turn, start + turn);
  const length = modulo(to - from, turn);
  if (nodes.isPeriodic) return between(from, from + length);
  const areInside = nodes.probe(from) >= 0 && nodes.probe(to) >= 0;
  if (areInside && from > to) return between(nodes.towardsRegion(from), nodes.towardsRegion(to));
  // It may meet a region at either end.
  const low = nodes.towardsRegion(from);
  return [...between(low, low + length), ...between(low - turn, low + length - turn)];
}

function meetsRange(nodes: NodeOrder, { low, high }: Interval): boolean {
  const start = nodes.coordinateAt(0);
  const isInside = (limit: number): boolean => nodes.towardsRegion(limit) === limit && nodes.probe(limit) >= 0;
  return (low <= start && start <= high) || isInside(low) || isInside(high);
}

/** The first and the last node that the stencils between the limits take in. */
function findNodes(settings: AxisSettings, limits: readonly number[]): { first: number; last: number } {
  const { axis, nodes } = settings;
  const intervals = intervalsOf(nodes, limits).filter((interval) => meetsRange(nodes, interval));
  if (intervals.length === 0) {
    const range = `from ${nodes.coordinateAt(0)} to ${nodes.coordinateAt(nodes.count - 1)}`;
    throw new RangeError(`within.${axis.name} is [${limits.join(', ')}], but that axis only runs ${range}.`);
  }
  // At k=0 both ends of a cell are read, as the window's range must cover the limits.
  const k = Math.max(settings.k, 1);
  const firsts = intervals.flatMap(({ low, high }) => [low, high]).map((x) => nodes.firstNodeAt(nodes.cellsAt(x), k));
  return { first: Math.min(...firsts), last: Math.max(...firsts) + nodes.tapsFor(k) - 1 };
}

/** A share of a coordinate that is more than a double's rounding, and less than that of single precision. */
const SINGLE_ROUNDING = 2 ** -23 * 0.99;

/** The window's coordinates are doubles. Where it has an end of a single precision axis, it must reach as far. */
function cellsOfRounding(nodes: NodeOrder, first: number, last: number): number {
  const end = nodes.count - 1;
  if (nodes.isPeriodic || (first > 0 && last < end) || end === 0) return 0;
  const size = Math.max(Math.abs(nodes.coordinateAt(0)), Math.abs(nodes.coordinateAt(end)));
  const outward = first === 0 ? -nodes.direction : nodes.direction;
  const beyond = nodes.coordinateAt(first === 0 ? 0 : end) + outward * SINGLE_ROUNDING * size;
  if (nodes.extrapolate > 0 || !(nodes.probe(beyond) >= 0)) return 0;
  return first === 0 ? -nodes.cellsAt(beyond) : nodes.cellsAt(beyond) - end;
}

function windowBetween({ nodes, extrapolate }: AxisSettings, first: number, last: number): AxisWindow {
  const inWindow = counting(last - first + 1).map((node) => first + node);
  const coordinates = inWindow.map((node) => nodes.coordinateAt(node));
  // A part of an uneven axis could pass for even to within single precision. One coordinate that only a double can
  // hold prevents that.
  if (!nodes.isEven && !coordinates.every(Number.isInteger)) {
    const at = coordinates[0] === 0 ? coordinates.length - 1 : 0;
    const outward = at === 0 ? -nodes.direction : nodes.direction;
    coordinates[at] += outward * Number.EPSILON * Math.abs(coordinates[at]);
  }
  return {
    stored: inWindow.map((node) => nodes.storedAt(node)),
    coordinates,
    wrap: nodes.turn || null,
    period: null,
    extrapolate: nodes.isPeriodic ? 0 : extrapolate + cellsOfRounding(nodes, first, last),
  };
}

export function windowOf(settings: AxisSettings, given: Limits | undefined): AxisWindow {
  const { axis, nodes, wrap, period, extrapolate } = settings;
  const { first, last } =
    given === undefined ? { first: 0, last: nodes.count - 1 } : findNodes(settings, readLimits(given, settings));
  const unread = nodes.count - (last - first + 1);
  const isWhole = nodes.isPeriodic ? unread < LEAST_GAP : unread === 0;
  if (!isWhole || nodes.isDoubled) return windowBetween(settings, first, last);
  return { stored: counting(axis.coordinates.length), coordinates: axis.coordinates, wrap, period, extrapolate };
}
