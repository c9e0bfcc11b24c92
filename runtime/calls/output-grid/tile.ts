// One tile of a resampled grid: gathers the nodes that it touches, and resamples them one axis at a time.
import { RESAMPLE_INNERMOST, RESAMPLE_OUTER } from '../../../generated/dispatch/compose.js';
import type { Grid } from '../../grid/grid.js';
import { copyValues } from '../../input/copy.js';
import { replaceNoData } from '../../input/no-data.js';
import { product } from '../../input/shapes.js';
import { type Step, step } from '../../plan/plan.js';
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
  /** The axes, in the sequence in which they are resampled. */
  readonly sequence: readonly number[];
  readonly bufferLength: number;
}

/** Neighbouring values along the last axis. */
interface ValueRun {
  readonly start: number;
  length: number;
}

function runsOf(offsets: Uint32Array, channels: number): ValueRun[] {
  const runs: ValueRun[] = [];
  for (const start of offsets) {
    const last = runs.at(-1);
    if (last && start === last.start + last.length) last.length += channels;
    else runs.push({ start, length: channels });
  }
  return runs;
}

/** Copies the nodes that the tile touches to the start of `io`, row-major. */
function gather({ record, channels }: Grid, segments: readonly Segment[], io: Float64Array): Float64Array {
  const lastAxis = segments.length - 1;
  const runs = runsOf(segments[lastAxis].offsets, channels);
  let filled = 0;
  const visit = (axis: number, base: number): void => {
    if (axis < lastAxis) {
      for (const offset of segments[axis].offsets) visit(axis + 1, base + offset);
      return;
    }
    for (const { start, length } of runs) {
      copyValues(record.values, base + start, 1, io, filled, length);
      filled += length;
    }
  };
  visit(0, 0);
  replaceNoData(io, record, 0, filled);
  return io.subarray(0, filled);
}

/** Where a step that resamples one axis finds and leaves its numbers, as indices of `io`. */
export interface ResamplePlaces {
  readonly target: number;
  readonly source: number;
  readonly table: number;
}

/** The step that takes one axis of a row-major array of this shape to `outputs` entries. */
export function resampleStep(
  { target, source, table }: ResamplePlaces,
  shape: readonly number[],
  axis: number,
  { taps, length }: Pick<AxisWeights, 'taps' | 'length'>,
): Step {
  const args = [target, source, table, product(shape.slice(0, axis)), shape[axis], length] as const;
  const inner = product(shape.slice(axis + 1));
  return inner === 1 ? step(RESAMPLE_INNERMOST[taps], ...args) : step(RESAMPLE_OUTER[taps], ...args, inner);
}

export function tileChunk(tiling: Tiling, segments: readonly Segment[]): Chunk {
  const { grid, sequence, bufferLength } = tiling;
  const shape = [...segments.map(({ offsets }) => offsets.length), grid.channels];
  const tableAt = (axis: number): number =>
    segments.slice(0, axis).reduce((at, { table }) => at + table.length, 2 * bufferLength);
  const bufferAfter = (passes: number): number => (passes % 2) * bufferLength;

  const steps = sequence.map((axis, pass) => {
    const places = { target: bufferAfter(pass + 1), source: bufferAfter(pass), table: tableAt(axis) };
    const length = segments[axis].outputs;
    const resample = resampleStep(places, shape, axis, { taps: tiling.weights[axis].taps, length });
    shape[axis] = length;
    return resample;
  });
  return {
    plan: [{ kind: 'arrays', steps }],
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
