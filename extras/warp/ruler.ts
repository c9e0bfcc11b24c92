// Takes the coordinates that a map gives to those that a warp works with: cells on an even axis, and the axis's own unit
// on an uneven one.
import {
  type Axis,
  countWhile,
  type Extent,
  type Grid,
  roundingAt,
  turner,
  turnOfRegion,
} from '../../runtime/for-extras.js';

/** The relative error that a few operations leave in a map. */
const MAP_ROUNDING = 8 * Number.EPSILON;

/** A map's terms are taken to span the grid and this many more cells, as the output may be larger than the grid. */
const SPARE_CELLS = 1024;

/** The most cells that are put down to rounding: in the map's arithmetic, and in coordinates that are far from 0. */
const MOST_ROUNDING = { ofMap: 2 ** -30, ofCoordinates: 2 ** -10 } as const;

/** Doubles of this size lie 1 apart, so adding it rounds to a whole number. That is quicker than Math.round. */
const WHOLE = 1.5 * 2 ** 52;

/** The nearest multiple of `step`, a power of two, if that is nearer than `rounding`. Otherwise x itself. */
export function snapped(x: number, step: number, rounding: number): number {
  const nearest = x + WHOLE * step - WHOLE * step;
  return Math.abs(x - nearest) < rounding ? nearest : x;
}

/** The measured coordinate of an even axis's first node, counted in the direction of its nodes. */
export function firstNodeOf({ isWindow, record }: Axis): number {
  return isWindow ? record.nodesBefore : 0;
}

/** The widths of the cells at the low and the high end of the range. */
export function endCells({ coordinates, record }: Axis): [low: number, high: number] {
  if (!coordinates) return [Math.abs(record.spacing), Math.abs(record.spacing)];
  const last = coordinates.length - 1;
  const atFirst = Math.abs(coordinates[1] - coordinates[0]);
  const atLast = Math.abs(coordinates[last] - coordinates[last - 1]);
  return record.scale > 0 ? [atFirst, atLast] : [atLast, atFirst];
}

function finestUnevenCell({ record, mode }: Axis, coordinates: Float64Array, { low, high }: Extent): number {
  const { length } = coordinates;
  const direction = Math.sign(record.scale);
  const turn = mode === 'periodic' ? record.period : 0;
  const cells = turn > 0 ? length : length - 1;
  // Here nodes ascend, and those of a periodic axis run on into the next turn.
  const nodeAt = (node: number): number => direction * coordinates[node % length] + turn * Math.floor(node / length);
  const start = direction > 0 ? low : -high;
  const spansTurn = turn > 0 && !(high - low < turn);
  const turns = turn > 0 ? Math.floor((start - nodeAt(0)) / turn) : 0;
  const from = spansTurn ? nodeAt(0) : start - turns * turn;
  const to = (direction > 0 ? high : -low) - (spansTurn ? -Infinity : turns * turn);
  const first = countWhile(cells - 1, (cell) => nodeAt(cell + 1) < from);
  const end = turn > 0 ? first + cells : cells;
  let finest = nodeAt(first + 1) - nodeAt(first);
  for (let cell = first + 1; cell < end && !(nodeAt(cell) > to); cell++) {
    finest = Math.min(finest, nodeAt(cell + 1) - nodeAt(cell));
  }
  return finest;
}

const WHOLE_AXIS: Extent = { low: -Infinity, high: Infinity };

interface Folding {
  /** In cells. */
  readonly mapRounding: number;
  /** Whether a descending axis stays so. Otherwise cells count from the first node to the last. */
  readonly keepsDirection: boolean;
}

export class Ruler {
  /** The coordinate that becomes 0, and the distance that becomes 1. */
  readonly origin: number = 0;
  readonly unit: number = 1;
  /** How far a measured coordinate may be off by rounding alone. */
  readonly slack: number;
  /** How near it must be to a whole or half cell to be put there. 0 if coordinates do not count cells. */
  readonly snapping: number = 0;

  /** `axis` is as `f` has it. Without `folding`, coordinates stay as they are. */
  constructor(
    readonly axis: Axis,
    folding: Folding | undefined,
  ) {
    if (!folding) this.slack = 0;
    else if (!axis.isEven) this.slack = folding.mapRounding * this.finestCellIn(WHOLE_AXIS);
    else {
      // A window counts the cells of its whole axis, as `f` does.
      this.origin = axis.isWindow ? axis.record.wholeOrigin : axis.record.origin;
      const cell = Math.abs(axis.record.spacing);
      this.unit = folding.keepsDirection ? cell : axis.record.spacing;
      // An axis from single precision is less exact than this, but `f` takes its nodes as they stand.
      const precision = { ...axis.precision, storage: 'double' } as const;
      const ofCoordinates = roundingAt(precision, { coordinate: precision.magnitude, cell }) / cell;
      this.slack = folding.mapRounding + Math.min(ofCoordinates, MOST_ROUNDING.ofCoordinates);
      this.snapping = this.slack;
    }
  }

  /** Converts the coordinates from `start` up to `end` in place. Those of a region are first turned towards it. */
  measure(list: Float64Array, start: number, end: number): void {
    const { axis, origin, unit } = this;
    const turn = turner(axis);
    if (turn) for (let at = start; at < end; at++) turn(list, at);
    const { far, period } = axis.record;
    for (let at = start; at < end; at++) {
      // Dividing would lose a far coordinate's place within its turn.
      const nearby = Math.abs(list[at]) > far ? list[at] % period : list[at];
      list[at] = (nearby - origin) / unit;
    }
  }

  /** Whether measuring leaves each coordinate as it is. */
  get isNeutral(): boolean {
    return this.origin === 0 && this.unit === 1;
  }

  snap(measured: number): number {
    return snapped(measured, 1 / 2, this.snapping);
  }

  snapAll(list: Float64Array, start: number, end: number): void {
    const { snapping } = this;
    if (snapping > 0) for (let at = start; at < end; at++) list[at] = snapped(list[at], 1 / 2, snapping);
  }

  /** The width of the narrowest cell that these measured coordinates touch. Beyond the range, that is the one at its end. */
  finestCellIn(extent: Extent): number {
    const { axis } = this;
    return axis.coordinates ? finestUnevenCell(axis, axis.coordinates, extent) : 1;
  }
}

export function rulersOf(
  { axes }: Grid,
  { folds, keepsDirection }: { folds: boolean; keepsDirection: boolean },
): Ruler[] {
  // A map may reach a region from another turn.
  const cellsOf = (axis: Axis): number =>
    axis.record.nodes + (axis.isEven ? (turnOfRegion(axis) ?? 0) / Math.abs(axis.record.spacing) : 0);
  const span = axes.reduce((cells, axis) => cells + cellsOf(axis), SPARE_CELLS);
  const mapRounding = Math.min(MAP_ROUNDING * span, MOST_ROUNDING.ofMap);
  return axes.map((axis) => new Ruler(axis, folds ? { mapRounding, keepsDirection } : undefined));
}
