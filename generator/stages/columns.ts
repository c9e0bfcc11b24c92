// Sums the outer axes of a stencil into one column for each tap of the last axis. SIMD code holds two neighbouring
// columns of one point in a vector.
import {
  add,
  type Expr,
  equal,
  type Lane,
  mul,
  NOT_A_NUMBER,
  named,
  node,
  type Operand,
  or,
  select,
  weightedSum,
} from '../ir/expr.js';
import { at, gridField, row } from '../ir/memory.js';
import { type Builder, load } from '../ir/routine.js';
import { MAX_TAPS } from '../layout.js';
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
  /** Columns for this many orders of derivative along a single, looped outer axis. The default is 1. */
  readonly orders?: number;
  /** Applied to each sample that scalar code reads. */
  readonly mask?: (sample: Expr) => Expr;
}

/** SIMD code needs none of this: in its copy the marker has become NaN already. */
export function maskNoData(sample: Expr): Expr {
  const stored = named('sample', sample);
  const markers = [gridField('noData'), gridField('secondNoData'), gridField('thirdNoData')];
  return select(
    markers.map((marker) => equal(stored, marker)).reduce((any, next) => or(any, next)),
    NOT_A_NUMBER,
    stored,
  );
}

/** One running sum: how it reads a line of samples, and what it makes of a weight. */
interface Slot {
  readonly name: string;
  /** The order of the derivative whose weights it takes. */
  readonly order: number;
  read(line: Expr): Expr;
  spread(weight: Expr): Expr;
}

/** Up to this many terms at once, the sums of both points fit in the 16 vector registers together. */
const BOTH_LANES_TERMS = 6;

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
    return slots.map((slot, each) =>
      weightedSum(
        span.weights.map(slot.spread),
        terms.map((term) => term[each]),
      ),
    );
  }
  const names = slots.map(({ name }) => `${name}Over${span.axis.stem}${path}`);
  return sumInLoop(code, span, span.taps, names, (tap, offset) => {
    const weight = ({ order }: Slot): Expr =>
      span.axis.name('weight', load(row(add(span.firstWeightRow, tap), order * MAX_TAPS, `weight${span.axis.stem}`)));
    return sumInner(offset, tap === 0 ? 0 : '').map((sum, each) => mul(slots[each].spread(weight(slots[each])), sum));
  });
}

const stemOf = (order: number): string => (order === 0 ? 'column' : 'slope');

function scalarSlots({ last, width, orders = 1, mask = (sample): Expr => sample }: Stencil): Slot[] {
  const offsets = tapOffsets(last, width);
  const sample = (line: Expr, tap: number): Expr =>
    load(last.wraps ? at('values', add(line, offsets[tap])) : at('values', line, tap));
  const slot = (order: number, tap: number): Slot => ({
    name: `${stemOf(order)}${tap}`,
    order,
    read: (line) => mask(sample(line, tap)),
    spread: (weight) => weight,
  });
  return range(orders).flatMap((order) => range(width).map((tap) => slot(order, tap)));
}

function pairSlots({ width, orders = 1 }: Stencil, lane: Lane): Slot[] {
  return range(orders).flatMap((order) =>
    range(width / 2).map(
      (pair): Slot => ({
        name: `${stemOf(order)}s${2 * pair}And${2 * pair + 1}${'AB'[lane]}`,
        order,
        read: (line) => node({ op: 'loadNeighbours', lane, offset: 2 * pair }, 'real', line),
        spread: (weight) => node({ op: 'spread', lane }, 'real', weight),
      }),
    ),
  );
}

/** `width` columns for each order. */
export function sumColumns(code: Builder, stencil: Stencil, target: Target): Expr[] {
  const { corner, outer, width } = stencil;
  const sum = (slots: readonly Slot[]): Expr[] =>
    sumSlots(code, outer, corner, slots).map((total, index) => named(slots[index].name, total));
  if (target === 'js' || width === 1) return sum(scalarSlots(stencil));
  const [ofA, ofB] = [pairSlots(stencil, 0), pairSlots(stencil, 1)];
  const terms = outer.reduce((count, span) => count * ('weights' in span ? span.weights.length : 1), 2 * ofA.length);
  const pairs = terms <= BOTH_LANES_TERMS ? sum([...ofA, ...ofB]) : [...sum(ofA), ...sum(ofB)];
  return range(2 * ofA.length).map((index) => {
    const column = node(
      { op: 'zip', lane: index % 2 ? 1 : 0 },
      'real',
      pairs[index >> 1],
      pairs[ofA.length + (index >> 1)],
    );
    return named(`${stemOf(ofA[index >> 1].order)}${index % width}`, column);
  });
}
