// Contraction: from weights and samples to a kernel's result. The outer axes are summed first, the last axis last.
import { add, constant, type Expr, mul, named, neg, toInt, toReal, weightedSum } from '../ir/expr.js';
import { AxisView, COUNT, column, row } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { axisRow, FIRST_FREE_ROW, MAX_TAPS } from '../layout.js';
import { range } from '../lists.js';
import { type OuterSpan, sumColumns } from './columns.js';
import { corner, locatedSpan, nextOffset, type Span } from './stencil.js';
import { nameFor, type Target } from './target.js';

export type WeightedSpan = Span & { readonly weights: readonly Expr[] };

/** Stores a kernel's result, which goes in the column after the coordinates. */
export function contract(code: Builder, outer: readonly OuterSpan[], last: WeightedSpan, target: Target): void {
  const stencil = { corner: corner([...outer, last]), outer, last, width: last.weights.length };
  code.store(column('results', outer.length + 1), weightedSum(last.weights, sumColumns(code, stencil, target)));
}

export function locatedWeights(axis: AxisView, k: number, order = 0): Expr[] {
  const name = (tap: number): string => `weight${axis.stem}${tap}${order > 0 ? 'Slope' : ''}`;
  return range(k + 1).map((tap) => named(name(tap), load(axis.row('weights', order * MAX_TAPS + tap))));
}

export function locatedSpans(dimension: number, k: number, target: Target): WeightedSpan[] {
  return AxisView.fixed(dimension).map((axis, index) => ({
    ...locatedSpan(axis, target, index === dimension - 1 ? 1 : undefined),
    weights: locatedWeights(axis, k),
  }));
}

export function loopedSpan({ weights: _unrolled, ...span }: WeightedSpan, axis: number, k: number): OuterSpan {
  return { ...span, taps: k + 1, firstWeightRow: axisRow(axis, 'weights') };
}

/**
 * V8 puts all the loads of a straight run of SIMD code before its arithmetic, and spills them. A loop keeps the sums
 * in registers, and measures faster wherever a point has more samples than there are registers.
 */
function outerSpans(spans: readonly WeightedSpan[], k: number, target: Target): OuterSpan[] {
  return spans.map((span, axis) => (target !== 'js' && k >= (axis === 0 ? 3 : 5) ? loopedSpan(span, axis, k) : span));
}

/** Unrolled as one function, so large a stencil takes up to three times as long in JavaScript. */
function goesByPlanes(dimension: number, k: number, target: Target): boolean {
  return target === 'js' && dimension === 3 && k >= 5;
}

const columnRow = (tap: number): ReturnType<typeof row> => row(FIRST_FREE_ROW, tap);

export function addPlaneStage(k: number): Routine {
  const doc = `Adds one weighted plane of ${(k + 1) ** 2} samples to each point's columns, and moves on to the next.`;
  return routine(`addPlaneK${k}`, doc, ['plane'], (code, plane) => {
    const [x, y, z] = locatedSpans(3, k, 'js');
    const weight = named('weightX', load(row(add(plane, axisRow(0, 'weights')), 0, 'weightsX')));
    const start = named('planeStart', toInt(x.start));
    code.eachPoint(COUNT, () => {
      for (const [tap, sum] of sumColumns(code, { corner: start, outer: [y], last: z, width: k + 1 }, 'js').entries()) {
        code.store(columnRow(tap), add(load(columnRow(tap)), mul(weight, sum)));
      }
      code.store(x.axis.row('offset'), toReal(nextOffset(x, start)));
    });
  });
}

function contractByPlanes(code: Builder, k: number, last: WeightedSpan): void {
  const taps = range(k + 1);
  // Starting from -0 leaves the first term exactly as it is.
  code.eachPoint(COUNT, () => {
    for (const tap of taps) code.store(columnRow(tap), neg(constant(0)));
  });
  for (const plane of taps) code.call(`addPlaneK${k}`, plane);
  const sums = taps.map((tap) => load(columnRow(tap)));
  code.eachPoint(COUNT, () => code.store(column('results', 3), weightedSum(last.weights, sums)));
}

export function contractName(dimension: number, k: number, target: Target): string {
  return nameFor(`contract${dimension}dK${k}`, target);
}

export function contractStage(dimension: number, k: number, target: Target): Routine {
  const doc = `Sums the ${(k + 1) ** dimension} weighted samples of each located point.`;
  const spans = locatedSpans(dimension, k, target);
  const last = spans[dimension - 1];
  const outer = outerSpans(spans.slice(0, -1), k, target);
  return routine(contractName(dimension, k, target), doc, [], (code) => {
    if (goesByPlanes(dimension, k, target)) contractByPlanes(code, k, last);
    else code.eachPoint(COUNT, () => contract(code, outer, last, target));
  });
}
