// A window is a part of each axis of a file's grid.
import type { AxisPart } from '../../../runtime/for-extras.js';
import type { Interpolator } from '../../../runtime/index.js';
import type { NumberArray } from '../file-grid.js';
import type { Strip } from '../grid/boxes.js';
import { decode } from '../grid/decode.js';
import type { FileCall } from './call.js';

export type FileWindow = readonly AxisPart[];

export type FileInterpolator = Interpolator<number, number | Float64Array>;

export function shapeOf(window: FileWindow): number[] {
  return window.map(({ storedNodes }) => storedNodes);
}

/** Where the nodes of a window's axis lie in the file. */
export function stripsOf({ runs }: Pick<AxisPart, 'runs'>): Strip[] {
  let nodesBefore = 0;
  return runs.map(({ start, length }) => {
    nodesBefore += length;
    return { start, length, target: nodesBefore - length };
  });
}

/** `stored` has the window's stored numbers, row-major. It may be changed. */
export function interpolatorOfWindow(call: FileCall, window: FileWindow, stored: NumberArray): FileInterpolator {
  return call.maker.interpolatorOn(window, decode(stored, call.grid.Type, call.encoding));
}
