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
  readonly derivativeCount?: number;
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
interface RunningSum {
  readonly name: string;
  /** The order of the derivative whose weights it takes. */
  readonly derivativeOrder: number;
  read(line: Expr): Expr;
  spread(weight: Expr): Expr;
}

/** Up to this many terms at once, the sums of both points fit in the 16 vector registers together. */
const BOTH_LANES_TERMS = 6;

/** The innermost axis is summed first. */
function sumAll(
  code: Builder,
  outer: readonly OuterSpan[],
  index: Expr,
  runningSums: readonly RunningSum[],
  path = '',
): Expr[] {
  if (outer.length === 0) return runningSums.map((sum) => sum.read(index));
  const [span, ...inner] = outer;
  const sumInner = (offset: Expr, tap: number | ''): Expr[] => {
    const start = named(`${inner.length > 0 ? 'plane' : 'line'}${path}${tap}`, add(index, offset));
    return sumAll(code, inner, start, runningSums, `${path}${tap}`);
  };
  if ('weights' in span) {
    const terms = tapOffsets(span, span.weights.length).map(sumInner);
    return runningSums.map((sum, each) =>
      weightedSum(
        span.weights.map(sum.spread),
        terms.map((term) => term[each]),
      ),
    );
  }
  const names = runningSums.map(({ name }) => `${name}Over${span.axis.stem}${path}`);
  return sumInLoop(code, span, span.taps, names, (tap, offset) => {
    const weight = ({ derivativeOrder }: RunningSum): Expr =>
      span.axis.name(
        'weight',
        load(row(add(span.firstWeightRow, tap), derivativeOrder * MAX_TAPS, `weight${span.axis.stem}`)),
      );
    return sumInner(offset, tap === 0 ? 0 : '').map((sum, each) =>
      mul(runningSums[each].spread(weight(runningSums[each])), sum),
    );
  });
}

const stemOf = (derivativeOrder: number): string => (derivativeOrder === 0 ? 'column' : 'slope');

function scalarSums({ last, width, derivativeCount = 1, mask = (sample): Expr => sample }: Stencil): RunningSum[] {
  const offsets = tapOffsets(last, width);
  const sample = (line: Expr, tap: number): Expr =>
    load(last.wraps ? at('values', add(line, offsets[tap])) : at('values', line, tap));
  const sum = (derivativeOrder: number, tap: number): RunningSum => ({
    name: `${stemOf(derivativeOrder)}${tap}`,
    derivativeOrder,
    read: (line) => mask(sample(line, tap)),
    spread: (weight) => weight,
  });
  return range(derivativeCount).flatMap((derivativeOrder) => range(width).map((tap) => sum(derivativeOrder, tap)));
}

function pairSums({ width, derivativeCount = 1 }: Stencil, lane: Lane): RunningSum[] {
  return range(derivativeCount).flatMap((derivativeOrder) =>
    range(width / 2).map(
      (pair): RunningSum => ({
        name: `${stemOf(derivativeOrder)}s${2 * pair}And${2 * pair + 1}${'AB'[lane]}`,
        derivativeOrder,
        read: (line) => node({ op: 'loadNeighbours', lane, offset: 2 * pair }, 'real', line),
        spread: (weight) => node({ op: 'spread', lane }, 'real', weight),
      }),
    ),
  );
}

/** SIMD only: for each of the two points, its columns in pairs. */
export function sumColumnPairs(code: Builder, stencil: Stencil): Expr[][] {
  const ofA = pairSums(stencil, 0);
  const ofB = pairSums(stencil, 1);
  const terms = stencil.outer.reduce(
    (count, span) => count * ('weights' in span ? span.weights.length : 1),
    2 * ofA.length,
  );
  if (terms > BOTH_LANES_TERMS) return [namedSums(code, stencil, ofA), namedSums(code, stencil, ofB)];
  const both = namedSums(code, stencil, [...ofA, ...ofB]);
  return [both.slice(0, ofA.length), both.slice(ofA.length)];
}

function namedSums(code: Builder, { corner, outer }: Stencil, runningSums: readonly RunningSum[]): Expr[] {
  return sumAll(code, outer, corner, runningSums).map((total, index) => named(runningSums[index].name, total));
}

/** `width` columns for each derivative. */
export function sumColumns(code: Builder, stencil: Stencil, target: Target): Expr[] {
  const { width } = stencil;
  if (target === 'js' || width % 2 === 1) return namedSums(code, stencil, scalarSums(stencil));
  const [ofA, ofB] = sumColumnPairs(code, stencil);
  return range(2 * ofA.length).map((index) => {
    const column = node({ op: 'zip', lane: index % 2 ? 1 : 0 }, 'real', ofA[index >> 1], ofB[index >> 1]);
    return named(`${stemOf(Math.floor(index / width))}${index % width}`, column);
  });
}
