// Where the samples of a stencil lie in `values`.
import { add, constant, type Expr, equal, mul, named, type Operand, select, toInt } from '../ir/expr.js';
import type { AxisView } from '../ir/memory.js';
import { type Builder, load } from '../ir/routine.js';
import { range } from '../lists.js';
import { lastNodeIndex } from './locate.js';
import type { Target } from './target.js';

/** One axis of a stencil. */
export interface Span {
  readonly axis: AxisView;
  /** The first node's place in `values` along this axis, as a real. */
  readonly start: Expr;
  readonly stride: Operand;
  /** Whether the stencil may run off the end of the axis and on from its start. */
  readonly wraps: boolean;
}

/** An axis that a locate stage has already dealt with. */
export function locatedSpan(axis: AxisView, target: Target, stride: Operand = axis.field('stride')): Span {
  return { axis, start: load(axis.row('offset')), stride, wraps: target === 'js' };
}

/** What the index of every sample starts from: `base`, a real, and the starts of the spans that do not wrap. */
export function corner(spans: readonly Span[], base?: Expr): Expr {
  const starts = [...(base ? [base] : []), ...spans.filter((span) => !span.wraps).map((span) => span.start)];
  if (starts.length === 0) return constant(0, 'int');
  return named('corner', toInt(starts.reduce((sum, start) => add(sum, start))));
}

function lastOffset({ axis, stride }: Span): Expr {
  return axis.name('lastTap', mul(lastNodeIndex(axis), stride));
}

/** The offset of the next node on a span that wraps. */
function nextOffset(span: Span, offset: Expr): Expr {
  return select(equal(offset, lastOffset(span)), constant(0, 'int'), add(offset, span.stride));
}

/** Each tap's share of a sample's index, beyond the corner. */
export function tapOffsets(span: Span, taps: number): Expr[] {
  const label = (tap: number): string => `tap${span.axis.stem}${tap}`;
  if (!span.wraps) return range(taps).map((tap) => named(label(tap), mul(span.stride, tap)));
  const offsets = [named(label(0), toInt(span.start))];
  for (const tap of range(taps).slice(1)) offsets.push(named(label(tap), nextOffset(span, offsets[tap - 1])));
  return offsets;
}

/**
 * Sums a list of terms over the taps of a span, in a loop. `terms` gets a tap and its offset. The first tap comes
 * before the loop, so the sums have the bits of unrolled ones.
 */
export function sumInLoop(
  code: Builder,
  span: Span,
  taps: Operand,
  names: readonly string[],
  terms: (tap: Operand, offset: Expr) => Expr[],
): Expr[] {
  const [first] = tapOffsets(span, 1);
  const sums = terms(0, first).map((term, each) => code.variable(names[each], term));
  const wrapped = span.wraps ? code.variable(`offset${span.axis.stem}`, first) : undefined;
  code.repeat(`later${span.axis.stem}`, add(taps, -1), (later) => {
    const tap = named(`tap${span.axis.stem}`, add(later, 1));
    wrapped?.set(nextOffset(span, wrapped.get()));
    for (const [each, term] of terms(tap, wrapped?.get() ?? mul(tap, span.stride)).entries()) {
      sums[each].set(add(sums[each].get(), term));
    }
  });
  return sums.map((sum) => sum.get());
}
