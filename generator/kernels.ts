// The named kernels: one for each dimension, k and choice of axis modes.
import type { AxisMode } from '../runtime/types/contract.js';
import { AxisView, COUNT } from './ir/memory.js';
import { type Builder, type Routine, routine } from './ir/routine.js';
import { ORDERS } from './layout.js';
import { capitalize, tuples } from './lists.js';
import { contract, contractName, type WeightedSpan } from './stages/contract.js';
import { AXIS_MODES, locate, locateName, valueOffset } from './stages/locate.js';
import { nameFor, type Target } from './stages/target.js';
import { evenWeights } from './stages/weights.js';

export const DIMENSIONS: readonly number[] = [1, 2, 3];

export interface KernelSpec {
  readonly k: number;
  readonly modes: readonly AxisMode[];
}

export function kernelSpecs(dimension: number): KernelSpec[] {
  return ORDERS.flatMap((k) => tuples(AXIS_MODES, dimension).map((modes) => ({ k, modes })));
}

export function kernelName({ k, modes }: KernelSpec): string {
  return `interp${modes.length}dK${k}${modes.map(capitalize).join('')}`;
}

/** Beyond this many samples to a point, inlining gains about a tenth in speed and adds a quarter to a bundle. */
const INLINED_SAMPLES = 16;

/** Whether a kernel holds its stages itself. The others call stages that they share. */
function isInlined(dimension: number, k: number, target: Target): boolean {
  if (target === 'js') return (k + 1) ** dimension <= INLINED_SAMPLES;
  return dimension === 1 && k === 1;
}

/** The name of a kernel's form for one point, if that is small enough for V8 to inline: 460 bytes of bytecode. */
export function binderName(spec: KernelSpec): string | undefined {
  const isSmall =
    spec.modes.length === 1 ? spec.k <= 3 : spec.modes.length === 2 && spec.k === 1 && !spec.modes.includes('periodic');
  return isSmall ? `bind${capitalize(kernelName(spec))}` : undefined;
}

function inlineStages(code: Builder, { k, modes }: KernelSpec, target: Target): void {
  const spans = AxisView.fixed(modes.length).map((axis, index): WeightedSpan => {
    const { first, offset } = locate(axis, modes[index], k);
    const isLast = index === modes.length - 1;
    return {
      axis,
      start: isLast ? first : valueOffset(axis, first),
      stride: isLast ? 1 : axis.field('stride'),
      wraps: target === 'js' && modes[index] === 'periodic',
      weights: evenWeights(k, offset, axis.stem),
    };
  });
  code.eachPoint(COUNT, () => contract(code, spans.slice(0, -1), spans[modes.length - 1], target));
}

function callStages(code: Builder, { k, modes }: KernelSpec, target: Target): void {
  for (const [axis, mode] of modes.entries()) code.call(locateName(mode, k), axis);
  code.call(contractName(modes.length, k, target));
}

export function kernel(spec: KernelSpec, target: Target): Routine {
  const { k, modes } = spec;
  const axes = modes.map((mode, index) => `${'xyz'[index]} ${mode}`).join(', ');
  const doc = `Interpolates a block of points in ${modes.length}D at order ${k}: ${axes}.`;
  const build = isInlined(modes.length, k, target) ? inlineStages : callStages;
  return routine(nameFor(kernelName(spec), target), doc, [], (code) => build(code, spec, target));
}
