// Sets up the banded system of one axis, and has the generated code solve it for every line along that axis.
import { EXTEND, FACTOR, NODE_ROWS, SWEEP } from '../../../generated/dispatch/spline.js';
import { changedAxisRecord } from '../../grid/axis.js';
import { changedGridRecord, type Grid } from '../../grid/grid.js';
import { locateAll } from '../../plan/locate.js';
import { shiftOf } from './axes.js';
import type { Ends } from './ends.js';

/** A row's node and how far it reaches to each side come before its band, as generator/methods/spline/solve.ts says. */
const HEADER = 3;

/** Enough lines to hide the wait for each one's last result, and few enough to stay in the cache. */
const LINES_AT_ONCE = 16;

type AddEntry = (node: number, unknown: number, weight: number) => void;

function evenEntries({ axes }: Grid, index: number, count: number, add: AddEntry): void {
  const { k, mode } = axes[index];
  const reach = k >> 1;
  const rows = NODE_ROWS[k];
  for (let node = 0; node < count; node++) {
    const fromEnd = mode === 'periodic' ? reach : Math.min(node, count - 1 - node, reach);
    const ascends = node === fromEnd;
    for (let tap = 0; tap <= k; tap++)
      add(node, ascends ? node + tap - fromEnd : node - tap + fromEnd, rows[fromEnd][tap]);
  }
}

function unevenEntries(grid: Grid, index: number, count: number, add: AddEntry): void {
  const { k, record } = grid.axes[index];
  const nodes = grid.record.tables
    .subarray(record.knots, record.knots + count)
    .map((position) => position / record.scale);
  const located = locateAll(grid, index, 0, nodes);
  for (let node = 0; node < count; node++) {
    for (let tap = 0; tap <= k; tap++) add(node, located[node] + tap, located[(tap + 1) * count + node]);
  }
}

/** The grid with one axis taking positions, and with nothing outside it. Derivatives are then by position. */
function inPositions(grid: Grid, index: number): Grid {
  const everywhere = { lower: -Infinity, upper: Infinity, least: -Infinity, greatest: Infinity };
  const { isEven, record } = grid.axes[index];
  const origin = isEven ? 0 : record.origin * record.scale;
  const own = changedAxisRecord(record, { origin, spacing: 1, scale: 1, ...everywhere });
  const axes = grid.record.axes.map((each, axis) => (axis === index ? own : each));
  return { ...grid, record: changedGridRecord(grid.record, { axes }) };
}

/** A row for each node's value, and inside the first and the last of those a row for that end's condition. */
function entriesWithEnds(given: Grid, index: number, { conditions }: Ends, add: AddEntry): void {
  const { k, coordinates, record } = given.axes[index];
  const grid = inPositions(given, index);
  const addRows = (rowOf: (at: number) => number, derivativeOrder: number, positions: Float64Array): void => {
    const { length } = positions;
    const located = locateAll(grid, index, derivativeOrder, positions);
    for (let at = 0; at < length; at++) {
      for (let tap = 0; tap <= k; tap++) add(rowOf(at), located[at] + tap, located[(tap + 1) * length + at]);
    }
  };
  const last = record.nodes - 3;
  const nodes = new Float64Array(last + 1).map((_, node) => (coordinates ? coordinates[node] * record.scale : node));
  addRows((node) => node + Number(node > 0) + Number(node === last), 0, nodes);
  addRows(() => 1, conditions[0].derivativeOrder, nodes.subarray(0, 1));
  addRows(() => last + 1, conditions[1].derivativeOrder, nodes.subarray(last));
}

function buildMatrix(grid: Grid, index: number, count: number, ends: Ends | undefined): Float64Array {
  const axis = grid.axes[index];
  const { k, mode, isEven, record } = axis;
  const width = HEADER + 2 * k + 1;
  const matrix = new Float64Array(count * width);
  // Taking a periodic axis from both ends in turn brings the corners of its matrix into the band.
  const rowOf = (node: number): number => (mode !== 'periodic' ? node : Math.min(2 * node, 2 * (count - node) - 1));
  const firstUnknown = ends ? 0 : shiftOf(axis);
  for (let node = 0; node < count; node++) matrix[rowOf(node) * width] = (node + firstUnknown) % record.nodes;
  const add: AddEntry = (node, unknown, weight) => {
    if (weight === 0) return;
    const row = rowOf(node);
    const shift = rowOf(unknown >= 0 && unknown < count ? unknown : (unknown + k * count) % count) - row;
    const reach = row * width + (shift < 0 ? 1 : 2);
    matrix[row * width + HEADER + k + shift] += weight;
    matrix[reach] = Math.max(matrix[reach], Math.abs(shift));
  };
  if (ends) entriesWithEnds(grid, index, ends, add);
  else (isEven ? evenEntries : unevenEntries)(grid, index, count, add);
  return matrix;
}

/** Turns the grid's values into coefficients along one axis, for which there are `count` equations. */
export function solveAlong(grid: Grid, coefficients: Float64Array, index: number, count: number, ends?: Ends): void {
  const { record: gridRecord } = grid;
  const { k, record } = grid.axes[index];
  const { nodes, stride } = record;
  const block = {
    io: coefficients,
    rows: buildMatrix(grid, index, count, ends),
    start: 0,
    count: 0,
    pitch: 0,
  };
  FACTOR.run(gridRecord, block, count, k);
  const solve = (first: number, lines: number, lineStep: number): void => {
    SWEEP.run(gridRecord, block, first, stride, lines, lineStep, count, k);
    if (nodes === count) return;
    EXTEND[k].run(gridRecord, block, first, stride, lines, lineStep);
    EXTEND[k].run(gridRecord, block, first + (nodes - 1) * stride, -stride, lines, lineStep);
  };

  const slabLength = nodes * stride;
  const slabs = (gridRecord.values.length / slabLength) | 0;
  if (stride >= Math.min(slabs, LINES_AT_ONCE)) {
    for (let slab = 0; slab < slabs; slab++) solve(slab * slabLength, stride, 1);
    return;
  }
  for (let slab = 0; slab < slabs; slab += LINES_AT_ONCE) {
    const lines = Math.min(LINES_AT_ONCE, slabs - slab);
    for (let inner = 0; inner < stride; inner++) solve(slab * slabLength + inner, lines, slabLength);
  }
}
