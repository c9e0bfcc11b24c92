// Puts NaN in the place of the holes that `noData` cannot name. The interpolator applies that, the scale and the offset.
import { markersFor, viewArray } from '../../../runtime/for-extras.js';
import type { Encoding, NumberArray, NumberArrayType } from '../file-grid.js';

/** The narrowest floats that hold every number of a type. */
export function floatsFor(Type: NumberArrayType): Float32ArrayConstructor | Float64ArrayConstructor {
  return Type.BYTES_PER_ELEMENT <= 2 || Type === Float32Array ? Float32Array : Float64Array;
}

export const NO_HOLES = { markers: [], least: -Infinity, greatest: Infinity } as const;

/** That of numbers which are the values themselves, with NaN for the holes. */
export const DECODED: Encoding = { ...NO_HOLES, scale: 1, offset: 0 };

/** As `noData`, the first marker would also match the numbers that it may have been rounded to. */
export function withSpelledMarkers(encoding: Encoding, Type: NumberArrayType): Encoding {
  const [first = Number.NaN, ...others] = encoding.markers;
  const spellings = Object.values(markersFor(first, viewArray('values', new Type(1))));
  return { ...encoding, markers: [...new Set([...spellings, ...others])].filter((marker) => !Number.isNaN(marker)) };
}

function hasHoles({ markers, least, greatest }: Encoding): boolean {
  return markers.length > 0 || least > -Infinity || greatest < Infinity;
}

/** Changes the floats in place. */
export function markHoles(values: NumberArray, { markers, least, greatest }: Encoding): void {
  for (const marker of markers) {
    for (let index = 0; index < values.length; index++) if (values[index] === marker) values[index] = Number.NaN;
  }
  if (least === -Infinity && greatest === Infinity) return;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least || values[index] > greatest) values[index] = Number.NaN;
  }
}

/** It may change `stored` and return that. */
export function decode(stored: NumberArray, Type: NumberArrayType, encoding: Encoding): NumberArray {
  if (!hasHoles(encoding)) return stored;
  const Floats = floatsFor(Type);
  const values = stored instanceof Floats ? stored : new Floats(stored);
  markHoles(values, encoding);
  return values;
}
