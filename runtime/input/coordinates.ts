// Reads the arguments of a call: a coordinate or an array of them for each axis.
import { viewArray } from './arrays.js';
import { describeShape } from './describe.js';
import { sameShape } from './shapes.js';
import { asScalar, type Scalar } from './times.js';
import { ArrayView } from './view.js';

/** A number stands for the same coordinate at every point. */
export type Coordinates = Scalar | ArrayView;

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
    const view = asScalar(given) ?? viewArray(coordinateName(axis, dimension), given, 'a number, ');
    axes.push(view);
    if (!(view instanceof ArrayView)) continue;
    model ??= view;
    if (sameShape(view.shape, model.shape)) continue;
    const shapes = [model, view].map(({ name, shape }) => `${describeShape(shape)} for ${name}`).join(' and ');
    throw new RangeError(
      `The point arrays must have the same length and shape, got ${shapes}. To evaluate on their product, use onGrid.`,
    );
  }
  return { axes, count: model?.size ?? 1, model };
}
