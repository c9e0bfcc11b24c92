// Runs the generated stages that give the mean of each weight over a piece.
import { MEAN_POWERS, MEAN_WEIGHTS } from '../../generated/dispatch/means.js';
import { MAX_AXES, MAX_TAPS } from '../../generated/layout.js';
import { changedRecord } from '../grid/axis.js';
import { changedGrid, type Field } from '../grid/field.js';
import { bindSteps, joined } from '../plan/bind.js';
import { Composer } from '../plan/composer.js';
import { axisRow, weightsRow } from '../plan/locate.js';
import type { Cells } from './pieces.js';

export interface PieceCode {
  /** Results follow the coordinates, if the steps leave any. */
  readonly io: Float64Array;
  readonly rows: Float64Array;
  run(start: number, end: number): void;
}

/** The field with this axis taking positions, which unlike coordinates lose nothing between two nodes. */
function inPositions(field: Field, index: number): Field {
  const { isEven, record } = field.axes[index];
  const everywhere = { least: -Infinity, greatest: Infinity, far: Infinity, ...(isEven && { origin: 0, spacing: 1 }) };
  const axes = field.grid.axes.map((own) => (own === record ? changedRecord(own, everywhere) : own));
  // The knots of an even stencil, with 0 in the middle.
  const tables = isEven ? new Float64Array(2 * MAX_TAPS + 1).map((_, at) => at - MAX_TAPS) : field.grid.tables;
  return { ...field, grid: changedGrid(field.grid, { axes, tables }) };
}

/** `finish` may add steps that use the weights. */
export function pieceCode(
  given: Field,
  { index, k }: Cells,
  order: number,
  finish?: (composer: Composer) => void,
): PieceCode {
  const field = inPositions(given, index);
  const { isEven, record } = field.axes[index];
  const composer = new Composer(field, false);
  const [ends, powers] = [composer.rows(2), composer.rows(MAX_TAPS)];
  composer.locateAxis(index, k, [0]);
  composer.add(MEAN_POWERS[order], powers, ends, index);
  composer.add(MEAN_WEIGHTS[(k >= 3 && field.dispatch.method) || ''][k], weightsRow(index, order), powers, index);
  finish?.(composer);

  const [io, rows] = [new Float64Array(MAX_AXES + field.channels), new Float64Array(composer.rowCount)];
  const code = joined(bindSteps(composer.steps, field.grid, io, rows));
  rows[axisRow(index, 'knot')] = MAX_TAPS;
  const run = (start: number, end: number): void => {
    const middle = start + (end - start) / 2;
    io[index] = isEven ? middle : middle / record.scale;
    rows[ends] = start - middle;
    rows[ends + 1] = end - middle;
    code(0);
  };
  return { io, rows, run };
}
