// Which way the coordinates of a file's axis run.
import { GridMaker, WholeAxis } from '../../../runtime/for-extras.js';
import type { FileAxis } from '../file-grid.js';

/** The way out of every refusal to place a grid. */
export const INDICES_HINT = 'To count its nodes from 0 instead, open it with { indices: true }.';

type Nodes = Pick<FileAxis, 'coordinates' | 'wrap'>;

/** The runtime's axis at k=0, which asks nothing of the coordinates but their order. */
export function nearestNodeAxis({ coordinates, wrap }: Nodes): WholeAxis {
  return new WholeAxis(coordinates, GridMaker.of({ k: 0, wrap }, 1).axisOptions[0]);
}

/** The first and the last coordinate, past any seam. Nothing if the runtime does not take them for those of an axis. */
export function endsOf(axis: Nodes): [first: number, last: number] | undefined {
  try {
    return nearestNodeAxis(axis).ends;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const runsOneWay = (axis: Nodes): boolean => endsOf(axis) !== undefined;
