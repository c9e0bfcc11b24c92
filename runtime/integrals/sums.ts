// Takes the values to a weighted sum for each cell, one axis at a time.
import type { Box } from '../calls/output-grid/boxes.js';
import { type Destination, shifted } from '../calls/output-grid/results.js';
import type { Resampling } from '../calls/output-grid/tile.js';
import { tiledWork } from '../calls/output-grid/tiling.js';
import { entryAfter, firstNodeAt, renumbered, tapsAt } from '../calls/output-grid/weights.js';
import { runWork } from '../engines/choose.js';
import { changedAxisRecord } from '../grid/axis.js';
import { createGrid, type Grid } from '../grid/grid.js';
import { NO_MARKERS } from '../input/no-data.js';
import { countWhile, product, range, rowMajorStrides } from '../input/shapes.js';
import type { Derivative } from '../plan/plan.js';
import { runToEnd } from '../plan/work.js';
import { type Cells, countCoveredNodes } from './pieces.js';
import { type TermSource, type Terms, termsOfCells, termsThatCopy } from './terms.js';

/** An axis is refined if it has this many cells for each node, and coarsened if it has as many nodes for each cell. */
const CLEAR_RATIO = 4;

/** Where sums go: a row-major array with a cell for each axis's count, and the channels last. */
interface SumTarget {
  readonly counts: readonly number[];
  readonly sums: Float64Array;
}

/** Visits each choice of one batch of terms from every axis. */
function eachCombination(sources: readonly TermSource[], visit: (chosen: readonly Terms[]) => void): void {
  const combine = (chosen: readonly Terms[]): void => {
    if (chosen.length === sources.length) visit(chosen);
    else sources[chosen.length]((terms) => combine([...chosen, terms]));
  };
  combine([]);
}

/** Adds each term of a tile to its cell. */
function addTile(
  sums: Float64Array,
  strides: readonly number[],
  terms: readonly Terms[],
  { start, shape }: Box,
  tile: Float64Array,
): void {
  let at = 0;
  const visit = (axis: number, base: number): void => {
    const { cells } = terms[axis];
    const stride = strides[axis];
    for (let term = start[axis]; term < start[axis] + shape[axis]; term++) {
      const to = base + cells[term] * stride;
      if (axis + 1 < terms.length) visit(axis + 1, to);
      else for (let channel = 0; channel < stride; channel++) sums[to + channel] += tile[at++];
    }
  };
  visit(0, 0);
}

/** Its work is the product of the axes' numbers of terms. */
function addTerms(
  grid: Grid,
  sources: readonly TermSource[],
  target: SumTarget,
  prepare?: Resampling['prepare'],
): void {
  const strides = rowMajorStrides([...target.counts, grid.channels]);
  eachCombination(sources, (weights) => {
    const destination: Destination = {
      resultType: 'f64',
      store: (box, tile) => addTile(target.sums, strides, weights, box, tile as Float64Array),
    };
    runToEnd(runWork({ ...tiledWork({ grid, weights, prepare, destination }), keepsSequence: true }));
  });
}

/** The nodes that the terms read, sorted. */
function nodesOf(source: TermSource): Uint32Array {
  const nodes = new Set<number>();
  source(({ table }) => {
    for (let entry = 0; entry < table.length; entry = entryAfter(table, entry)) {
      for (let tap = 0; tap < tapsAt(table, entry); tap++) nodes.add(firstNodeAt(table, entry) + tap);
    }
  });
  return Uint32Array.from(nodes).sort();
}

/** The same terms, for an axis that holds just these nodes. */
function onNodes(source: TermSource, nodes: Uint32Array): TermSource {
  const placeOf = (node: number): number => countWhile(nodes.length, (at) => nodes[at] < node);
  return (visit) => source((terms) => visit({ ...terms, ...renumbered(terms, placeOf) }));
}

/** A grid whose nodes are the target's cells. */
function gridOf({ axes, settings, dispatch }: Grid, { counts, sums }: SumTarget): Grid {
  return createGrid({
    axes: axes.map((axis, index) => {
      const record = changedAxisRecord(axis.record, { nodes: counts[index] });
      return { ...axis, record, table: undefined, skipped: 0 };
    }),
    shape: counts,
    stored: { values: sums, isLive: false, markers: NO_MARKERS },
    settings,
    dispatch,
  });
}

/**
 * Which axes to leave until the others have been summed. Together, an axis that is coarsened and one that is refined
 * would take a term for each node of the first and each cell of the second.
 */
function chooseDeferred(cells: readonly Cells[]): boolean[] {
  const nodesPerCell = cells.map((each) => (cells.length > 1 ? countCoveredNodes(each) / each.count : 1));
  const isAnyCoarsened = nodesPerCell.some((ratio, axis) => ratio > CLEAR_RATIO * (cells[axis].k + 1));
  return nodesPerCell.map((ratio) => isAnyCoarsened && ratio < 1 / CLEAR_RATIO);
}

/** Adds each cell's weighted sum of the values to `sums`. */
export function addWeighted(
  grid: Grid,
  cells: readonly Cells[],
  derivative: Derivative,
  sums: Float64Array,
  prepare?: Resampling['prepare'],
): void {
  const sources = cells.map((each) => termsOfCells(grid, each, derivative));
  const target = { counts: cells.map(({ count }) => count), sums };
  const isDeferred = chooseDeferred(cells);
  if (!isDeferred.includes(true)) {
    addTerms(grid, sources, target, prepare);
    return;
  }
  const kept = sources.map((source, axis) => (isDeferred[axis] ? nodesOf(source) : undefined));
  const counts = kept.map((nodes, axis) => nodes?.length ?? cells[axis].count);
  const coarse = { counts, sums: new Float64Array(product(counts) * grid.channels) };
  const coarsening = kept.map((nodes, axis) => (nodes ? termsThatCopy(nodes) : sources[axis]));
  const refining = kept.map((nodes, axis) =>
    nodes ? onNodes(sources[axis], nodes) : termsThatCopy(range(counts[axis])),
  );
  addTerms(grid, coarsening, coarse, prepare);
  addTerms(gridOf(grid, coarse), refining, target);
}

function countTerms(source: TermSource): number {
  let count = 0;
  source(({ length }) => {
    count += length;
  });
  return count;
}

/**
 * If every cell has just one term on each axis, nothing need be added up. The tiles' results then go straight to the
 * destination. Otherwise this stores nothing, and returns false.
 */
export function storeWeighted(grid: Grid, cells: readonly Cells[], derivative: Derivative, all: Destination): boolean {
  const sources = cells.map((each) => termsOfCells(grid, each, derivative));
  if (cells.some(({ arePoints, count }, axis) => !arePoints && countTerms(sources[axis]) > count)) return false;
  eachCombination(sources, (weights) => {
    const firstCells = weights.map((terms) => terms.cells[0]);
    runToEnd(runWork(tiledWork({ grid, weights, destination: shifted(all, firstCells) })));
  });
  return true;
}
