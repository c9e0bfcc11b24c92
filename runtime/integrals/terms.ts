// Adds a cell's pieces up into a weight for each node, and cuts those into terms of one length for the resampling stages.
import { ORDERS } from '../../generated/layout.js';
import type { AxisWeights } from '../calls/output-grid/segments.js';
import type { Grid } from '../grid/grid.js';
import { axisRow, weightsRow } from '../plan/locate.js';
import type { Derivative } from '../plan/plan.js';
import { type Cells, eachPiece } from './pieces.js';
import { PieceCode } from './weigh.js';

/** A cell's mean along the axis is the sum of its terms. */
export interface Terms extends AxisWeights {
  /** The cell of each term. */
  readonly cells: Int32Array;
}

/** The weights of neighbouring nodes, all for one cell. */
interface WeightRun {
  readonly cell: number;
  readonly first: number;
  readonly weights: number[];
}

/** The weights that are held at a time, however long the axis. */
const BATCH_WEIGHTS = 2 ** 15;

/** A run's last term reaches back into the one before, as a node past the run may be a hole even with no weight. */
function cutIntoTerms(runs: readonly WeightRun[]): Terms {
  const shortest = runs.reduce((least, { weights }) => Math.min(least, weights.length), Infinity);
  const taps = Math.max(...ORDERS.filter((k) => k < shortest)) + 1;
  const length = runs.reduce((total, { weights }) => total + Math.ceil(weights.length / taps), 0);
  const cells = new Int32Array(length);
  const table = new Float64Array(length * (taps + 1));
  let term = 0;
  for (const { cell, first, weights } of runs) {
    for (let done = 0; done < weights.length; done += taps) {
      const start = Math.min(done, weights.length - taps);
      cells[term] = cell;
      table[term] = first + start;
      for (let tap = done - start; tap < taps; tap++) table[(tap + 1) * length + term] = weights[start + tap];
      term++;
    }
  }
  return { taps, length, cells, locate: () => table };
}

/** Hands all terms of one axis to `visit`, a part at a time. It may be called again. */
export type TermSource = (visit: (terms: Terms) => void) => void;

export function termsOfCells(grid: Grid, cells: Cells, derivative: Derivative): TermSource {
  const { index, k } = cells;
  const { nodes, stride } = cells.axis.record;
  const code = new PieceCode(grid, [cells], cells, derivative);
  const offsetAt = axisRow(index, 'offset');
  const weightsAt = weightsRow(index, derivative[index]);
  return (visit) => {
    let runs: WeightRun[] = [];
    let held = 0;
    eachPiece(cells, ({ cell, start, end, weight, isClamped }) => {
      if (held > BATCH_WEIGHTS) {
        visit(cutIntoTerms(runs));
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
      for (let tap = 0; tap <= k; tap++) weights[at + tap] += factor * code.rows[weightsAt + tap];
    });
    if (runs.length > 0) visit(cutIntoTerms(runs));
  };
}

/** Terms that copy each of these nodes to a cell of its own. */
export function termsThatCopy(nodes: ArrayLike<number>): TermSource {
  const { length } = nodes;
  const table = new Float64Array(2 * length).fill(1);
  table.set(nodes);
  const cells = new Int32Array(length).map((_, cell) => cell);
  return (visit) => visit({ taps: 1, length, cells, locate: () => table });
}
