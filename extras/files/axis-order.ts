// Which way the coordinates of a file's axis run.
import { readInterpnOptions, WholeAxis } from '../../runtime/for-extras.js';
import type { FileAxis } from './file-grid.js';

/** The way out of every refusal to place a grid. */
export const INDICES_HINT = 'To count its nodes from 0 instead, open it with { indices: true }.';

/** The first and the last coordinate, past any seam. Nothing if the runtime does not take them for those of an axis. */
export function endsOf({ coordinates, wrap }: FileAxis): [first: number, last: number] | undefined {
  try {
    return new WholeAxis(coordinates, readInterpnOptions({ k: 0, wrap }, 1).axes[0]).ends;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const runsOneWay = (axis: FileAxis): boolean => endsOf(axis) !== undefined;
