// Resizing: says where the new pixels lie among the old ones, and has the runtime sample or average them.
import { mustBe, Output, type Query, resamplePixels } from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { MOST_AXES, readShape } from './options.js';

function checkAxes({ grid }: Query): void {
  if (grid.axes.length > MOST_AXES) {
    throw new RangeError(`resize takes an interpolator of 1 to ${MOST_AXES} axes, got one of ${grid.axes.length}.`);
  }
  for (const [index, { evenNodes, mode }] of grid.axes.entries()) {
    if (evenNodes) continue;
    const seam = mode === 'periodic' ? ', counting the cell at its seam' : '';
    throw new RangeError(`resize needs even axes, but axis ${index} is uneven${seam}. Use onGrid or cellMeans there.`);
  }
}

export function runResize(query: Query, givenShape: unknown, givenOut: unknown): OutArray {
  const { grid } = query;
  checkAxes(query);
  const shape = readShape(givenShape);
  const output = new Output(grid, shape, givenOut);
  if (shape.length !== grid.axes.length) {
    const hint = grid.settings.channels ? 'The channels stay as they are, so leave them out.' : '';
    throw new RangeError(mustBe('shape', `a length for each axis of f (${grid.axes.length})`, givenShape, hint));
  }
  resamplePixels(query, output.array, (oldPixels, axis) => {
    const count = shape[axis];
    const arePoints = count >= oldPixels;
    // Each place is one quotient of whole numbers, so it rounds once.
    const placeOf = (halfPixels: number): number => (halfPixels * oldPixels - count) / (2 * count);
    return { count, arePoints, at: (pixel) => placeOf(2 * pixel + Number(arePoints)) };
  });
  return output.array;
}
