// How generated routines are grouped into files, tables and modules.
import type Fraction from 'fraction.js';
import type { ValueType } from '../runtime/types/generated.js';
import type { Routine } from './ir/routine.js';
import { type KernelSpec, kernel } from './kernels.js';
import { MAX_DERIVATIVE } from './layout.js';
import { range, tuples } from './lists.js';
import { AXIS_KINDS, locateStage } from './stages/locate.js';
import { meanWeightsStage } from './stages/means.js';
import type { Target } from './stages/target.js';
import { type Family, type Spacing, weighStage } from './stages/weights.js';
import { locateInWindowStage } from './stages/window.js';

/**
 * The forms that a routine is printed in, named as the types of runtime/types/generated.ts.
 * TypeScript takes one point, and SIMD code a block; a stage on whole arrays loops in both, or in TypeScript alone.
 */
export type EntryForm = 'Kernel' | 'Stage' | 'PointStage' | 'SimdStage' | 'ArrayStage' | 'ScalarStage';

export interface Entry {
  /** The TypeScript file under generated/, without its ending. */
  readonly file: string;
  /** The dispatch table's name and the keys within it. */
  readonly path: readonly (string | number)[];
  readonly form: EntryForm;
  readonly build: (target: Target) => Routine;
  /** The types of value that its SIMD forms read, if they are more than the floats. */
  readonly valueTypes?: readonly ValueType[];
  /** Which kernel it is, if it is one that can be imported alone. */
  readonly spec?: KernelSpec;
}

/** One WebAssembly module and one dispatch file. A program that does not use a unit can leave it out of its bundle. */
export interface Unit {
  readonly name: string;
  readonly summary: string;
  readonly entries: readonly Entry[];
  /** Tables of exact numbers: by name, by k, and by row. */
  readonly constants?: Readonly<Record<string, ReadonlyMap<number, readonly (readonly Fraction[])[]>>>;
}

/** The path of a routine that only others call, and that is in no dispatch table. */
export const CALLED_ONLY: Entry['path'] = [];

export function stage(file: string, path: Entry['path'], build: Entry['build'], form: EntryForm = 'Stage'): Entry {
  return { file: `stages/${file}`, path, form, build };
}

export function locateEntries(file: string, family: Family): Entry[] {
  const onAxes = AXIS_KINDS.flatMap((kind) =>
    family.orders.map((k) => stage(file, ['LOCATE', kind, k], () => locateStage(kind, k, family))),
  );
  // A spline is fitted to a window as to a grid of its own.
  if (family.countsFromCell) return onAxes;
  const inWindows = family.orders.map((k) =>
    stage(file, ['LOCATE', 'window', k], () => locateInWindowStage(k, family)),
  );
  return [...onAxes, ...inWindows];
}

/** On an even axis, locating has given the weights of the value. */
export function weighEntries(file: string, spacing: Spacing, family: Family): Entry[] {
  const derivativeOrders = range(MAX_DERIVATIVE + 1).slice(spacing === 'even' ? 1 : 0);
  return family.orders.flatMap((k) =>
    derivativeOrders.map((derivativeOrder) =>
      stage(file, [`WEIGH_${spacing.toUpperCase()}`, k, derivativeOrder], () =>
        weighStage(spacing, k, derivativeOrder, family),
      ),
    ),
  );
}

export function meanEntries(file: string, family: Family): Entry[] {
  return family.orders.map((k) => stage(file, ['MEAN_WEIGHTS', k], () => meanWeightsStage(k, family), 'PointStage'));
}

/** Whole kernels for one point, where stages would cost several times as much. Extrapolating needs none of its own. */
export function pointKernelEntries(file: string, table: string, dimension: number, k: number, family: Family): Entry[] {
  return tuples(AXIS_KINDS, dimension).map((modes) =>
    stage(file, [table, k, modes.join()], () => kernel({ k, modes }, 'js', family), 'Kernel'),
  );
}

export const isOnArrays = ({ form }: Entry): boolean => form === 'ArrayStage' || form === 'ScalarStage';
export const hasSimdForm = ({ form }: Entry): boolean => !['Kernel', 'PointStage', 'ScalarStage'].includes(form);
