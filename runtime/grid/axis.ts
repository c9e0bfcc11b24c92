// What even and uneven axes have in common.

import { NEAR_TURNS } from '../../generated/layout.js';
import type { Axis, AxisMode, Samples } from '../types/contract.js';

/** One axis of an interpolator. */
export interface GridAxis {
  readonly record: Axis;
  readonly k: number;
  readonly mode: AxisMode;
  readonly isEven: boolean;
  /** The coordinates between which results are accurate, ascending. */
  readonly range: readonly [number, number];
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

/** NaN is not outside. It takes a place in a list, as a double that crossed the call would be boxed. */
export function isOutside({ least, greatest }: Axis, list: Samples, at: number): boolean {
  return list[at] < least || list[at] > greatest;
}

export function axisMode(isPeriodic: boolean, overhang: number): AxisMode {
  return isPeriodic ? 'periodic' : overhang > 0 ? 'extrapolating' : 'bounded';
}

export function checkNodeCount(index: number, nodes: number, k: number, isPeriodic: boolean): void {
  if (nodes >= (isPeriodic ? 1 : k + 1)) return;
  const advice = nodes > 0 ? `Use k=${Math.max(0, nodes - 1 - (nodes % 2))} or more nodes.` : 'It is empty.';
  throw new RangeError(
    `Axis ${index} has too few nodes for k=${k}: expected at least ${k + 1}, got ${nodes}. ${advice}`,
  );
}
