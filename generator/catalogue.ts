// Everything that is generated: which routines there are, and the file, table and module that each goes in.
import type { Routine } from './ir/routine.js';
import { DIMENSIONS, kernel, kernelFile, kernelSpecs } from './kernels.js';
import { MAX_DERIVATIVE, STAGE_ORDERS } from './layout.js';
import { range } from './lists.js';
import { METHODS } from './methods/index.js';
import { RESAMPLE } from './resample/index.js';
import { nextChannelsStage, startChannelsStage, swapChannelsStage } from './stages/channels.js';
import { finishStage, gatherStage, stepAlongStage, sumLinesStage, weighRowsStage } from './stages/combine.js';
import { type Fusion, fusedStage, fusions } from './stages/fused.js';
import { AXIS_KINDS, rotateStage } from './stages/locate.js';
import { powerMeansStage } from './stages/means.js';
import {
  findMissingStage,
  keepWeightedStage,
  mendByCornersStage,
  mendStage,
  renormaliseStage,
  splitValidStage,
  subtractProductStage,
} from './stages/missing.js';
import { narrowStage, RESULT_TYPES } from './stages/narrow.js';
import { fillOutsideStage } from './stages/outside.js';
import { unpackStage } from './stages/packing.js';
import { readAheadStage } from './stages/read-ahead.js';
import { endRetriesStage, gatherMissingStage, startRetriesStage } from './stages/retry.js';
import { searchStage } from './stages/search.js';
import { findBucketsStage, rankStage, sortStage, unsortStage } from './stages/sort.js';
import { sumStage } from './stages/sum.js';
import { sumGradientStage, sumStencilStage } from './stages/sum-stencil.js';
import { ALL_TYPES, FLOATS } from './stages/target.js';
import { weighInLoopStage } from './stages/weigh-in-loop.js';
import { LAGRANGE } from './stages/weights.js';
import { enterWindowStage } from './stages/window.js';
import { type Entry, locateEntries, meanEntries, pointKernelEntries, stage, type Unit, weighEntries } from './unit.js';
import { WARP } from './warp/index.js';

const TAPS = STAGE_ORDERS.map((k) => k + 1);

/** What a fused sum gives, and from which values. */
type SumRequest = Omit<Fusion, 'name'>;

function stencilSums(dimension: number, orders: readonly number[]): Entry[] {
  const hasGradient = (k: number): boolean => dimension > 1 && dimension < 4 && (k === 1 || k === 3);
  return orders.flatMap((k) =>
    ['plain', 'masked', ...(hasGradient(k) ? ['gradient'] : [])].map((kind) => {
      const build = (): Routine =>
        kind === 'gradient' ? sumGradientStage(dimension, k) : sumStencilStage(dimension, k, kind === 'masked');
      return stage(`sum-stencil-${dimension}d`, [`STENCIL_SUMS_${dimension}D`, k, kind], build, 'PointStage');
    }),
  );
}

/** The table in which the core looks a kernel up. It has no SIMD form, so it leads to no WebAssembly. */
function tableUnit(dimension: number): Unit {
  const table = `KERNELS_${dimension}D`;
  const nearest = pointKernelEntries(`nearest-${dimension}d`, table, dimension, 0, LAGRANGE);
  const named = kernelSpecs(dimension).map(
    (spec): Entry => ({
      file: kernelFile(spec),
      path: [table, spec.k, spec.modes.join()],
      form: 'Kernel',
      build: (target) => kernel(spec, target),
      spec,
    }),
  );
  const summary = `The ${dimension}D kernels in TypeScript.`;
  return { name: `table${dimension}d`, summary, entries: [...nearest, ...named] };
}

function kernelUnit(dimension: number): Unit {
  const kernels = kernelSpecs(dimension).map((spec) =>
    stage('', [`SIMD_KERNELS_${dimension}D`, spec.k, spec.modes.join()], (target) => kernel(spec, target), 'SimdStage'),
  );
  const fusedSum = ({ k, channels, derivatives, valueTypes }: SumRequest, build: Entry['build']): Entry => ({
    ...stage('', [`FUSED_SUMS_${dimension}D`, k, channels, derivatives.join(' ')], build, 'SimdStage'),
    valueTypes,
  });
  // Images, terrain and volumes often hold small integers. In 1D a grid is rarely large enough for that to matter.
  const plain = (k: number): SumRequest => ({
    k,
    channels: 1,
    derivatives: [range(dimension).fill(0)],
    valueTypes: dimension > 1 ? ALL_TYPES : FLOATS,
  });
  const shared = [
    ...STAGE_ORDERS.map((k) => fusedSum(plain(k), (target) => sumStage(dimension, k, target))),
    ...fusions(dimension).map((fusion) => fusedSum(fusion, (target) => fusedStage(fusion, target))),
    stage('', [`MEND_BY_CORNERS_${dimension}D`], (target) => mendByCornersStage(dimension, target), 'SimdStage'),
    ...stencilSums(dimension, STAGE_ORDERS),
  ];
  return {
    name: `kernels${dimension}d`,
    summary: `The ${dimension}D kernels in SIMD code, and the sums of ${dimension}D stencils.`,
    entries: [...kernels, ...shared],
  };
}

/** The unit that every other one may call. Its module also holds the driver. */
export const BASE: Unit = {
  name: 'base',
  summary: 'Locating points on even axes, sorting them, and narrowing their results.',
  entries: [
    ...locateEntries('locate', LAGRANGE),
    stage('', ['ENTER_WINDOW'], enterWindowStage, 'SimdStage'),
    ...RESULT_TYPES.map((type) => stage('', ['NARROW', type], () => narrowStage(type), 'SimdStage')),
    { ...stage('', ['READ_AHEAD'], readAheadStage, 'SimdStage'), valueTypes: ALL_TYPES },
    stage('sort', ['FIND_BUCKETS'], findBucketsStage, 'ArrayStage'),
    stage('sort', ['RANK'], rankStage, 'ArrayStage'),
    stage('sort', ['SORT_COLUMN'], sortStage, 'ArrayStage'),
    stage('sort', ['UNSORT_RESULTS'], unsortStage, 'ArrayStage'),
  ],
};

const COMPOSE: Unit = {
  name: 'compose',
  summary: 'The stages of derivatives, channels, mixed orders, uneven and further axes, and missing data.',
  entries: [
    ...weighEntries('weigh-even', 'even', LAGRANGE),
    ...AXIS_KINDS.flatMap((mode) => [
      stage('search', ['SEARCH', mode], () => searchStage(mode, 'stencil')),
      stage('search', ['SEARCH_NEAREST', mode], () => searchStage(mode, 'nearest')),
    ]),
    stage('search', ['WEIGH_IN_LOOP'], weighInLoopStage),
    stage('locate', ['ROTATE'], rotateStage),
    ...TAPS.map((width) => stage('sum-lines', ['GATHER', width], (target) => gatherStage(width, target))),
    ...TAPS.map((width) => stage('sum-lines', ['SUM_LINES', width], (target) => sumLinesStage(width, target))),
    stage('combine', ['STEP_ALONG'], stepAlongStage),
    stage('combine', ['WEIGH_ROWS'], () => weighRowsStage('set')),
    stage('combine', ['ADD_WEIGHTED_ROWS'], () => weighRowsStage('add')),
    ...TAPS.map((taps) => stage('combine', ['FINISH_VALUE', taps], () => finishStage(taps, 'Value'))),
    ...TAPS.map((taps) => stage('combine', ['FINISH_DERIVATIVE', taps], () => finishStage(taps, 'Derivative'))),
    stage('channels', ['START_CHANNELS'], startChannelsStage),
    stage('channels', ['SWAP_CHANNELS'], swapChannelsStage),
    stage('channels', ['NEXT_CHANNELS'], nextChannelsStage),
    stage('outside', ['FILL_OUTSIDE'], fillOutsideStage),
    stage('packing', ['UNPACK'], unpackStage),
    stage('missing', ['KEEP_WEIGHTED'], keepWeightedStage),
    stage('missing', ['FIND_MISSING'], findMissingStage),
    stage('', ['START_RETRIES'], startRetriesStage, 'SimdStage'),
    stage('', ['GATHER_MISSING'], gatherMissingStage, 'SimdStage'),
    stage('', ['END_RETRIES'], endRetriesStage, 'SimdStage'),
    stage('missing', ['MEND_NOT_FINITE'], (target) => mendStage('notFinite', target)),
    stage('missing', ['MEND_MISSING'], (target) => mendStage('missing', target)),
    stage('missing', ['SPLIT_VALID'], splitValidStage),
    stage('missing', ['RENORMALISE'], renormaliseStage),
    stage('missing', ['SUBTRACT_PRODUCT'], subtractProductStage),
  ],
};

const UNEVEN: Unit = {
  name: 'uneven',
  summary: 'The unrolled weights of uneven axes.',
  entries: weighEntries('weigh-uneven', 'uneven', LAGRANGE),
};

const FOUR_AXES: Unit = { name: 'stages4d', summary: 'One point in 4D.', entries: stencilSums(4, [0, 1, 3]) };

const MEANS: Unit = {
  name: 'means',
  summary: 'The integrals of the weights, for cell means.',
  entries: [
    ...range(MAX_DERIVATIVE + 1).map((derivativeOrder) =>
      stage('means', ['MEAN_POWERS', derivativeOrder], () => powerMeansStage(derivativeOrder), 'PointStage'),
    ),
    ...meanEntries('means', LAGRANGE),
  ],
};

export const UNITS: readonly Unit[] = [
  BASE,
  COMPOSE,
  RESAMPLE,
  UNEVEN,
  ...DIMENSIONS.map(tableUnit),
  ...DIMENSIONS.map(kernelUnit),
  FOUR_AXES,
  MEANS,
  ...METHODS.map(({ unit }) => unit),
  WARP,
];
