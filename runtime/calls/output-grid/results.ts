// Takes a tile's results to their places.
import { store } from '../../input/results.js';
import { isDerivative } from '../../plan/plan.js';
import type { Query } from '../../plan/query.js';
import type { OutArray } from '../../types/public.js';
import type { Segment } from './segments.js';

/** Applies each channel's scale and offset. `totalWeight` is what the weights of each result add up to. */
export function unpack({ grid, derivatives }: Query, results: Float64Array, totalWeight = 1): void {
  const { channels } = grid;
  const { packing } = grid.settings;
  if (!packing) return;
  for (let channel = 0; channel < channels; channel++) {
    const scale = packing[channel];
    const offset = isDerivative(derivatives[0]) ? 0 : packing[channels + channel];
    const shift = offset === 0 ? 0 : offset * totalWeight;
    for (let at = channel; at < results.length; at += channels) results[at] = results[at] * scale + shift;
  }
}

export function scatter(
  out: OutArray,
  outStrides: readonly number[],
  segments: readonly Segment[],
  io: Float64Array,
): void {
  // From this axis inward the tile is as wide as the output, so it goes in one run.
  const isNarrow = segments.map(({ outputs }, axis) => axis === 0 || outputs * outStrides[axis] < outStrides[axis - 1]);
  const denseFrom = isNarrow.lastIndexOf(true);
  let at = 0;
  const visit = (axis: number, base: number): void => {
    const { start, outputs } = segments[axis];
    const stride = outStrides[axis];
    if (axis < denseFrom) {
      for (let output = 0; output < outputs; output++) visit(axis + 1, base + (start + output) * stride);
      return;
    }
    store(out, io.subarray(at, at + outputs * stride), base + start * stride);
    at += outputs * stride;
  };
  visit(0, 0);
}
