// Takes a tile's results to their places.
import { copyFitted } from '../../input/results.js';
import { isDerivative } from '../../plan/plan.js';
import type { Query } from '../../plan/query.js';
import type { OutArray } from '../../types/public.js';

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

/** A box of a row-major output: its first index and its length along each axis. */
export interface Box {
  readonly start: readonly number[];
  readonly shape: readonly number[];
}

/** Copies a box's results, which are row-major and fitted to `out`, to their places. */
export function scatter(out: OutArray, outStrides: readonly number[], { start, shape }: Box, results: OutArray): void {
  // From this axis inward the box is as wide as the output, so it goes in one run.
  let denseFrom = shape.length - 1;
  while (denseFrom > 0 && shape[denseFrom] * outStrides[denseFrom] === outStrides[denseFrom - 1]) denseFrom--;
  const runLength = shape[denseFrom] * outStrides[denseFrom];
  let copied = 0;
  const visit = (axis: number, base: number): void => {
    const first = base + start[axis] * outStrides[axis];
    if (axis < denseFrom) {
      for (let index = 0; index < shape[axis]; index++) visit(axis + 1, first + index * outStrides[axis]);
      return;
    }
    copyFitted(out, results.subarray(copied, copied + runLength), first);
    copied += runLength;
  };
  visit(0, 0);
}
