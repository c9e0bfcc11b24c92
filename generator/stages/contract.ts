// Contraction: from weights and samples to a value. The outer axes go first, into one column for each node of
// the last axis, and that axis goes last. SIMD code holds two neighbouring columns of one point in a vector.
import {
  add,
  constant,
  type Expr,
  equal,
  type Lane,
  mul,
  NOT_A_NUMBER,
  named,
  neg,
  node,
  type Operand,
  select,
  toInt,
  weightedSum,
} from '../ir/expr.js';
import { AxisView, at, COUNT, column, gridField, row } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { AXIS_ROWS, FIRST_AXIS_ROW, ROWS_PER_AXIS } from '../layout.js';
import { range } from '../lists.js';
import { nameFor, type Target } from './target.js';

/** One axis of a stencil. */
export interface Span {
  readonly axis: AxisView;
  readonly taps: number;
  /** The first node's place in `values` along this axis, as a real. */
  readonly start: Expr;
  readonly stride: Operand;
  /** Whether the stencil may run off the end of the axis and on from its start. */
  readonly wraps: boolean;
  readonly weights: readonly Expr[];
}

export interface Stencil {
  /** What the index of every sample starts from, as a real. */
  readonly base?: Expr;
  readonly outer: readonly Span[];
  readonly last: Omit<Span, 'weights'>;
  readonly masksNoData?: boolean;
}

type Axial = Stencil['last'];

/** Each tap's share of a sample's index. An axis that does not wrap has its start in the corner instead. */
function tapOffsets({ axis, taps, start, stride, wraps }: Axial): Expr[] {
  const label = (tap: number): string => `tap${axis.stem}${tap}`;
  if (!wraps) return range(taps).map((tap) => named(label(tap), mul(stride, tap)));
  const extent = axis.name('extent', mul(axis.field('nodes'), stride));
  const offsets = [named(label(0), toInt(start))];
  for (const tap of range(taps).slice(1)) {
    const next = named(`next${axis.stem}${tap}`, add(offsets[tap - 1], stride));
    offsets.push(named(label(tap), select(equal(next, extent), constant(0, 'int'), next)));
  }
  return offsets;
}

export function corner({ base, outer, last }: Stencil): Expr {
  const starts = [...(base ? [base] : []), ...[...outer, last].filter((span) => !span.wraps).map((span) => span.start)];
  return starts.length === 0
    ? constant(0, 'int')
    : named('corner', toInt(starts.reduce((sum, start) => add(sum, start))));
}

/** Sums `read` over the outer axes' taps, the innermost axis first. It gets the index of a line of samples. */
function sumLines(
  outer: readonly Span[],
  index: Expr,
  weigh: (weight: Expr) => Expr,
  read: (line: Expr) => Expr,
  path = '',
): Expr {
  if (outer.length === 0) return read(index);
  const [span, ...inner] = outer;
  const terms = tapOffsets(span).map((offset, tap) => {
    const next = named(`${inner.length > 0 ? 'plane' : 'line'}${path}${tap}`, add(index, offset));
    return sumLines(inner, next, weigh, read, `${path}${tap}`);
  });
  return weightedSum(span.weights.map(weigh), terms);
}

function plainColumn(stencil: Stencil, tap: number): Expr {
  const { last, masksNoData } = stencil;
  const read = (line: Expr): Expr => {
    const sample = load(last.wraps ? at('values', add(line, tapOffsets(last)[tap])) : at('values', line, tap));
    if (!masksNoData) return sample;
    const stored = named(`${line.label?.replace('line', 'sample').replace('corner', 'sample')}At${tap}`, sample);
    return select(equal(stored, gridField('noData')), NOT_A_NUMBER, stored);
  };
  return named(
    `column${tap}`,
    sumLines(stencil.outer, corner(stencil), (weight) => weight, read),
  );
}

/** Columns `tap` and `tap + 1` of one of the two points. */
function columnPair(outer: readonly Span[], index: Expr, lane: Lane, tap: number): Expr {
  const weigh = (weight: Expr): Expr => node({ op: 'spread', lane }, 'real', weight);
  return sumLines(outer, index, weigh, (line) => node({ op: 'loadNeighbours', lane, offset: tap }, 'real', line));
}

const LOOP_FROM = Number(process.env.LOOP_FROM ?? 6);

function columnPairs(code: Builder, stencil: Stencil, lane: Lane): Expr[] {
  const { outer, last } = stencil;
  const taps = range(last.taps / 2).map((pair) => 2 * pair);
  const label = (tap: number): string => `columns${tap}And${tap + 1}${'AB'[lane]}`;
  if (outer.length < 2 || last.taps < LOOP_FROM) {
    return taps.map((tap) => named(label(tap), columnPair(outer, corner(stencil), lane, tap)));
  }
  const [{ axis, taps: planes, stride }, ...inner] = outer;
  // Starting from -0 leaves the first term exactly as it is.
  const sums = taps.map((tap) => code.variable(label(tap), neg(constant(0))));
  code.repeat(`plane${'AB'[lane]}`, planes, (plane) => {
    const firstWeight = FIRST_AXIS_ROW + AXIS_ROWS.weights + ROWS_PER_AXIS * Number(axis.index);
    const weight = node({ op: 'spread', lane }, 'real', load(row(plane, firstWeight)));
    const start = named('planeStart', add(corner(stencil), mul(plane, stride)));
    for (const [pair, sum] of sums.entries())
      sum.set(add(sum.get(), mul(weight, columnPair(inner, start, lane, taps[pair]))));
  });
  return sums.map((sum) => sum.get());
}

/** The stencil with its outer axes summed: one column for each tap of the last axis. */
export function columns(code: Builder, stencil: Stencil, target: Target): Expr[] {
  const taps = range(stencil.last.taps);
  if (target === 'js' || taps.length === 1) return taps.map((tap) => plainColumn(stencil, tap));
  const [ofA, ofB] = [columnPairs(code, stencil, 0), columnPairs(code, stencil, 1)];
  return taps.map((tap) =>
    named(`column${tap}`, node({ op: 'zip', lane: tap % 2 ? 1 : 0 }, 'real', ofA[tap >> 1], ofB[tap >> 1])),
  );
}

/** Stores a kernel's result, which goes in the column after the coordinates. */
export function contract(code: Builder, spans: readonly Span[], target: Target): void {
  const last = spans[spans.length - 1];
  const sums = columns(code, { outer: spans.slice(0, -1), last }, target);
  code.store(column('results', spans.length), weightedSum(last.weights, sums));
}

/** The spans of axes that a locate stage has already dealt with. */
export function locatedSpans(dimension: number, k: number, wraps: boolean): Span[] {
  return AxisView.fixed(dimension).map((axis, index) => ({
    axis,
    taps: k + 1,
    start: load(axis.row('offset')),
    stride: index === dimension - 1 ? 1 : axis.field('stride'),
    wraps,
    weights: range(k + 1).map((tap) => named(`weight${axis.stem}${tap}`, load(axis.row('weights', tap)))),
  }));
}

export function contractName(dimension: number, k: number, target: Target): string {
  return nameFor(`contract${dimension}dK${k}`, target);
}

export function contractStage(dimension: number, k: number, target: Target): Routine {
  const doc = `Sums the ${(k + 1) ** dimension} weighted samples of each located point.`;
  return routine(contractName(dimension, k, target), doc, [], (code) => {
    code.eachPoint(COUNT, () => contract(code, locatedSpans(dimension, k, target === 'js'), target));
  });
}
