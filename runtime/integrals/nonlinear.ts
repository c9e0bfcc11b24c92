// The sums of a method whose weights depend on the values, with one cubic axis.
// Along that axis a piece is still a polynomial. The axes before it are done after it, so along them the result is
// linear. The axes after it feed into its slopes, so along those that are linear the mean is found by quadrature.

import { type Grid, widenForJavaScript } from '../grid/grid.js';
import { rowMajorStrides } from '../input/shapes.js';
import type { Derivative } from '../plan/plan.js';
import type { NonlinearDispatch } from '../plan/steps.js';
import { type Cells, eachPiece, type Piece } from './pieces.js';
import { adaptiveMean } from './quadrature.js';
import { PieceCode } from './weigh.js';

/** A position within a piece. Its very ends would be located in the neighbouring cells. */
function positionWithin({ start, end }: Piece, place: number): number {
  const inset = Math.min(4 * Number.EPSILON * Math.max(-start, end, end - start), (end - start) / 2);
  return start + inset + place * (end - start - 2 * inset);
}

export function addNonlinear(
  grid: Grid,
  method: NonlinearDispatch,
  cells: readonly Cells[],
  cubic: Cells,
  derivative: Derivative,
  sums: Float64Array,
): void {
  const { channels } = grid;
  widenForJavaScript(grid);
  const code = new PieceCode(grid, cells, cubic, derivative, (composer) => method.addResults(composer, [derivative]));
  const results = code.io.subarray(cells.length, cells.length + channels);
  const strides = rowMajorStrides([...cells.map(({ count }) => count), channels]);
  const pieces: Piece[] = [];

  /** The mean over the chosen pieces of this axis and the later ones. */
  const meanFrom = (axis: number): Float64Array => {
    if (axis === cells.length) {
      code.run(pieces[cubic.index].start, pieces[cubic.index].end);
      return results;
    }
    const piece = pieces[axis];
    const meanAt = (place: number): Float64Array => {
      code.place(cells[axis], positionWithin(piece, place));
      return meanFrom(axis + 1);
    };
    const needsQuadrature = axis > cubic.index && cells[axis].k > 0 && piece.end > piece.start;
    return needsQuadrature ? adaptiveMean(channels, (place) => meanAt(place).slice()) : meanAt(0.5);
  };

  const addFrom = (axis: number, at: number, weight: number): void => {
    if (axis === cells.length) {
      const means = meanFrom(0);
      for (let channel = 0; channel < channels; channel++) sums[at + channel] += weight * means[channel];
      return;
    }
    eachPiece(cells[axis], (piece) => {
      pieces[axis] = piece;
      const factor = piece.isClamped && derivative[axis] > 0 ? 0 : piece.weight;
      addFrom(axis + 1, at + piece.cell * strides[axis], weight * factor);
    });
  };
  addFrom(0, 0, 1);
}
