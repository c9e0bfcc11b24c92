// One tile of a resampled grid: gathers the nodes that it touches, and resamples them one axis at a time.
import { RESAMPLE_INNERMOST, RESAMPLE_OUTER } from '../../../generated/dispatch/compose.js';
import type { Field } from '../../grid/field.js';
import { replaceNoData } from '../../input/no-data.js';
import { store } from '../../input/results.js';
import { product } from '../../input/shapes.js';
import { step } from '../../plan/plan.js';
import type { Chunk } from '../../plan/work.js';
import type { Samples } from '../../types/contract.js';
import type { OutArray } from '../../types/public.js';
import type { Segment } from './segments.js';

/** What all tiles of one call share. `io` holds two buffers of `bufferLength`, then the tables. */
export interface Tiling {
  readonly field: Field;
  readonly isDerivative: boolean;
  readonly out: OutArray;
  readonly outStrides: readonly number[];
  /** The axes in the order in which they are resampled. */
  readonly order: readonly number[];
  readonly bufferLength: number;
}

function gatherLine(
  io: Float64Array,
  at: number,
  values: Samples,
  base: number,
  offsets: Uint32Array,
  channels: number,
): void {
  for (let channel = 0; channel < channels; channel++) {
    for (let node = 0; node < offsets.length; node++)
      io[at + node * channels + channel] = values[base + offsets[node] + channel];
  }
}

function gather({ grid, channels }: Field, segments: readonly Segment[], io: Float64Array): void {
  let at = 0;
  const visit = (axis: number, base: number): void => {
    const { offsets } = segments[axis];
    if (axis < segments.length - 1) {
      for (let node = 0; node < offsets.length; node++) visit(axis + 1, base + offsets[node]);
      return;
    }
    gatherLine(io, at, grid.values, base, offsets, channels);
    at += offsets.length * channels;
  };
  visit(0, 0);
  replaceNoData(io, grid, 0, at);
}

function unpack({ field, isDerivative }: Tiling, results: Float64Array): void {
  const {
    channels,
    settings: { packing },
  } = field;
  for (let channel = 0; packing && channel < channels; channel++) {
    const [scale, offset] = [packing[channel], isDerivative ? 0 : packing[channels + channel]];
    for (let at = channel; at < results.length; at += channels) results[at] = results[at] * scale + offset;
  }
}

function scatter({ out, outStrides }: Tiling, segments: readonly Segment[], io: Float64Array): void {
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

export function tileChunk(tiling: Tiling, segments: readonly Segment[]): Chunk {
  const { field, order, bufferLength } = tiling;
  const shape = [...segments.map(({ offsets }) => offsets.length), field.channels];
  const tableAt = (axis: number): number =>
    segments.slice(0, axis).reduce((at, { table }) => at + table.length, 2 * bufferLength);
  const bufferAfter = (passes: number): number => (passes % 2) * bufferLength;

  const steps = order.map((axis, pass) => {
    const [slabs, nodes, inner] = [product(shape.slice(0, axis)), shape[axis], product(shape.slice(axis + 1))];
    const { outputs } = segments[axis];
    const args = [bufferAfter(pass + 1), bufferAfter(pass), tableAt(axis), slabs, nodes, outputs] as const;
    const taps = field.axes[axis].k + 1;
    shape[axis] = outputs;
    return inner === 1 ? step(RESAMPLE_INNERMOST[taps], ...args) : step(RESAMPLE_OUTER[taps], ...args, inner);
  });
  return {
    plan: [{ steps }],
    count: 1,
    pitch: 0,
    load: (view) => {
      const io = view();
      gather(field, segments, io);
      for (const [axis, { table }] of segments.entries()) io.set(table, tableAt(axis));
    },
    store: (io) => {
      const results = io.subarray(bufferAfter(steps.length)).subarray(0, product(shape));
      unpack(tiling, results);
      scatter(tiling, segments, results);
    },
  };
}
