// Sets up the banded system of one axis, and has the generated code solve it for every line along that axis.
import { EXTEND, FACTOR, NODE_ROWS, SWEEP } from '../../../generated/dispatch/spline.js';
import type { Grid } from '../../grid/grid.js';
import { locateAll } from '../../plan/locate.js';
import { shiftOf } from './axes.js';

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

function buildMatrix(grid: Grid, index: number, count: number): Float64Array {
  const axis = grid.axes[index];
  const { k, mode, isEven, record } = axis;
  const width = HEADER + 2 * k + 1;
  const matrix = new Float64Array(count * width);
  // Taking a periodic axis from both ends in turn brings the corners of its matrix into the band.
  const rowOf = (node: number): number => (mode !== 'periodic' ? node : Math.min(2 * node, 2 * (count - node) - 1));
  for (let node = 0; node < count; node++) matrix[rowOf(node) * width] = (node + shiftOf(axis)) % record.nodes;
  (isEven ? evenEntries : unevenEntries)(grid, index, count, (node, unknown, weight) => {
    if (weight === 0) return;
    const row = rowOf(node);
    const shift = rowOf(unknown >= 0 && unknown < count ? unknown : (unknown + k * count) % count) - row;
    const reach = row * width + (shift < 0 ? 1 : 2);
    matrix[row * width + HEADER + k + shift] += weight;
    matrix[reach] = Math.max(matrix[reach], Math.abs(shift));
  });
  return matrix;
}

/** Turns the grid's values into coefficients along one axis, which has `count` nodes. */
export function solveAlong(grid: Grid, coefficients: Float64Array, index: number, count: number): void {
  const { record: gridRecord } = grid;
  const { k, record } = grid.axes[index];
  const { nodes, stride } = record;
  const block = {
    io: coefficients,
    rows: buildMatrix(grid, index, count),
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
