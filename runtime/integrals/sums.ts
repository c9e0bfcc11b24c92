// Takes the values to the means of cells.
import type { Segment } from '../calls/output-grid/segments.js';
import type { Resampling } from '../calls/output-grid/tile.js';
import { tiledWork } from '../calls/output-grid/tiling.js';
import { runWork } from '../engines/route.js';
import type { Field } from '../grid/field.js';
import { rowMajorStrides } from '../input/shapes.js';
import type { Derivative } from '../plan/plan.js';
import { runToEnd } from '../plan/task.js';
import { type Cells, eachPiece } from './pieces.js';
import { eachBatchOfTerms, type Terms } from './terms.js';
import { pieceCode } from './weigh.js';

export function shapeOf({ channels }: Field, cells: readonly Cells[]): number[] {
  return [...cells.map(({ edges }) => edges.length - 1), channels];
}

/** Adds each term of a tile to its cell. */
function addTile(
  means: Float64Array,
  strides: readonly number[],
  terms: readonly Terms[],
  segments: readonly Segment[],
  tile: Float64Array,
): void {
  let at = 0;
  const visit = (axis: number, base: number): void => {
    const [{ start, outputs }, { cells }, stride] = [segments[axis], terms[axis], strides[axis]];
    for (let term = start; term < start + outputs; term++) {
      const to = base + cells[term] * stride;
      if (axis + 1 < terms.length) visit(axis + 1, to);
      else for (let channel = 0; channel < stride; channel++) means[to + channel] += tile[at++];
    }
  };
  visit(0, 0);
}

/** Adds the weighted sums to `means`, one axis at a time. */
export function addWeighted(
  field: Field,
  cells: readonly Cells[],
  derivative: Derivative,
  means: Float64Array,
  prepare?: Resampling['prepare'],
): void {
  const strides = rowMajorStrides(shapeOf(field, cells));
  const combine = (chosen: readonly Terms[]): void => {
    const axis = chosen.length;
    if (axis < cells.length) {
      eachBatchOfTerms(field, cells[axis], derivative[axis], (terms) => combine([...chosen, terms]));
      return;
    }
    const store: Resampling['store'] = (segments, tile) => addTile(means, strides, chosen, segments, tile);
    runToEnd(runWork({ ...tiledWork({ field, weights: chosen, prepare, store }), isOrdered: true }));
  };
  combine([]);
}

/** For a method whose weights depend on the values. On one axis it is still linear in what locating gives it. */
export function addPieces(field: Field, cells: Cells, derivative: Derivative, means: Float64Array): void {
  const { channels, dispatch } = field;
  const { io, run } = pieceCode(field, cells, derivative[0], (composer) => dispatch.contract?.(composer, [derivative]));
  eachPiece(field, cells, (cell, start, end, share, isClamped) => {
    run(start, end);
    const factor = isClamped && derivative[0] > 0 ? 0 : share;
    for (let channel = 0; channel < channels; channel++) means[cell * channels + channel] += factor * io[1 + channel];
  });
}
