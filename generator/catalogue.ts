// Everything that is generated: which routines there are, and the file, table and module that each goes in.
import type { Routine } from './ir/routine.js';
import { binderName, DIMENSIONS, kernel, kernelSpecs } from './kernels.js';
import { MAX_DERIVATIVE, ORDERS, STAGE_ORDERS } from './layout.js';
import { range } from './lists.js';
import { finishStage, gatherStage, stepAlongStage, sumLinesStage, weighRowsStage } from './stages/combine.js';
import { addPlaneStage, contractStage } from './stages/contract.js';
import { FUSIONS, type Fusion, fusedStage } from './stages/fused.js';
import { AXIS_MODES, locateStage } from './stages/locate.js';
import {
  findMissingStage,
  mendStage,
  renormaliseStage,
  splitValidStage,
  subtractProductStage,
} from './stages/missing.js';
import { fillOutsideStage, markOutsideStage } from './stages/outside.js';
import { resampleStage } from './stages/resample.js';
import { searchStage } from './stages/search.js';
import { findTilesStage, permuteStage, rankStage } from './stages/sort.js';
import type { Target } from './stages/target.js';
import { type Spacing, weighStage } from './stages/weights.js';

export interface Entry {
  /** The TypeScript file under generated/, without its ending. */
  readonly file: string;
  /** The dispatch table's name and the keys within it. Empty for a stage that only kernels call. */
  readonly path: readonly (string | number)[];
  readonly build: (target: Target) => Routine;
  /** The name of its TypeScript form for one point, if it has one. */
  readonly binder?: string;
  /** Its table has no TypeScript form, which keeps bundles small. Those plans compose stages instead. */
  readonly isSimdOnly?: boolean;
}

/** One WebAssembly module and one dispatch file. A program that does not use a unit can leave it out of its bundle. */
export interface Unit {
  readonly name: string;
  readonly summary: string;
  readonly entries: readonly Entry[];
}

const TAPS = STAGE_ORDERS.map((k) => k + 1);

function stage(file: string, path: Entry['path'], build: Entry['build']): Entry {
  return { file: `stages/${file}`, path, build };
}

function weighEntries(table: string, spacing: Spacing, orders: readonly number[]): Entry[] {
  return STAGE_ORDERS.flatMap((k) =>
    orders.map((order) => stage(`weigh-${spacing}`, [table, k, order], () => weighStage(spacing, k, order))),
  );
}

/** What a contraction gives. */
type Request = Pick<Fusion, 'k' | 'channels'> & { readonly derivatives: readonly (readonly number[])[] };

function kernelUnit(dimension: number): Unit {
  const kernels = kernelSpecs(dimension).map(
    (spec): Entry => ({
      file: `kernels/${dimension}d-k${spec.k}`,
      path: [`KERNELS_${dimension}D`, spec.k, spec.modes.join()],
      build: (target) => kernel(spec, target),
      binder: binderName(spec),
    }),
  );
  const file = `contract-${dimension}d`;
  const planes = dimension === 3 ? ORDERS.map((k) => stage(file, [], () => addPlaneStage(k))) : [];
  const contraction = ({ k, channels, derivatives }: Request, build: Entry['build']): Entry => ({
    ...stage(file, [`CONTRACTIONS_${dimension}D`, k, channels, derivatives.join(' ')], build),
    isSimdOnly: true,
  });
  const shared = [
    ...planes,
    ...ORDERS.map((k) =>
      contraction({ k, channels: 1, derivatives: [range(dimension).fill(0)] }, (target) =>
        contractStage(dimension, k, target),
      ),
    ),
    ...(dimension === 2 ? FUSIONS : []).map((fusion) => contraction(fusion, (target) => fusedStage(fusion, target))),
  ];
  return { name: `kernels${dimension}d`, summary: `The ${dimension}D kernels.`, entries: [...kernels, ...shared] };
}

/** The unit that every other one may call. Its module also holds the driver. */
export const CORE: Unit = {
  name: 'core',
  summary: 'Locating points on even axes, and sorting them by tile.',
  entries: [
    ...AXIS_MODES.flatMap((mode) =>
      STAGE_ORDERS.map((k) => stage('locate', ['LOCATE', mode, k], () => locateStage(mode, k))),
    ),
    stage('sort', ['FIND_TILES'], findTilesStage),
    stage('sort', ['RANK'], rankStage),
    stage('sort', ['SORT_COLUMN'], () => permuteStage('toRanks')),
    stage('sort', ['UNSORT_COLUMN'], () => permuteStage('fromRanks')),
  ],
};

const COMPOSE: Unit = {
  name: 'compose',
  summary: 'The stages of derivatives, channels, mixed orders, further axes, missing data and resampling.',
  entries: [
    ...weighEntries('WEIGH_EVEN', 'even', range(MAX_DERIVATIVE + 1).slice(1)),
    ...TAPS.map((width) => stage('sum-lines', ['GATHER', width], (target) => gatherStage(width, target))),
    ...TAPS.map((width) => stage('sum-lines', ['SUM_LINES', width], (target) => sumLinesStage(width, target))),
    stage('combine', ['STEP_ALONG'], stepAlongStage),
    stage('combine', ['WEIGH_ROWS'], () => weighRowsStage(false)),
    stage('combine', ['ADD_WEIGHTED_ROWS'], () => weighRowsStage(true)),
    ...TAPS.map((taps) => stage('combine', ['FINISH_VALUE', taps], () => finishStage(taps, false))),
    ...TAPS.map((taps) => stage('combine', ['FINISH_DERIVATIVE', taps], () => finishStage(taps, true))),
    stage('outside', ['MARK_OUTSIDE'], markOutsideStage),
    stage('outside', ['FILL_OUTSIDE'], fillOutsideStage),
    stage('missing', ['FIND_MISSING'], findMissingStage),
    stage('missing', ['MEND'], mendStage),
    stage('missing', ['SPLIT_VALID'], splitValidStage),
    stage('missing', ['RENORMALISE'], renormaliseStage),
    stage('missing', ['SUBTRACT_PRODUCT'], subtractProductStage),
    ...TAPS.map((taps) => stage('resample', ['RESAMPLE_INNERMOST', taps], () => resampleStage(taps, true))),
    ...TAPS.map((taps) => stage('resample', ['RESAMPLE_OUTER', taps], () => resampleStage(taps, false))),
  ],
};

const UNEVEN: Unit = {
  name: 'uneven',
  summary: 'Locating points on uneven axes.',
  entries: [
    ...(['bounded', 'periodic'] as const).flatMap((mode) => [
      stage('search', ['SEARCH', mode], () => searchStage(mode === 'periodic', false)),
      stage('search', ['SEARCH_NEAREST', mode], () => searchStage(mode === 'periodic', true)),
    ]),
    ...weighEntries('WEIGH_UNEVEN', 'uneven', range(MAX_DERIVATIVE + 1)),
  ],
};

export const UNITS: readonly Unit[] = [CORE, COMPOSE, UNEVEN, ...DIMENSIONS.map(kernelUnit)];
