// The weighted sum of a stencil: a tensor contraction, as the emitted names call it. The last axis is summed last.
import { type Expr, named, type Operand, POINT, weightedSum } from '../ir/expr.js';
import { AxisView, at, COUNT, column } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { axisRow, MAX_TAPS } from '../layout.js';
import { range } from '../lists.js';
import { type OuterSpan, sumColumns } from './columns.js';
import { corner, locatedSpan, type Span } from './stencil.js';
import { nameFor, type Target } from './target.js';

export type WeightedSpan = Span & { readonly weights: readonly Expr[] };

/**
 * Stores a kernel's result, which goes in the column after the coordinates.
 *
 * V8 puts off scalar arithmetic until its result is needed, so a long sum would load all its samples first and spill
 * them. A store after each column prevents that, as do the branches of a last axis that wraps.
 */
export function storeSum(code: Builder, outer: readonly OuterSpan[], last: WeightedSpan, target: Target): void {
  const stencil = { corner: corner([...outer, last]), outer, last, width: last.weights.length };
  const columns = sumColumns(code, stencil, target);
  const dimension = outer.length + 1;
  const sum = `The sum, in a column for each tap along ${last.axis.stem.toLowerCase()}.`;
  if (target === 'js' && dimension > 1 && stencil.width > 2 && !last.wraps) {
    code.section(`${sum} Storing each has V8 sum it at once, and not spill its samples.`);
    // The result's own place, spelled with an offset so that its index gets no name.
    for (const each of columns) code.store(at('io', POINT, dimension), each);
  } else code.section(dimension > 1 ? sum : 'The samples.', ...columns);
  code.section('The result.');
  code.store(column('results', dimension), weightedSum(last.weights, columns));
}

export function locatedWeights(axis: AxisView, k: number, derivativeOrder = 0): Expr[] {
  const name = (tap: number): string => `weight${axis.stem}${tap}${derivativeOrder > 0 ? 'Slope' : ''}`;
  return range(k + 1).map((tap) => named(name(tap), load(axis.row('weights', derivativeOrder * MAX_TAPS + tap))));
}

export function locatedSpans(dimension: number, k: number, target: Target): WeightedSpan[] {
  return AxisView.fixed(dimension).map((axis, index) => ({
    ...locatedSpan(axis, target, index === dimension - 1 ? 1 : undefined),
    weights: locatedWeights(axis, k),
  }));
}

export function loopedSpan({ weights, ...span }: WeightedSpan, firstWeightRow: Operand): OuterSpan {
  return { ...span, taps: weights.length, firstWeightRow };
}

export function sumName(dimension: number, k: number, target: Target): string {
  return nameFor(`contract${dimension}dK${k}`, target);
}

/**
 * V8 puts all the loads of a straight run of SIMD code before its arithmetic, and spills them. A loop keeps the sums
 * in registers, and measures faster wherever a point has more samples than there are registers.
 */
export function sumStage(dimension: number, k: number, target: Target): Routine {
  const doc = `Sums the ${(k + 1) ** dimension} weighted samples of each located point.`;
  const spans = locatedSpans(dimension, k, target);
  const outer = spans
    .slice(0, -1)
    .map((span, axis) => (k >= (axis === 0 ? 3 : 5) ? loopedSpan(span, axisRow(axis, 'weights')) : span));
  return routine(sumName(dimension, k, target), doc, [], (code) => {
    code.eachPoint(COUNT, () => storeSum(code, outer, spans[dimension - 1], target));
  });
}
