// What even and uneven axes have in common.

import { NEAR_TURNS } from '../../generated/layout.js';
import type { Clock } from '../input/times.js';
import type { Axis, AxisMode, Samples } from '../types/contract.js';

/** How an axis's coordinates are read, and where its nodes are stored. */
export interface Placing {
  /** For an axis that counts from an epoch. */
  readonly clock?: Clock;
  /** A bounded axis with `wrap`: the length of a turn. */
  readonly turn?: number;
  /** The stored nodes before the first that is read. */
  readonly skipped?: number;
  /** A region that is stored in two pieces: how many nodes on from there its first one lies. */
  readonly rotation?: number;
}

/** An axis with its nodes listed, before it is known to be even or not. */
export interface AxisSpec extends Placing {
  /** The distinct nodes: without a repeated seam. */
  readonly nodes: Float64Array;
  /** 1 if they ascend, and -1 if they descend. */
  readonly direction: number;
  readonly k: number;
  readonly period: number | undefined;
  readonly overhang: number;
  readonly isInteriorOnly?: boolean;
  /** How far a coordinate may be off by the rounding of its storage type. */
  readonly rounding: number;
  /** How far the ends may be off beyond what double precision has. */
  readonly storageError: number;
}

/** One axis of an interpolator. */
export interface GridAxis extends Placing {
  readonly record: Axis;
  readonly k: number;
  readonly mode: AxisMode;
  readonly isEven: boolean;
  /** The coordinates between which results are accurate, ascending. */
  readonly range: readonly [number, number];
  /** An uneven axis's part of the grid's tables, from whose start its record counts until it has a place there. */
  readonly table?: Float64Array;
}

/** Each real starts as a double, so that all records share one hidden class and no kernel is deoptimised. */
class AxisRecord implements Axis {
  nodes = 0;
  stride = 0;
  origin = Number.NaN;
  spacing = Number.NaN;
  scale = Number.NaN;
  period = Number.NaN;
  turnsPerNode = Number.NaN;
  far = Number.NaN;
  tie = Number.NaN;
  least = Number.NaN;
  greatest = Number.NaN;
  lower = Number.NaN;
  upper = Number.NaN;
  knots = 0;
  buckets = 0;
  bucketDensity = Number.NaN;
  searchSteps = 0;
  firstJump = Number.NaN;
  methodTable = 0;
}

/** The relative error that a few operations in double precision leave in a coordinate. */
export const DOUBLE_ROUNDING = 8 * Number.EPSILON;

export interface AxisOutline {
  readonly nodes: number;
  readonly origin: number;
  readonly scale: number;
  readonly period: number | undefined;
  /** The two ends of the range, in either order. */
  readonly ends: readonly [number, number];
  /** How far the ends may be off because the coordinates were stored in single precision. */
  readonly storageError: number;
}

/** The range of an axis, and a record with the fields that every axis has. The grid sets the stride. */
export function describeAxis(outline: AxisOutline): Pick<GridAxis, 'record' | 'range'> {
  const { nodes, origin, scale, period, ends, storageError } = outline;
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const range: [number, number] = period ? [-Infinity, Infinity] : [low, high];
  const slack = storageError + DOUBLE_ROUNDING * Math.max(-low, high);
  const record = new AxisRecord();
  record.nodes = nodes | 0;
  record.origin = origin;
  record.scale = scale;
  record.period = period ?? Number.NaN;
  record.turnsPerNode = 1 / nodes;
  record.far = Math.abs(origin) + NEAR_TURNS * (period ?? Infinity);
  // A tie goes to the higher coordinate, which on a descending axis is the earlier node.
  record.tie = scale > 0 ? 0.5 : 0.5 + Number.EPSILON / 2;
  record.least = range[0] - slack;
  record.greatest = range[1] + slack;
  return { record, range };
}

export function changedRecord(record: Axis, changes: Partial<Axis>): Axis {
  return Object.assign(new AxisRecord(), record, changes);
}

/** NaN is not outside. It takes a place in a list, as a double that crossed the call would be boxed. */
export function isOutside({ least, greatest }: Axis, list: Samples, at: number): boolean {
  return list[at] < least || list[at] > greatest;
}

export function axisMode(isPeriodic: boolean, overhang: number): AxisMode {
  return isPeriodic ? 'periodic' : overhang > 0 ? 'extrapolating' : 'bounded';
}

/** The order of an axis with this many nodes. Files often hold a single level or time, which takes k=0. */
export function orderFor(index: number, nodes: number, k: number, isPeriodic: boolean): number {
  if (nodes >= (isPeriodic ? 1 : k + 1)) return k;
  if (nodes === 1) return 0;
  const advice = nodes > 0 ? `Use k=${nodes - 1 - (nodes % 2)} or more nodes.` : 'It is empty.';
  throw new RangeError(
    `Axis ${index} has too few nodes for k=${k}: expected at least ${k + 1}, got ${nodes}. ${advice}`,
  );
}
