// Puts NaN in the place of the holes that `noData` cannot name. The interpolator applies that, the scale and the offset.
import type { Encoding, NumberArray } from './file-grid.js';

/** Changes the floats in place. */
function markHoles(values: Float64Array | Float32Array, { markers, least, greatest }: Encoding): void {
  for (const marker of markers) {
    for (let index = 0; index < values.length; index++) if (values[index] === marker) values[index] = Number.NaN;
  }
  if (least === -Infinity && greatest === Infinity) return;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least || values[index] > greatest) values[index] = Number.NaN;
  }
}

/** It may change `stored` and return that. */
export function decode(stored: NumberArray, encoding: Encoding): NumberArray {
  const hasLimits = encoding.least > -Infinity || encoding.greatest < Infinity;
  if (!hasLimits && encoding.markers.length === 0) return stored;
  const isFloats = stored instanceof Float64Array || stored instanceof Float32Array;
  const Floats = stored.BYTES_PER_ELEMENT <= 2 ? Float32Array : Float64Array;
  const values = isFloats ? stored : new Floats(stored);
  markHoles(values, encoding);
  return values;
}
