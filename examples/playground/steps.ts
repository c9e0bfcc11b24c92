// Names the generated functions that `f(y, x)` runs. The library does not list them, so this follows its choices in
// runtime/plan/steps.ts. The playground's browser test compares the two.
import type { KernelInfo } from 'fast-interp';
import type { Settings } from './choices.js';

export interface Step {
  /** Within generated/, and without its extension. */
  readonly file: string;
  /** That of the kernel or stage. */
  readonly name: string;
  /** That of its function, where the two differ. */
  readonly exportedAs?: string;
}

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Finds the stencil and its weights, with one stage for each kind of axis. */
function locatingSteps(file: string, ending: string, isPeriodic: boolean): Step[] {
  const kinds = isPeriodic ? ['Clamped', 'Periodic'] : ['Clamped'];
  return kinds.map((kind) => ({ file, name: `locate${kind}${ending}` }));
}

/** A plain weighted sum can round past both of its samples, so monotone draws its own straight lines. */
function monotoneLinearSteps(isPeriodic: boolean): Step[] {
  return [
    ...locatingSteps('stages/locate', 'K1', isPeriodic),
    { file: 'stages/combine', name: 'stepAlong' },
    { file: 'stages/sum-lines', name: 'gather2' },
    { file: 'stages/monotone/lines', name: 'monotoneStraight' },
    { file: 'stages/monotone/lines', name: 'takeAsValue' },
  ];
}

function interpolatingSteps(kernel: KernelInfo, { method, k, periodic }: Settings): Step[] {
  if (!kernel.name.startsWith('composed')) {
    return [{ file: `kernels/${kernel.name}`, name: kernel.name, exportedAs: 'bind' }];
  }
  // The other kernels serve an extrapolating axis as a bounded one.
  const modes = periodic ? 'BoundedPeriodic' : 'BoundedBounded';
  if (k === 0) return [{ file: 'stages/nearest-2d', name: `interp2dK0${modes}` }];
  if (k === 1) return monotoneLinearSteps(periodic);
  if (k === 3) return [{ file: `stages/${method}/kernels-2d`, name: `interp2dK3${modes}${capitalised(method)}` }];
  return [
    ...locatingSteps(`stages/${method}/locate`, `K${k}${capitalised(method)}`, periodic),
    { file: 'stages/sum-stencil-2d', name: `sumStencil2dK${k}` },
  ];
}

/** Each function is listed once, in the order in which they first run. The last is there for `outside: NaN`. */
export function stepsOf(kernel: KernelInfo, settings: Settings): Step[] {
  return [...interpolatingSteps(kernel, settings), { file: 'stages/outside', name: 'fillOutside' }];
}
