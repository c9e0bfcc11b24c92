// Runs the generated stages that give the mean of each weight over a piece.
import { MEAN_POWERS, MEAN_WEIGHTS } from '../../generated/dispatch/means.js';
import { MAX_AXES, MAX_TAPS } from '../../generated/layout.js';
import { changedAxisRecord } from '../grid/axis.js';
import { changedGridRecord, type Grid } from '../grid/grid.js';
import { bindSteps, joined } from '../plan/bind.js';
import { Composer } from '../plan/composer.js';
import { axisRow, weightsRow } from '../plan/locate.js';
import type { Derivative } from '../plan/plan.js';
import type { Cells } from './pieces.js';

/** The knots of an even stencil: the whole numbers, with 0 at the index MAX_TAPS. */
const wholeKnots = (): Float64Array => new Float64Array(2 * MAX_TAPS + 1).map((_, at) => at - MAX_TAPS);

/** The grid with these axes taking positions, which unlike coordinates lose nothing between two nodes. */
function inPositions(grid: Grid, located: readonly Cells[], averaged: Cells): Grid {
  const everywhere = { least: -Infinity, greatest: Infinity, far: Infinity };
  const axes = grid.axes.map(({ isEven, record }) =>
    changedAxisRecord(
      record,
      isEven ? { origin: 0, wholeOrigin: -record.nodesBefore, spacing: 1, ...everywhere } : everywhere,
    ),
  );
  if (!averaged.axis.isEven) return { ...grid, record: changedGridRecord(grid.record, { axes }) };
  const kept = located.every(({ axis }) => axis.isEven) ? [] : grid.record.tables;
  const knots = wholeKnots();
  const tables = new Float64Array(kept.length + knots.length);
  tables.set(kept);
  tables.set(knots, kept.length);
  return { ...grid, record: changedGridRecord(grid.record, { axes, tables }) };
}

/** Locates a point on some axes, and gives one of those axes the means of its weights over a piece around the point. */
export class PieceCode {
  /** Results follow the coordinates, if the steps leave any. */
  readonly io: Float64Array;
  readonly rows: Float64Array;
  private readonly code: (point: number) => void;
  private readonly endsRow: number;

  /** `finish` may add steps that use the weights. */
  constructor(
    given: Grid,
    located: readonly Cells[],
    private readonly averaged: Cells,
    derivative: Derivative,
    finish?: (composer: Composer) => void,
  ) {
    const { index, k, axis } = averaged;
    const grid = inPositions(given, located, averaged);
    const composer = new Composer(grid, 1, 'javascript');
    this.endsRow = composer.takeRows(2);
    const powers = composer.takeRows(MAX_TAPS);
    for (const each of located) composer.locateAxis(each.index, each.k, finish ? [derivative[each.index]] : [0]);
    const meanWeights = grid.dispatch.meanWeights?.[k] ?? MEAN_WEIGHTS[k];
    composer.add(MEAN_POWERS[derivative[index]], powers, this.endsRow, index);
    composer.add(meanWeights, weightsRow(index, derivative[index]), powers, index);
    finish?.(composer);

    this.io = new Float64Array(MAX_AXES + grid.channels);
    this.rows = new Float64Array(composer.rowCount);
    this.code = joined(bindSteps(composer.steps, grid.record, this.io, this.rows));
    if (axis.isEven) this.rows[axisRow(index, 'knot')] = grid.record.tables.length - 1 - MAX_TAPS;
  }

  place({ axis, index }: Cells, position: number): void {
    this.io[index] = axis.isEven ? position : position / axis.record.scale;
  }

  /** Runs the steps for a piece of the averaged axis. The other axes must have been placed. */
  run(start: number, end: number): void {
    const middle = start + (end - start) / 2;
    this.place(this.averaged, middle);
    this.rows[this.endsRow] = start - middle;
    this.rows[this.endsRow + 1] = end - middle;
    this.code(0);
  }
}
