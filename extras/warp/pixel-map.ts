// Calls the user's function for one place of the output, and checks what it returns.
import { type Axis, asScalar, describe, isList } from '../../runtime/for-extras.js';
import { withAllAxes } from './options.js';
import type { PixelMap } from './patch.js';
import type { WarpFunction } from './types.js';

function refuseResult(result: unknown, pixel: readonly number[], dimension: number): never {
  const isBetween = !pixel.every(Number.isInteger);
  const hint = isBetween ? ' It is also called between pixels, unless tolerance is 0.' : '';
  const got =
    isList(result) && result.length === dimension ? `[${Array.from(result, describe).join(', ')}]` : describe(result);
  throw new TypeError(
    `map must return a coordinate for each axis of f (${dimension}), or null. At (${pixel.join(', ')}) it gave ${got}.${hint}`,
  );
}

/** Spreading the arguments would take longer than many a map. */
function call(map: WarpFunction, pixel: readonly number[], dimension: number): ReturnType<WarpFunction> {
  if (dimension === 1) return map(pixel[0]);
  const second = pixel.length > 1 ? pixel[1] : 0;
  return dimension === 2 ? map(pixel[0], second) : map(pixel[0], second, pixel.length > 2 ? pixel[2] : 0);
}

/** `dimension` is the number of indices that the function takes. */
export function pixelMapOf(map: WarpFunction, axes: readonly Axis[], dimension: number): PixelMap {
  const refuse = (result: unknown, pixel: readonly number[]): never =>
    refuseResult(result, withAllAxes(pixel, dimension), axes.length);
  const nowhere = axes.map(() => Number.NaN);
  const asList = (result: unknown): unknown => {
    if (result === null || result === undefined || Number.isNaN(result)) return nowhere;
    return axes.length === 1 ? [result] : result;
  };
  return (pixel, target, index, pitch) => {
    const result = call(map, pixel, dimension);
    const coordinates = isList(result) ? result : asList(result);
    if (!isList(coordinates) || coordinates.length !== axes.length) return refuse(result, pixel);
    for (let axis = 0; axis < axes.length; axis++) {
      const { clock } = axes[axis];
      const given = coordinates[axis];
      if (typeof given === 'number' && !clock.epoch) target[index + axis * pitch] = given;
      else {
        const scalar = asScalar(given ?? Number.NaN) ?? refuse(result, pixel);
        target[index + axis * pitch] = clock.read(scalar);
      }
    }
  };
}
