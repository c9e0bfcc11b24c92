// Takes the coordinates that a map gives to cells on an even axis. On an uneven axis they keep their unit.
import type { Outside } from '../types/public.js';
import { type Axis, turnOfRegion, withOutside } from './axis.js';
import { finestUnevenCell } from './cell-widths.js';
import { countedAxis, withMargin } from './counted-axis.js';
import { turner } from './placing.js';
import { roundingAt } from './precision.js';
import { AxisRange, type Extent } from './range.js';

/** The relative error that a few operations leave in a map. */
const MAP_ROUNDING = 8 * Number.EPSILON;

/** A map's terms are taken to span the grid and this many more cells, as the output may be larger than the grid. */
const SPARE_CELLS = 1024;

/** The most cells that are put down to rounding: in the map's arithmetic, and in coordinates that are far from 0. */
const MOST_ROUNDING = { ofMap: 2 ** -30, ofCoordinates: 2 ** -10 } as const;

/** Doubles of this size lie 1 apart, so adding it rounds to a whole number. That is quicker than Math.round. */
const WHOLE = 1.5 * 2 ** 52;

function snapped(x: number, step: number, rounding: number): number {
  const nearest = x + WHOLE * step - WHOLE * step;
  return Math.abs(x - nearest) < rounding ? nearest : x;
}

const WHOLE_AXIS: Extent = { low: -Infinity, high: Infinity };

/** How many cells rounding may move the places of a map onto these axes. */
export function mapRoundingOn(axes: readonly Axis[]): number {
  // A map may reach a region from another turn.
  const cellsOf = (axis: Axis): number =>
    axis.record.nodes + (axis.isEven ? (turnOfRegion(axis) ?? 0) / Math.abs(axis.record.spacing) : 0);
  const span = axes.reduce((cells, axis) => cells + cellsOf(axis), SPARE_CELLS);
  return Math.min(MAP_ROUNDING * span, MOST_ROUNDING.ofMap);
}

export interface RulerOptions {
  /** In cells. Without it, coordinates stay as they are. */
  readonly mapRounding: number | undefined;
  /** Whether derivatives are wanted. They need the length of a cell, and a descending axis to stay so. */
  readonly keepsScale: boolean;
  /** How many cells past the range still count as inside. */
  readonly margin: number;
  readonly outside: Outside;
}

export class Ruler {
  /** The coordinate that becomes 0, and the distance that becomes 1. */
  readonly origin: number = 0;
  readonly unit: number = 1;
  /** How far a measured coordinate may be off by rounding alone. */
  readonly slack: number = 0;
  /** How near it must be to a whole or half cell to be put there. 0 if coordinates do not count cells. */
  readonly snapping: number = 0;
  /** The axis that takes measured coordinates, and its range. */
  readonly axis: Axis;
  readonly range: AxisRange;

  /** `given` is the axis as the interpolator has it. */
  constructor(
    readonly given: Axis,
    { mapRounding, keepsScale, margin, outside }: RulerOptions,
  ) {
    if (mapRounding !== undefined && given.isEven) {
      // A window counts the cells of its whole axis, as the interpolator does.
      this.origin = given.isWindow ? given.record.wholeOrigin : given.record.origin;
      const cell = Math.abs(given.record.spacing);
      this.unit = keepsScale ? cell : given.record.spacing;
      // An axis from single precision is less exact than this, but the interpolator takes its nodes as they stand.
      const precision = { ...given.precision, storage: 'double' } as const;
      const ofCoordinates = roundingAt(precision, { coordinate: precision.magnitude, cell }) / cell;
      this.slack = mapRounding + Math.min(ofCoordinates, MOST_ROUNDING.ofCoordinates);
      this.snapping = this.slack;
    } else if (mapRounding !== undefined) this.slack = mapRounding * this.finestCellIn(WHOLE_AXIS);
    const counted = this.isNeutral ? given : countedAxis(given, this, { keepsScale });
    // A clamp repeats the edge already, and its derivatives must stay 0 beyond the range.
    const cells = outside === 'clamp' ? 0 : margin;
    // On an even axis, a coordinate that misses an end by rounding has been snapped to it.
    this.axis = withOutside(withMargin(counted, cells, given.isEven ? 0 : this.slack), outside);
    this.range = new AxisRange(this.axis);
  }

  /** Whether measuring leaves each coordinate as it is. */
  get isNeutral(): boolean {
    return this.origin === 0 && this.unit === 1;
  }

  /** Converts the coordinates from `start` up to `end` in place. Those of a region are first turned towards it. */
  measure(list: Float64Array, start: number, end: number): void {
    const { given, origin, unit } = this;
    const turn = turner(given);
    if (turn) for (let at = start; at < end; at++) turn(list, at);
    const { far, period } = given.record;
    for (let at = start; at < end; at++) {
      // Dividing would lose a far coordinate's place within its turn.
      const nearby = Math.abs(list[at]) > far ? list[at] % period : list[at];
      list[at] = (nearby - origin) / unit;
    }
  }

  /** The nearest multiple of `step`, a power of two, if that is nearer than `within`. Otherwise the number itself. */
  snap(measured: number, step = 1 / 2, within = this.snapping): number {
    return snapped(measured, step, within);
  }

  snapAll(list: Float64Array, start: number, end: number): void {
    const { snapping } = this;
    if (snapping > 0) for (let at = start; at < end; at++) list[at] = snapped(list[at], 1 / 2, snapping);
  }

  /** The width of the narrowest cell that these measured coordinates touch. */
  finestCellIn(extent: Extent): number {
    const { given } = this;
    return given.coordinates ? finestUnevenCell(given, given.coordinates, extent) : 1;
  }
}
