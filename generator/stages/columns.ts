// Sums the outer axes of a stencil into one column for each tap of the last axis. SIMD code holds two neighbouring
// columns of one point in a vector.
import { add, type Expr, type Lane, mul, named, node, type Operand, weightedSum } from '../ir/expr.js';
import { row } from '../ir/memory.js';
import { type Builder, load } from '../ir/routine.js';
import { range } from '../lists.js';
import { type Span, sumInLoop, tapOffsets } from './stencil.js';
import type { Target } from './target.js';

/** An outer axis: unrolled over its weights, or a loop over weights that lie in rows. */
export type OuterSpan = Span & ({ readonly weights: readonly Expr[] } | { taps: Operand; firstWeightRow: Operand });

export interface Stencil {
  readonly corner: Expr;
  readonly outer: readonly OuterSpan[];
  readonly last: Span;
  readonly width: number;
  /** Applied to each sample that scalar code reads. */
  readonly mask?: (sample: Expr) => Expr;
}

/** One running sum: how it reads a line of samples, and what it makes of a weight. */
interface Slot {
  readonly name: string;
  read(line: Expr): Expr;
  spread(weight: Expr): Expr;
}

/** Up to this many loads at once, the sums of both points fit in the 16 vector registers together. */
const BOTH_LANES_LOADS = 6;

/** The innermost axis is summed first. */
function sumSlots(code: Builder, outer: readonly OuterSpan[], index: Expr, slots: readonly Slot[], path = ''): Expr[] {
  if (outer.length === 0) return slots.map((slot) => slot.read(index));
  const [span, ...inner] = outer;
  const sumInner = (offset: Expr, tap: number | ''): Expr[] => {
    const start = named(`${inner.length > 0 ? 'plane' : 'line'}${path}${tap}`, add(index, offset));
    return sumSlots(code, inner, start, slots, `${path}${tap}`);
  };
  if ('weights' in span) {
    const terms = tapOffsets(span, span.weights.length).map(sumInner);
    return slots.map((slot, at) =>
      weightedSum(
        span.weights.map(slot.spread),
        terms.map((term) => term[at]),
      ),
    );
  }
  const names = slots.map(({ name }) => `${name}Over${span.axis.stem}${path}`);
  return sumInLoop(code, span, span.taps, names, (tap, offset) => {
    const weight = span.axis.name('weight', load(row(add(span.firstWeightRow, tap), 0, `weight${span.axis.stem}`)));
    return sumInner(offset, tap === 0 ? 0 : '').map((sum, at) => mul(slots[at].spread(weight), sum));
  });
}

function scalarSlots({ last, width, mask = (sample): Expr => sample }: Stencil): Slot[] {
  const offsets = tapOffsets(last, width);
  return range(width).map((tap) => ({
    name: `column${tap}`,
    read: (line) =>
      mask(
        load({
          buffer: 'values',
          ...(last.wraps ? { index: add(line, offsets[tap]), offset: 0 } : { index: line, offset: tap }),
        }),
      ),
    spread: (weight) => weight,
  }));
}

function pairSlots(width: number, lane: Lane): Slot[] {
  return range(width / 2).map((pair) => ({
    name: `columns${2 * pair}And${2 * pair + 1}${'AB'[lane]}`,
    read: (line) => node({ op: 'loadNeighbours', lane, offset: 2 * pair }, 'real', line),
    spread: (weight) => node({ op: 'spread', lane }, 'real', weight),
  }));
}

export function sumColumns(code: Builder, stencil: Stencil, target: Target): Expr[] {
  const { corner, outer, width } = stencil;
  const sum = (slots: readonly Slot[]): Expr[] =>
    sumSlots(code, outer, corner, slots).map((total, at) => named(slots[at].name, total));
  if (target === 'js' || width === 1) return sum(scalarSlots(stencil));
  const [ofA, ofB] = [pairSlots(width, 0), pairSlots(width, 1)];
  const loadsAtOnce = outer.reduce((loads, span) => loads * ('weights' in span ? span.weights.length : 1), width);
  const pairs = loadsAtOnce <= BOTH_LANES_LOADS ? sum([...ofA, ...ofB]) : [...sum(ofA), ...sum(ofB)];
  return range(width).map((tap) =>
    named(
      `column${tap}`,
      node({ op: 'zip', lane: tap % 2 ? 1 : 0 }, 'real', pairs[tap >> 1], pairs[(width + tap) >> 1]),
    ),
  );
}
