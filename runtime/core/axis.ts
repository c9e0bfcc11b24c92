// The numbers that a kernel reads of an even axis. Every entry works them out here, and so gives the same bits.
import { CELL_TOLERANCE, NEAR_TURNS } from '../../generated/layout.js';
import type { AxisMode, KernelAxisRecord } from '../types/generated.js';

/** The overhang is how many cells past each end stay accurate. */
export function modeOf(isPeriodic: boolean, overhang: number): AxisMode {
  if (isPeriodic) return 'periodic';
  return overhang > 0 ? 'extrapolating' : 'bounded';
}

/** How many cells of about `h` make up a span. Negative if `h` has the wrong sign, or if that is no whole number. */
export function countCells(span: number, h: number): number {
  const cells = Math.round(span / h);
  return Math.abs(span / h - cells) <= CELL_TOLERANCE ? cells : -1;
}

/** How many cells inside its end nodes the range of an axis ends. Negative if it extrapolates, but never -0. */
export function insetOf(axis: { k: number; overhang: number; isInteriorOnly: boolean }): number {
  return axis.isInteriorOnly ? axis.k >> 1 : 0 - axis.overhang;
}

export interface AxisNodes {
  readonly nodes: number;
  readonly origin: number;
  /** Negative if the nodes descend. */
  readonly spacing: number;
  /** The length of a turn. Only the code for a periodic axis reads it. */
  readonly period: number;
  readonly inset: number;
}

/** The grid sets the stride. */
export function axisRecord({ nodes, origin, spacing, period, inset }: AxisNodes): KernelAxisRecord {
  return {
    nodes: nodes | 0,
    stride: 0,
    origin,
    spacing,
    period,
    turnsPerNode: 1 / nodes,
    // From here on, a coordinate loses whole turns before it is divided, which would blur its place.
    far: Math.abs(origin) + NEAR_TURNS * (period || Infinity),
    // A tie goes to the higher coordinate, which on a descending axis is the earlier node.
    tie: spacing > 0 ? 0.5 : 0.5 + 2 ** -53,
    lower: inset,
    upper: nodes - 1 - inset,
  };
}
