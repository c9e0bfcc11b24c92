// Calls the user's function for one place of the output, and checks what it returns.
import { type Axis, asScalar, describe, isList } from '../../runtime/for-extras.js';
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
function call(map: WarpFunction, pixel: readonly number[]): ReturnType<WarpFunction> {
  if (pixel.length === 2) return map(pixel[0], pixel[1]);
  return pixel.length === 1 ? map(pixel[0]) : map(pixel[0], pixel[1], pixel[2]);
}

export function pixelMapOf(map: WarpFunction, axes: readonly Axis[]): PixelMap {
  const nowhere = axes.map(() => Number.NaN);
  const asList = (result: unknown): unknown => {
    if (result === null || result === undefined || Number.isNaN(result)) return nowhere;
    return axes.length === 1 ? [result] : result;
  };
  return (pixel, target, index, pitch) => {
    const result = call(map, pixel);
    const coordinates = isList(result) ? result : asList(result);
    if (!isList(coordinates) || coordinates.length !== axes.length) refuseResult(result, pixel, axes.length);
    for (let axis = 0; axis < axes.length; axis++) {
      const { clock } = axes[axis];
      const given = coordinates[axis];
      if (typeof given === 'number' && !clock.epoch) target[index + axis * pitch] = given;
      else {
        const scalar = asScalar(given ?? Number.NaN) ?? refuseResult(result, pixel, axes.length);
        target[index + axis * pitch] = clock.read(scalar);
      }
    }
  };
}
