// Newton's method in two coordinates, for many trials at once.
import { PARTS, TARGET } from './geometry.js';
import type { VectorField } from './surface.js';

/** What rounding can leave of a miss, as a share of the numbers that it comes from. */
const ROUNDING = 16 * Number.EPSILON;

/** The coordinates between which a trial stays on one axis. */
export interface Stretch {
  readonly low: number;
  readonly high: number;
  /** The width of its narrowest cell. */
  readonly cell: number;
  /** Whether it is a whole turn of a periodic axis, so that a trial goes round and is never held back. */
  readonly goesRound: boolean;
}

export interface Region {
  readonly rows: Stretch;
  readonly columns: Stretch;
}

/** A step of this share of a cell is the last. The error that it leaves is about the square of that. */
const LAST_STEP = 1e-9;

/** The places of a call, and the coordinates that have been found for them. */
export interface Places {
  readonly targets: Float64Array;
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** A step beside a pole can go round so often that the coordinate's rounding would excuse any miss. */
function turnedInto(x: number, { low, high }: Stretch): number {
  const beyond = (x - low) % (high - low);
  return (beyond < 0 ? high : low) + beyond;
}

function keptTo(x: number, stretch: Stretch): number {
  if (!(x < stretch.low || x > stretch.high)) return x;
  if (stretch.goesRound) return turnedInto(x, stretch);
  return x < stretch.low ? stretch.low : stretch.high;
}

/** Each trial looks for one place, from one start and in one region. The first that arrives gives the answer. */
export class Trials {
  private count = 0;
  private readonly placeOf: Int32Array;
  private readonly regions: Region[] = [];
  private readonly rows: Float64Array;
  private readonly columns: Float64Array;
  /** The field at each trial, and its slopes along both axes. */
  private readonly vectors: Float64Array;
  private readonly alongRows: Float64Array;
  private readonly alongColumns: Float64Array;

  constructor(
    readonly capacity: number,
    /** On a sphere, a miss is also 0 at the far side. A vector this far from its target is there. */
    private readonly farSide: number,
  ) {
    this.placeOf = new Int32Array(capacity);
    this.rows = new Float64Array(capacity);
    this.columns = new Float64Array(capacity);
    this.vectors = new Float64Array(PARTS * capacity);
    this.alongRows = new Float64Array(PARTS * capacity);
    this.alongColumns = new Float64Array(PARTS * capacity);
  }

  get room(): number {
    return this.capacity - this.count;
  }

  add(place: number, row: number, column: number, region: Region): void {
    const trial = this.count++;
    this.placeOf[trial] = place;
    this.regions[trial] = region;
    this.rows[trial] = keptTo(row, region.rows);
    this.columns[trial] = keptTo(column, region.columns);
  }

  /** Runs all trials, and leaves none. */
  run(field: VectorField, places: Places, mostSteps: number): void {
    for (let step = 0; step < mostSteps && this.count > 0; step++) {
      const { count } = this;
      const [value, ...gradient] = [this.vectors, this.alongRows, this.alongColumns].map((all) =>
        all.subarray(0, PARTS * count),
      );
      field.valueAndGradient(this.rows.subarray(0, count), this.columns.subarray(0, count), { value, gradient });
      this.advance(places);
    }
    this.count = 0;
  }

  /** Takes one step of each trial, and keeps those that have neither arrived nor failed. */
  private advance({ targets, rows: foundRows, columns: foundColumns }: Places): void {
    const { count, placeOf, regions, rows, columns, vectors, alongRows, alongColumns, farSide } = this;
    let kept = 0;
    for (let trial = 0; trial < count; trial++) {
      const place = placeOf[trial];
      if (!Number.isNaN(foundRows[place])) continue;
      const region = regions[trial];
      const row = rows[trial];
      const column = columns[trial];
      const at = PARTS * trial;
      const target = TARGET.length * place;

      // V8 would not inline so many dot products, and would put each result on the heap.
      const missX = vectors[at] - targets[target];
      const missY = vectors[at + 1] - targets[target + 1];
      const missZ = vectors[at + 2] - targets[target + 2];
      if (!(missX * missX + missY * missY + missZ * missZ <= farSide)) continue;

      // The miss and its slopes, along each of the target's two directions.
      const first = target + TARGET.firstDirection;
      const firstX = targets[first];
      const firstY = targets[first + 1];
      const firstZ = targets[first + 2];
      const firstMiss = firstX * missX + firstY * missY + firstZ * missZ;
      const firstByRow = firstX * alongRows[at] + firstY * alongRows[at + 1] + firstZ * alongRows[at + 2];
      const firstByColumn = firstX * alongColumns[at] + firstY * alongColumns[at + 1] + firstZ * alongColumns[at + 2];
      // The second direction has no third part.
      const second = target + TARGET.secondDirection;
      const secondX = targets[second];
      const secondY = targets[second + 1];
      const secondMiss = secondX * missX + secondY * missY;
      const secondByRow = secondX * alongRows[at] + secondY * alongRows[at + 1];
      const secondByColumn = secondX * alongColumns[at] + secondY * alongColumns[at + 1];

      // Where a cell has collapsed there is no step, but there may be no miss either.
      const rowSize = Math.abs(row) + region.rows.cell;
      const columnSize = Math.abs(column) + region.columns.cell;
      const firstSize = targets[first + PARTS] + Math.abs(firstByRow) * rowSize + Math.abs(firstByColumn) * columnSize;
      const secondSize =
        targets[second + PARTS] + Math.abs(secondByRow) * rowSize + Math.abs(secondByColumn) * columnSize;
      if (Math.abs(firstMiss) <= ROUNDING * firstSize && Math.abs(secondMiss) <= ROUNDING * secondSize) {
        foundRows[place] = row;
        foundColumns[place] = column;
        continue;
      }

      const determinant = firstByRow * secondByColumn - firstByColumn * secondByRow;
      const rowStep = (firstByColumn * secondMiss - secondByColumn * firstMiss) / determinant;
      const columnStep = (secondByRow * firstMiss - firstByRow * secondMiss) / determinant;
      const nextRow = keptTo(row + rowStep, region.rows);
      const nextColumn = keptTo(column + columnStep, region.columns);
      const leastRowStep = LAST_STEP * region.rows.cell;
      const leastColumnStep = LAST_STEP * region.columns.cell;
      if (Math.abs(rowStep) <= leastRowStep && Math.abs(columnStep) <= leastColumnStep) {
        foundRows[place] = nextRow;
        foundColumns[place] = nextColumn;
        continue;
      }
      // A trial that the border of its region holds back has failed.
      const moves = Math.abs(nextRow - row) > leastRowStep / 2 || Math.abs(nextColumn - column) > leastColumnStep / 2;
      if (!moves) continue;
      placeOf[kept] = place;
      if (regions[kept] !== region) regions[kept] = region;
      rows[kept] = nextRow;
      columns[kept] = nextColumn;
      kept++;
    }
    this.count = kept;
  }
}
