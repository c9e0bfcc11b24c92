// Adds a cell's pieces up into a weight for each node. A term is a run of neighbouring nodes with their weights.
import { WEIGHTS_ENTRY } from '../../generated/layout.js';
import { type AxisWeights, entryLength, weightsAt, weightsThatCopy } from '../calls/output-grid/weights.js';
import type { Grid } from '../grid/grid.js';
import { axisRow, weightsRow } from '../plan/locate.js';
import type { Derivative } from '../plan/plan.js';
import { type Cells, eachPiece } from './pieces.js';
import { PieceCode } from './weigh.js';

/** A cell's mean along the axis is the sum of its terms. Most cells have just one. */
export interface Terms extends AxisWeights {
  /** The cell of each term. */
  readonly cells: Int32Array;
}

/** Hands all terms of one axis to `visit`, a part at a time and in the order of their cells. It may be called again. */
export type TermSource = (visit: (terms: Terms) => void) => void;

/** The weights of neighbouring nodes, all for one cell. */
interface WeightRun {
  readonly cell: number;
  readonly first: number;
  readonly weights: number[];
}

/** About this many weights are held at a time, however long the axis. */
const BATCH_WEIGHTS = 2 ** 16;

/** A tile holds whole terms, so their nodes on all axes together may have no more values than this. */
const MOST_TERM_VALUES = 2 ** 18;

function cutIntoTerms(runs: readonly WeightRun[], mostTaps: number): Terms {
  const length = runs.reduce((total, { weights }) => total + Math.ceil(weights.length / mostTaps), 0);
  const table = new Float64Array(runs.reduce((total, { weights }) => total + weights.length, length * entryLength(0)));
  const cells = new Int32Array(length);
  let term = 0;
  let entry = 0;
  for (const { cell, first, weights } of runs) {
    for (let done = 0; done < weights.length; done += mostTaps) {
      const taps = Math.min(mostTaps, weights.length - done);
      cells[term++] = cell;
      table[entry + WEIGHTS_ENTRY.first] = first + done;
      table[entry + WEIGHTS_ENTRY.taps] = taps;
      for (let tap = 0; tap < taps; tap++) table[entry + WEIGHTS_ENTRY.weights + tap] = weights[done + tap];
      entry += entryLength(taps);
    }
  }
  return { length, table, cells };
}

function termsOfPieces(grid: Grid, cells: Cells, derivative: Derivative): TermSource {
  const { index, k } = cells;
  const { nodes, stride } = cells.axis.record;
  const code = new PieceCode(grid, [cells], cells, derivative);
  const offsetAt = axisRow(index, 'offset');
  const firstWeightAt = weightsRow(index, derivative[index]);
  const mostTaps = Math.floor((MOST_TERM_VALUES / grid.channels) ** (1 / grid.axes.length));
  return (visit) => {
    let runs: WeightRun[] = [];
    let held = 0;
    eachPiece(cells, ({ cell, start, end, weight, isClamped }) => {
      // A batch ends between two cells, unless one of them alone would fill it.
      const isNewCell = runs.at(-1)?.cell !== cell;
      if (held > (isNewCell ? BATCH_WEIGHTS : 2 * BATCH_WEIGHTS)) {
        visit(cutIntoTerms(runs, mostTaps));
        runs = [];
        held = 0;
      }
      code.run(start, end);
      const first = (code.rows[offsetAt] / stride) | 0;
      let run = runs.at(-1);
      // A run goes on round the end of the axis.
      let at = run ? (first - (run.first % nodes) + nodes) % nodes : 0;
      if (run?.cell !== cell || at > run.weights.length) {
        run = { cell, first, weights: [] };
        at = 0;
        runs.push(run);
      }
      const { weights } = run;
      while (weights.length <= at + k) {
        weights.push(0);
        held++;
      }
      const factor = isClamped && derivative[index] > 0 ? 0 : weight;
      for (let tap = 0; tap <= k; tap++) weights[at + tap] += factor * code.rows[firstWeightAt + tap];
    });
    visit(cutIntoTerms(runs, mostTaps));
  };
}

/** A term for each cell, from this one on. */
function oneForEachCell(weights: AxisWeights, firstCell: number): Terms {
  return { cells: new Int32Array(weights.length).map((_, term) => firstCell + term), ...weights };
}

function termsOfPoints(given: Grid, cells: Cells, derivative: Derivative): TermSource {
  const { index, k, count } = cells;
  const grid = { ...given, axes: given.axes.map((axis) => ({ ...axis, k })) };
  const batchPoints = Math.floor(BATCH_WEIGHTS / (k + 1));
  return (visit) => {
    for (let first = 0; first < count; first += batchPoints) {
      const points = new Float64Array(Math.min(batchPoints, count - first));
      for (let point = 0; point < points.length; point++) points[point] = cells.stretchesOf(first + point)[0].start;
      visit(oneForEachCell(weightsAt(grid, index, derivative[index], points), first));
    }
  };
}

/** Terms that come in one batch are worked out only once. */
function remembered(source: TermSource): TermSource {
  let onlyBatch: Terms | undefined;
  return (visit) => {
    if (onlyBatch) return visit(onlyBatch);
    let batches = 0;
    let latest: Terms | undefined;
    source((terms) => {
      batches++;
      latest = terms;
      visit(terms);
    });
    if (batches === 1) onlyBatch = latest;
  };
}

export function termsOfCells(grid: Grid, cells: Cells, derivative: Derivative): TermSource {
  return remembered((cells.arePoints ? termsOfPoints : termsOfPieces)(grid, cells, derivative));
}

/** Terms that copy each of these nodes to a cell of its own. */
export function termsThatCopy(nodes: ArrayLike<number>): TermSource {
  const terms = oneForEachCell(weightsThatCopy(nodes), 0);
  return (visit) => visit(terms);
}
