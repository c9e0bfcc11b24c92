// Words the value at a place.
import type { Interpolator } from 'fast-interp';
import { type Dataset, lastNode, wrapAcross } from './datasets.js';
import type { Pair } from './pair.js';

/** It is 0 or less between the outer nodes. */
function cellsPastEdge(dataset: Dataset, axis: number, coordinate: number): number {
  const past = Math.max(dataset.first[axis] - coordinate, coordinate - lastNode(dataset, axis));
  return past / dataset.spacing[axis];
}

export function describeValue(f: Interpolator<2>, dataset: Dataset, place: Pair | null): string {
  if (!place) return 'The mark is beside the globe.';
  const [down, across] = place;
  const height = f(down, across);
  if (Number.isNaN(height)) return 'The mark is outside the grid.';

  const isPeriodic = f.kernel.periodic[1];
  const where = dataset.place(down, isPeriodic ? wrapAcross(dataset, across) : across);
  const reading = `${height.toFixed(3)} m at ${where}`;
  const cells = Math.max(cellsPastEdge(dataset, 0, down), isPeriodic ? 0 : cellsPastEdge(dataset, 1, across));
  if (cells <= 0) return reading;
  return `${reading}. This value is extrapolated, ${cells.toPrecision(2)} cells past the edge of the data.`;
}
