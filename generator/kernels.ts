// The named kernels: one for each dimension, k and choice of axis modes.
import type { AxisMode } from '../runtime/types/generated.js';
import { add, constant, type Expr, mul, named, neg, toInt, toReal, weightedSum } from './ir/expr.js';
import { AxisView, at, COUNT, column } from './ir/memory.js';
import { type Builder, load, type Place, type Routine, routine } from './ir/routine.js';
import { ORDERS } from './layout.js';
import { capitalize, range, tuples } from './lists.js';
import { sumColumns } from './stages/columns.js';
import { AXIS_MODES, locate, locateName, valueOffset } from './stages/locate.js';
import { corner, tapOffsets } from './stages/stencil.js';
import { storeSum, sumName, type WeightedSpan } from './stages/sum.js';
import { nameFor, type Target } from './stages/target.js';
import { type Family, LAGRANGE } from './stages/weights.js';

export const DIMENSIONS: readonly number[] = [1, 2, 3];

/** More samples than this in one straight run take longer in JavaScript than a call for each plane. */
const MOST_UNROLLED_SAMPLES = 100;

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

/** The kernel's TypeScript file under generated/, without its ending. */
export function kernelFile(spec: KernelSpec): string {
  return `kernels/${kernelName(spec)}`;
}

export function describeKernel({ k, modes }: KernelSpec): string {
  return `${modes.length}D at order ${k}: ${modes.map((mode, index) => `${'xyz'[index]} ${mode}`).join(', ')}`;
}

/** Each axis with its start and its weights, straight from the coordinate. */
function wholeSpans({ k, modes }: KernelSpec, target: Target, family = LAGRANGE): WeightedSpan[] {
  return AxisView.fixed(modes.length).map((axis, index) => {
    const { first, weights } = locate(axis, modes[index], k, family);
    const isLast = index === modes.length - 1;
    return {
      axis,
      start: isLast ? first : axis.name('start', valueOffset(axis, first)),
      stride: isLast ? 1 : axis.field('stride'),
      wraps: target === 'js' && modes[index] === 'periodic',
      weights,
    };
  });
}

/** The rows in which a kernel and its plane sum meet: the weights along x and y, and the columns. */
function planeRow(k: number, part: 'x' | 'y' | 'columns', tap: number): Place {
  return at('rows', (k + 1) * ['x', 'y', 'columns'].indexOf(part) + tap);
}

export const planeRowCount = ({ k }: KernelSpec): number => 3 * (k + 1);

/** The sum of one plane, for a kernel that is too long to be one function. */
export function planeSum(spec: KernelSpec): Routine | undefined {
  const { k, modes } = spec;
  if ((k + 1) ** modes.length <= MOST_UNROLLED_SAMPLES) return undefined;
  const inner = wholeSpans(spec, 'js').slice(1);
  const wrapping = inner.filter(({ wraps }) => wraps);
  const doc = `Adds one weighted plane of ${(k + 1) ** 2} samples to the columns.`;
  const parameters = ['plane', 'corner', ...wrapping.map(({ axis }) => `start${axis.stem}`)];
  return routine('addPlane', doc, parameters, (code, plane, first, ...starts) => {
    const [y, z] = inner.map((span) => ({ ...span, start: toReal(starts[wrapping.indexOf(span)] ?? first) }));
    const weights = range(k + 1).map((tap) => named(`weightY${tap}`, load(planeRow(k, 'y', tap))));
    const weightX = named('weightX', load(at('rows', plane)));
    const sums = sumColumns(code, { corner: first, outer: [{ ...y, weights }], last: z, width: k + 1 }, 'js');
    for (const [tap, sum] of sums.entries()) {
      code.store(planeRow(k, 'columns', tap), add(load(planeRow(k, 'columns', tap)), mul(weightX, sum)));
    }
  });
}

function sumByPlanes(code: Builder, k: number, spans: readonly WeightedSpan[]): void {
  const [x, y, z] = spans;
  code.section('The sum, plane by plane, in a column for each tap along z. Starting from -0 changes no bit.');
  for (const [tap, weight] of x.weights.entries()) code.store(planeRow(k, 'x', tap), weight);
  for (const [tap, weight] of y.weights.entries()) code.store(planeRow(k, 'y', tap), weight);
  for (const tap of range(k + 1)) code.store(planeRow(k, 'columns', tap), named('empty', neg(constant(0))));
  const starts = [y, z].filter(({ wraps }) => wraps).map(({ axis, start }) => axis.name('wholeStart', toInt(start)));
  const first = corner(spans);
  for (const [plane, offset] of tapOffsets(x, k + 1).entries())
    code.call('addPlane', plane, add(first, offset), ...starts);
  code.section('The result.');
  // These loads have no name, so they stay in this statement, after the calls.
  const columns = range(k + 1).map((tap) => load(planeRow(k, 'columns', tap)));
  code.store(column('results', 3), weightedSum(z.weights, columns));
}

/** Where the order of the axes matters, the last goes first. */
function reduceAxes(
  code: Builder,
  k: number,
  spans: readonly WeightedSpan[],
  reduce: NonNullable<Family['reduce']>,
): void {
  const from = (depth: number, index: Expr, path: string): Expr => {
    if (depth === spans.length) return named(`sample${path}`, load(at('values', index)));
    const samples = tapOffsets(spans[depth], k + 1).map((offset, tap) =>
      from(depth + 1, add(index, offset), path + tap),
    );
    return reduce(samples, spans[depth].weights, path);
  };
  code.section('The samples, one line at a time.');
  code.store(column('results', spans.length), from(0, corner(spans), ''));
}

function writeWhole(code: Builder, spec: KernelSpec, target: Target, family: Family): void {
  const spans = wholeSpans(spec, target, family);
  code.eachPoint(COUNT, () => {
    code.section('The point.', ...spans.map(({ axis }): Expr => axis.coordinate));
    for (const { axis, start, weights } of spans) {
      code.section(`Along ${axis.stem.toLowerCase()}: the stencil's first node, and the weights.`, start, ...weights);
    }
    if (family.reduce) reduceAxes(code, spec.k, spans, family.reduce);
    else if (target === 'js' && planeSum(spec)) sumByPlanes(code, spec.k, spans);
    else storeSum(code, spans.slice(0, -1), spans[spans.length - 1], target);
  });
}

function callStages(code: Builder, { k, modes }: KernelSpec, target: Target): void {
  for (const [axis, mode] of modes.entries()) code.call(locateName(mode, k), axis);
  code.call(sumName(modes.length, k, target));
}

/** In TypeScript a kernel is whole. In SIMD code short loops keep their numbers in registers, so it calls stages. */
export function kernel(spec: KernelSpec, target: Target, family = LAGRANGE): Routine {
  const isWhole = target === 'js' || (spec.modes.length === 1 && spec.k === 1);
  const doc = `Interpolates in ${describeKernel(spec)}.`;
  return routine(nameFor(kernelName(spec) + capitalize(family.name), target), doc, [], (code) =>
    (isWhole ? writeWhole : callStages)(code, spec, target, family),
  );
}
