// Adds a cell's pieces up into a weight for each node, and cuts those into terms of one length for the resampling stages.
import { ORDERS } from '../../generated/layout.js';
import type { AxisWeights } from '../calls/output-grid/segments.js';
import type { Field } from '../grid/field.js';
import { axisRow, weightsRow } from '../plan/locate.js';
import { type Cells, eachPiece } from './pieces.js';
import { pieceCode } from './weigh.js';

/** A cell's mean along the axis is the sum of its terms. */
export interface Terms extends AxisWeights {
  /** The cell of each term. */
  readonly cells: Int32Array;
}

/** The weights of neighbouring nodes, all for one cell. */
interface Run {
  readonly cell: number;
  readonly first: number;
  readonly weights: number[];
}

/** The weights that are held at a time, however long the axis. */
const BATCH_WEIGHTS = 2 ** 15;

/** A run's last term reaches back into the one before, as a node past the run may be a hole even with no weight. */
function cutIntoTerms(runs: readonly Run[]): Terms {
  const shortest = runs.reduce((least, { weights }) => Math.min(least, weights.length), Infinity);
  const taps = Math.max(...ORDERS.filter((k) => k < shortest)) + 1;
  const length = runs.reduce((total, { weights }) => total + Math.ceil(weights.length / taps), 0);
  const [cells, table] = [new Int32Array(length), new Float64Array(length * (taps + 1))];
  let term = 0;
  for (const { cell, first, weights } of runs) {
    for (let done = 0; done < weights.length; done += taps, term++) {
      const start = Math.min(done, weights.length - taps);
      cells[term] = cell;
      table[term] = first + start;
      for (let tap = done - start; tap < taps; tap++) table[(tap + 1) * length + term] = weights[start + tap];
    }
  }
  return { taps, length, cells, locate: () => table };
}

export function eachBatchOfTerms(field: Field, cells: Cells, order: number, visit: (terms: Terms) => void): void {
  const { index, k } = cells;
  const { nodes, stride } = field.axes[index].record;
  const { rows, run: weigh } = pieceCode(field, cells, order);
  const [offsetAt, weightsAt] = [axisRow(index, 'offset'), weightsRow(index, order)];
  let [runs, held]: [Run[], number] = [[], 0];
  const flush = (): void => {
    if (runs.length > 0) visit(cutIntoTerms(runs));
    [runs, held] = [[], 0];
  };
  eachPiece(field, cells, (cell, start, end, share, isClamped) => {
    if (held > BATCH_WEIGHTS) flush();
    weigh(start, end);
    const first = (rows[offsetAt] / stride) | 0;
    let run = runs.at(-1);
    // A run goes on round the end of the axis.
    let at = run ? first - run.first + (first < run.first ? nodes : 0) : 0;
    if (run?.cell !== cell || at > run.weights.length) {
      run = { cell, first, weights: [] };
      at = 0;
      runs.push(run);
    }
    const { weights } = run;
    for (; weights.length <= at + k; held++) weights.push(0);
    const factor = isClamped && order > 0 ? 0 : share;
    for (let tap = 0; tap <= k; tap++) weights[at + tap] += factor * rows[weightsAt + tap];
  });
  flush();
}
