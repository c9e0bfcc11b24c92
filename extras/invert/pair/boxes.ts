// A box in space around each cell, and a pyramid of boxes around those. It lists every cell that may hold a place.
import type { AxisNodes } from '../../../runtime/for-extras.js';
import { PARTS } from './geometry.js';
import { type Surface, vectorAt } from './surface.js';

/** A box has the least of each part, and then the greatest. */
const BOX = 2 * PARTS;

/** A curved cell reaches beyond its corners and midpoints. Each side of its box gets this share of the box as room. */
const ROOM = 0.3;

/** And this share of its numbers, for their rounding. */
const ROUNDING = 64 * Number.EPSILON;

const SAMPLES_AT_ONCE = 2 ** 16;

/** Each box of a level encloses two rows and two columns of the level below. An empty one is NaN. */
interface Level {
  readonly rows: number;
  readonly columns: number;
  readonly boxes: Float64Array;
}

function emptyLevel(rows: number, columns: number): Level {
  return { rows, columns, boxes: new Float64Array(BOX * rows * columns).fill(Number.NaN) };
}

/** Makes a box take in a vector, unless that is NaN. */
function widen(boxes: Float64Array, box: number, vectors: Float64Array, at: number): void {
  if (Number.isNaN(vectors[at])) return;
  for (let part = 0; part < PARTS; part++) {
    const x = vectors[at + part];
    if (!(boxes[box + part] <= x)) boxes[box + part] = x;
    if (!(boxes[box + PARTS + part] >= x)) boxes[box + PARTS + part] = x;
  }
}

function addRoom(boxes: Float64Array, box: number, { geometry }: Surface): void {
  for (let least = box; least < box + PARTS; least++) {
    const size = geometry.isSphere ? 1 : Math.max(Math.abs(boxes[least]), Math.abs(boxes[least + PARTS]));
    const room = ROOM * (boxes[least + PARTS] - boxes[least]) + ROUNDING * size;
    boxes[least] -= room;
    boxes[least + PARTS] += room;
  }
}

/** The coordinates of the nodes of some cells, with the midpoints between them. */
function halfSteps(nodes: AxisNodes, firstCell: number, cells: number): Float64Array {
  const at = (node: number): number => nodes.coordinateOf(firstCell + node);
  return new Float64Array(2 * cells + 1).map((_, step) => at(Math.floor(step / 2)) / 2 + at(Math.ceil(step / 2)) / 2);
}

function normalise(vectors: Float64Array): void {
  for (let at = 0; at < vectors.length; at += PARTS) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    for (let part = 0; part < PARTS; part++) vectors[at + part] /= length;
  }
}

/** Fills the boxes of some rows of cells. A cell that lacks a corner gets none. */
function boxCells(surface: Surface, level: Level, firstRow: number, rowCount: number): void {
  const { rows, columns, vectors, field, geometry } = surface;
  const across = halfSteps(columns, columns.firstCell, level.columns);
  const samples = field.onGrid(halfSteps(rows, rows.firstCell + firstRow, rowCount), across);
  if (geometry.isSphere) normalise(samples);
  const cornerOf = (row: number, column: number, corner: number): number =>
    vectorAt(surface, rows.firstCell + firstRow + row + (corner >> 1), columns.firstCell + column + (corner & 1));
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < level.columns; column++) {
      const corners = CORNERS.map((corner) => cornerOf(row, column, corner));
      if (corners.some((at) => Number.isNaN(vectors[at]))) continue;
      const box = BOX * ((firstRow + row) * level.columns + column);
      for (const at of corners) widen(level.boxes, box, vectors, at);
      for (const [down, right] of MIDPOINTS) {
        widen(level.boxes, box, samples, PARTS * ((2 * row + down) * across.length + 2 * column + right));
      }
      addRoom(level.boxes, box, surface);
    }
  }
}

const CORNERS = [0, 1, 2, 3];

/** In half steps from a cell's first corner. */
const MIDPOINTS = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, 2],
  [2, 1],
];

function lowestLevel(surface: Surface): Level {
  const { rows, columns } = surface;
  const level = emptyLevel(rows.endCell - rows.firstCell, columns.endCell - columns.firstCell);
  const rowsAtOnce = Math.ceil(SAMPLES_AT_ONCE / (4 * level.columns));
  for (let row = 0; row < level.rows; row += rowsAtOnce)
    boxCells(surface, level, row, Math.min(rowsAtOnce, level.rows - row));
  return level;
}

function levelAbove({ rows, columns, boxes }: Level): Level {
  const above = emptyLevel(Math.ceil(rows / 2), Math.ceil(columns / 2));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const own = BOX * (row * columns + column);
      const parent = BOX * ((row >> 1) * above.columns + (column >> 1));
      widen(above.boxes, parent, boxes, own);
      widen(above.boxes, parent, boxes, own + PARTS);
    }
  }
  return above;
}

function holds(boxes: Float64Array, box: number, vectors: Float64Array, at: number): boolean {
  for (let part = 0; part < PARTS; part++) {
    if (!(vectors[at + part] >= boxes[box + part] && vectors[at + part] <= boxes[box + PARTS + part])) return false;
  }
  return true;
}

export class Boxes {
  private readonly levels: Level[];

  constructor(private readonly surface: Surface) {
    let level = lowestLevel(surface);
    this.levels = [level];
    while (level.rows > 1 || level.columns > 1) {
      level = levelAbove(level);
      this.levels.push(level);
    }
  }

  /** Calls `visit` for each cell whose box holds the vector, always in the same order. */
  eachCellAround(vectors: Float64Array, at: number, visit: (row: number, column: number) => void): void {
    const { rows, columns } = this.surface;
    const descend = (height: number, row: number, column: number): void => {
      const level = this.levels[height];
      const exists = row < level.rows && column < level.columns;
      if (!exists || !holds(level.boxes, BOX * (row * level.columns + column), vectors, at)) return;
      if (height === 0) visit(rows.firstCell + row, columns.firstCell + column);
      else for (const corner of CORNERS) descend(height - 1, 2 * row + (corner >> 1), 2 * column + (corner & 1));
    };
    descend(this.levels.length - 1, 0, 0);
  }
}
