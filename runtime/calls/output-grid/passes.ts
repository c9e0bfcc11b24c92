// The passes that take a tile from its samples to its results, one axis at a time.
import {
  CONVERT_LINES,
  RESAMPLE_LINES,
  RESAMPLE_NUMBERS,
  RESAMPLE_PIXELS,
} from '../../../generated/dispatch/resample.js';
import { RESAMPLED_TOGETHER } from '../../../generated/layout.js';
import { product } from '../../input/shapes.js';
import { VALUE_ARRAYS } from '../../input/typed.js';
import { type Step, step } from '../../plan/plan.js';
import type { Table, ValueType } from '../../types/generated.js';
import type { SegmentLimits } from './segments.js';
import type { Survey } from './survey.js';

/** A pass may read and write this many doubles past the end of an array. */
export const OVERRUN = RESAMPLED_TOGETHER.ofLine;

/** Sums of 16-bit integers stay within 32 bits, if the sizes of their weights add up to less than this. */
const SAFE_GAIN = 2 ** 14;

/** One pass: it sees its source as [slabs][nodes][inner], and its target as [slabs][length][inner]. */
export interface ResamplingPass extends SegmentLimits, Pick<Survey, 'taps'> {
  /** Nothing for a pass that only changes the type. Its table must copy one node. */
  readonly axis: number | undefined;
  readonly slabs: number;
  readonly inner: number;
  /** Only SIMD code takes another type than doubles, and only on one side of a pass. */
  readonly from: ValueType;
  readonly to: ValueType;
}

/** What the passes of all tiles of a call have in common. */
export interface Course {
  readonly surveys: readonly Survey[];
  /** The axes, in the sequence in which they are resampled. */
  readonly sequence: readonly number[];
  readonly channels: number;
  readonly sampleType: ValueType;
  readonly resultType: ValueType;
}

/** The pass that takes one axis of a row-major array of doubles to `length` outputs. */
export function passAlong(
  axis: number,
  shape: readonly number[],
  length: number,
  taps: Survey['taps'],
): ResamplingPass {
  const slabs = product(shape.slice(0, axis));
  const inner = product(shape.slice(axis + 1));
  return { axis, slabs, nodes: shape[axis], length, taps, inner, from: 'f64', to: 'f64' };
}

function conversion(numbers: number, from: ValueType, to: ValueType): ResamplingPass {
  return { axis: undefined, slabs: 1, nodes: 1, length: 1, taps: 1, inner: numbers, from, to };
}

const isInteger = (type: ValueType): boolean => type !== 'f64' && type !== 'f32';

/** Only the stages for any taps clamp their sums before they round them to integers. */
function needsClamp({ surveys, sampleType, resultType }: Course): boolean {
  const isBounded = isInteger(sampleType) && product(surveys.map(({ gain }) => gain)) < SAFE_GAIN;
  return isInteger(resultType) && !isBounded;
}

/** The first pass reads the samples' type and the last one writes the results', if they work on long lines. */
export function passesOf(course: Course, sides: readonly SegmentLimits[]): ResamplingPass[] {
  const { surveys, sequence, channels, sampleType, resultType } = course;
  const shape = [...sides.map(({ nodes }) => nodes), channels];
  const hasLines = (axis: number): boolean => axis < sides.length - 1;
  const passes: ResamplingPass[] = [];
  if (sampleType !== 'f64' && !hasLines(sequence[0])) passes.push(conversion(product(shape), sampleType, 'f64'));
  for (const axis of sequence) {
    const from = passes.length === 0 ? sampleType : 'f64';
    const to = axis === sequence.at(-1) && hasLines(axis) ? resultType : 'f64';
    passes.push({ ...passAlong(axis, shape, sides[axis].length, surveys[axis].taps), from, to });
    shape[axis] = sides[axis].length;
  }
  if (passes[passes.length - 1].to !== resultType) passes.push(conversion(product(shape), 'f64', resultType));
  return passes.map((pass) => (isInteger(pass.to) && needsClamp(course) ? { ...pass, taps: 'any' } : pass));
}

/** The doubles of the two buffers that the passes read and write in turn. The samples lie in the first. */
export function bufferLengths(passes: readonly ResamplingPass[]): number[] {
  const doublesOf = (numbers: number, type: ValueType): number =>
    Math.ceil((numbers * VALUE_ARRAYS[type].BYTES_PER_ELEMENT) / 8) + OVERRUN;
  const [first] = passes;
  const lengths = [doublesOf(first.slabs * first.nodes * first.inner, first.from), 0];
  for (const [index, { slabs, length, inner, to }] of passes.entries()) {
    const target = (index + 1) % 2;
    lengths[target] = Math.max(lengths[target], doublesOf(slabs * length * inner, to));
  }
  // Each starts on a cache line.
  return lengths.map((length) => 8 * Math.ceil(length / 8));
}

/** Where a pass finds and leaves its numbers, as indices of `io`. */
export interface PassPlaces {
  readonly target: number;
  readonly source: number;
  readonly table: number;
}

export function resamplingStep(pass: ResamplingPass, { target, source, table }: PassPlaces): Step {
  const { slabs, nodes, length, taps, inner, from, to } = pass;
  const args = [target, source, table, slabs, nodes, length] as const;
  const forTaps = <Stage>(stages: Table<string, Stage>): Stage => stages[taps] ?? stages.any;
  if (from !== to) return { stage: forTaps(CONVERT_LINES[`${from} to ${to}`]), args: [...args, inner] };
  if (inner === 1) return step(forTaps(RESAMPLE_NUMBERS), ...args);
  return step(forTaps(inner > RESAMPLED_TOGETHER.ofPixel ? RESAMPLE_LINES : RESAMPLE_PIXELS), ...args, inner);
}
