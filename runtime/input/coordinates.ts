// Reads the arguments of a call: a coordinate or an array of them for each axis.
import type { Samples } from '../types/contract.js';
import { viewArray } from './arrays.js';
import { describeShape } from './describe.js';
import { sameShape } from './shapes.js';
import { isSamples } from './typed.js';
import type { ArrayView } from './view.js';

/** A number stands for the same coordinate at every point. */
export type Coordinates = number | ArrayView;

export interface PointSet {
  readonly axes: readonly Coordinates[];
  readonly count: number;
  /** The array whose shape and form the results take. There is none for a single point. */
  readonly model: ArrayView | undefined;
}

export function coordinateName(axis: number, dimension: number): string {
  return dimension <= 3 ? 'xyz'[axis] : `x${axis}`;
}

export function checkArgumentCount(args: readonly unknown[], dimension: number, optional?: string): void {
  let given = args.length;
  while (given > 0 && args[given - 1] === undefined) given--;
  if (given >= dimension && given <= dimension + (optional ? 1 : 0)) return;
  const expected = `one coordinate argument for each axis (${dimension})${optional ? `, then ${optional} if any` : ''}`;
  throw new TypeError(`Expected ${expected}, got ${given} argument${given === 1 ? '' : 's'}.`);
}

export function readPoints(args: readonly unknown[], dimension: number): PointSet {
  const axes: Coordinates[] = [];
  let model: ArrayView | undefined;
  for (let axis = 0; axis < dimension; axis++) {
    const given = args[axis];
    const view = typeof given === 'number' ? given : viewArray(coordinateName(axis, dimension), given, 'a number, ');
    axes.push(view);
    if (typeof view === 'number') continue;
    model ??= view;
    if (sameShape(view.shape, model.shape)) continue;
    const shapes = [model, view].map(({ name, shape }) => `${describeShape(shape)} for ${name}`).join(' and ');
    throw new RangeError(
      `The point arrays must have the same length and shape, got ${shapes}. To evaluate on their product, use onGrid.`,
    );
  }
  return { axes, count: model?.size ?? 1, model };
}

/** Gives `count` coordinates from `start` on. They hold until the next call. */
export type ColumnReader = (start: number, count: number) => Samples;

/** Each reader has a buffer of its own, as reading may run a getter that calls the package again. */
export function columnReader(from: Coordinates): ColumnReader {
  const contiguous = typeof from === 'number' ? undefined : from.contiguous;
  if (isSamples(contiguous)) return (start, count) => contiguous.subarray(start, start + count);
  let buffer = new Float64Array(0);
  return (start, count) => {
    if (buffer.length < count) buffer = new Float64Array(count);
    if (typeof from === 'number') buffer.fill(from, 0, count);
    else from.read(buffer, 0, start, count);
    return buffer.subarray(0, count);
  };
}
