// One tile of a resampled grid: gathers the nodes that it touches, and resamples them one axis at a time.
import { RESAMPLE_INNERMOST, RESAMPLE_OUTER } from '../../../generated/dispatch/compose.js';
import type { Grid } from '../../grid/grid.js';
import { copyFloats } from '../../input/copy.js';
import { replaceNoData } from '../../input/no-data.js';
import { product } from '../../input/shapes.js';
import { step } from '../../plan/plan.js';
import type { Chunk } from '../../plan/work.js';
import type { AxisWeights, Segment } from './segments.js';

/** What the tiles of a call compute, and where their results go. */
export interface Resampling {
  readonly grid: Grid;
  readonly weights: readonly AxisWeights[];
  /** May change a tile's samples before they are weighted. */
  prepare?(samples: Float64Array): void;
  /** Takes a tile's results, row-major. */
  store(segments: readonly Segment[], results: Float64Array): void;
}

/** What all tiles of one call share. `io` holds two buffers of `bufferLength`, then the tables. */
export interface Tiling extends Resampling {
  /** The axes in the order in which they are resampled. */
  readonly sequence: readonly number[];
  readonly bufferLength: number;
}

/** Where each run of neighbouring values starts, and how long it is, in turns. */
function runsOf(offsets: Uint32Array, channels: number): number[] {
  const runs: number[] = [];
  for (let node = 0; node < offsets.length; node++) {
    if (node > 0 && offsets[node] === offsets[node - 1] + channels) runs[runs.length - 1] += channels;
    else runs.push(offsets[node], channels);
  }
  return runs;
}

function gather({ record: gridRecord, channels }: Grid, segments: readonly Segment[], io: Float64Array): Float64Array {
  const runs = runsOf(segments[segments.length - 1].offsets, channels);
  const visit = (axis: number, base: number, start: number): number => {
    let at = start;
    if (axis < segments.length - 1)
      for (const offset of segments[axis].offsets) at = visit(axis + 1, base + offset, at);
    else {
      for (let run = 0; run < runs.length; at += runs[run + 1], run += 2)
        copyFloats(gridRecord.values, base + runs[run], 1, io, at, runs[run + 1]);
    }
    return at;
  };
  const samples = io.subarray(0, visit(0, 0, 0));
  replaceNoData(samples, gridRecord, 0, samples.length);
  return samples;
}

export function tileChunk(tiling: Tiling, segments: readonly Segment[]): Chunk {
  const { grid, sequence, bufferLength } = tiling;
  const shape = [...segments.map(({ offsets }) => offsets.length), grid.channels];
  const tableAt = (axis: number): number =>
    segments.slice(0, axis).reduce((at, { table }) => at + table.length, 2 * bufferLength);
  const bufferAfter = (passes: number): number => (passes % 2) * bufferLength;

  const steps = sequence.map((axis, pass) => {
    const slabs = product(shape.slice(0, axis));
    const nodes = shape[axis];
    const inner = product(shape.slice(axis + 1));
    const { outputs } = segments[axis];
    const args = [bufferAfter(pass + 1), bufferAfter(pass), tableAt(axis), slabs, nodes, outputs] as const;
    const { taps } = tiling.weights[axis];
    shape[axis] = outputs;
    return inner === 1 ? step(RESAMPLE_INNERMOST[taps], ...args) : step(RESAMPLE_OUTER[taps], ...args, inner);
  });
  return {
    plan: [{ steps }],
    count: 1,
    pitch: 0,
    load: (view) => {
      const io = view();
      const samples = gather(grid, segments, io);
      tiling.prepare?.(samples);
      for (const [axis, { table }] of segments.entries()) io.set(table, tableAt(axis));
    },
    store: (io) => tiling.store(segments, io.subarray(bufferAfter(steps.length)).subarray(0, product(shape))),
  };
}
