// The unit behind `onGrid`, `cellMeans` and `resize`.
import type { ValueType } from '../../runtime/types/generated.js';
import { ALL_TYPES } from '../stages/target.js';
import { type Entry, stage, type Unit } from '../unit.js';
import { DOUBLES, resampleLinesStage, resampleNumbersStage, resamplePixelsStage } from './passes.js';
import type { Taps } from './table.js';

/** The stencils of k=0, 1 and 3 are unrolled. For a longer one, the loop costs little beside the sum. */
const ALL_TAPS: readonly Taps[] = ['any', 1, 2, 4];

const NARROW_TYPES = ALL_TYPES.filter((type) => type !== 'f64');

function converting(taps: Taps, from: ValueType, to: ValueType): Entry {
  const path = ['CONVERT_LINES', `${from} to ${to}`, taps];
  return stage('', path, () => resampleLinesStage(taps, { from, to }, 'f64'), 'SimdStage');
}

export const RESAMPLE: Unit = {
  name: 'resample',
  summary: 'Resampling a tile, one axis at a time.',
  entries: [
    ...ALL_TAPS.flatMap((taps) => [
      stage('resample', ['RESAMPLE_NUMBERS', taps], (target) => resampleNumbersStage(taps, target), 'ArrayStage'),
      stage('resample', ['RESAMPLE_PIXELS', taps], (target) => resamplePixelsStage(taps, target), 'ArrayStage'),
      stage('resample', ['RESAMPLE_LINES', taps], (target) => resampleLinesStage(taps, DOUBLES, target), 'ArrayStage'),
    ]),
    // Shrinking starts with long sums of the stored type, and enlarging ends with short sums into the narrow type.
    ...NARROW_TYPES.map((from) => converting('any', from, 'f64')),
    ...NARROW_TYPES.flatMap((to) => ALL_TAPS.map((taps) => converting(taps, 'f64', to))),
  ],
};
