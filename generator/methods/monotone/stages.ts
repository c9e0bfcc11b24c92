// Takes the samples along one axis to a value, and to its derivatives.
// The method is not linear, so a derivative along an axis that is done already passes through each later one. A sample
// then comes as `size` rows: its Taylor coefficients in those axes, row-major by their orders.
import {
  add,
  clamp,
  constant,
  div,
  type Expr,
  equal,
  less,
  max,
  min,
  mul,
  named,
  type Operand,
  select,
  sub,
  toReal,
  weightedSum,
} from '../../ir/expr.js';
import { AxisView, COUNT, result, row } from '../../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../../ir/routine.js';
import { MAX_TAPS } from '../../layout.js';
import { range } from '../../lists.js';
import { withoutNegativeZero } from '../../stages/combine.js';
import { locatedWeights } from '../../stages/sum.js';
import {
  atEnd,
  balanced,
  endShare,
  type HermitePiece,
  innerShare,
  monotoneValue,
  PIECE,
  pieceFrom,
  type Rises,
  risesOf,
} from './line.js';

const LINE = ['target', 'source', 'size', 'axis'];

function samplesAt(taps: number, source: Expr, size: Expr, term: Operand = 0): Expr[] {
  return range(taps).map((tap) => named(`sample${tap}`, load(row(add(add(source, mul(size, tap)), term)))));
}

const locatedPiece = (axis: AxisView): Expr[] =>
  PIECE.map((name, index) => named(name, load(axis.row('weights', index))));

export function cubicStage(): Routine {
  return routine('monotoneCubic', 'The value from four samples.', LINE, (code, target, source, size, axis) => {
    const value = monotoneValue(samplesAt(4, source, size), locatedPiece(new AxisView(axis)), '');
    code.eachPoint(COUNT, () => code.store(row(target), value));
  });
}

export function straightStage(): Routine {
  const doc = 'The value from two samples, which rounding cannot take past either.';
  return routine('monotoneStraight', doc, LINE, (code, target, source, size, axis) => {
    const [a, b] = samplesAt(2, source, size);
    const weights = locatedWeights(new AxisView(axis), 1);
    const sum = named('sum', weightedSum(weights, [a, b]));
    const isBeyond = less(min(weights[0], weights[1]), 0);
    code.eachPoint(COUNT, () => code.store(row(target), select(isBeyond, sum, clamp(sum, min(a, b), max(a, b)))));
  });
}

interface LineSeries {
  readonly piece: HermitePiece;
  rises(term: Operand): Rises;
  /** The total order of a term. */
  degree(term: Expr): Expr;
  slope(side: number, term: Expr): ReturnType<typeof row>;
}

/** One term of each slope, from slope * balanced = own * other and the terms before. */
function slopeTerms(code: Builder, { piece, rises, degree, slope }: LineSeries, term: Expr): Expr[] {
  const base = rises(0);
  const whole = rises(term);
  const over = (value: Expr, side: number): Expr => div(value, balanced(piece, base, side));
  const sums = [0, 1].map((side) => code.variable('sum', mul(whole.own, over(base.others[side], side))));
  code.repeat('lower', term, (lower) => {
    const first = rises(lower);
    const second = rises(sub(term, lower));
    // Two terms multiply to this one unless adding their indices carries.
    const fits = equal(add(degree(lower), degree(sub(term, lower))), degree(term));
    for (const [side, sum] of sums.entries()) {
      const product = mul(first.own, over(second.others[side], side));
      const known = mul(load(slope(side, lower)), over(balanced(piece, second, side), side));
      sum.set(add(sum.get(), select(fits, sub(product, known), 0)));
    }
  });
  const end = named('endShare', endShare(piece, base));
  const parabola = sub(mul(piece.endOwn, whole.own), mul(piece.endOther, whole.all[1]));
  const limited = select(less(0, end), select(less(end, 1), parabola, whole.own), 0);
  return sums.map((sum, side) =>
    select(atEnd(piece, side), limited, select(less(0, innerShare(piece, base, side)), sum.get(), 0)),
  );
}

export function seriesStage(): Routine {
  const doc =
    'The Taylor coefficients from those of four samples, for `orders` orders along the axis. `slopes` is scratch.';
  const parameters = [...LINE, 'orders', 'degrees', 'slopes'];
  return routine(
    'monotoneSeries',
    doc,
    parameters,
    (code, target, source, size, index, derivativeCount, degrees, slopes) => {
      const axis = new AxisView(index);
      const piece = pieceFrom(locatedPiece(axis));
      const series: LineSeries = {
        piece,
        rises: (term) => risesOf(samplesAt(4, source, size, term), piece, ''),
        degree: (term) => load(row(add(degrees, term))),
        slope: (side, term) => row(add(add(slopes, mul(size, side)), term)),
      };
      code.eachPoint(COUNT, () =>
        code.repeat('term', size, (term) => {
          const { start, own } = series.rises(term);
          const terms = slopeTerms(code, series, term).map((value, side) =>
            named(side ? 'arriving' : 'leaving', value),
          );
          for (const [side, value] of terms.entries()) code.store(series.slope(side, term), value);
          code.repeat('order', derivativeCount, (derivativeOrder) => {
            const weights = range(3).map((tap) => load(axis.weightsRow(mul(derivativeOrder, MAX_TAPS), tap)));
            const change = div(weightedSum(weights, [own, ...terms]), max(constant(1), toReal(derivativeOrder)));
            const value = add(change, select(less(0, toReal(derivativeOrder)), 0, start));
            code.store(row(add(add(target, mul(derivativeOrder, size)), term)), add(value, series.rises(0).poison));
          });
        }),
      );
    },
  );
}

/**
 * On three nodes, each cell is an end cell. The first is that of the stencil 0, 1, 2, 0, and the second is the last
 * of 2, 0, 1, 2. An end cell's piece takes nothing from the node at its stencil's far end.
 */
export function shortStencilStage(): Routine {
  const doc = 'Turns a located cell of an axis with three nodes into a stencil of four, which wraps round.';
  return routine('placeShortStencil', doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    code.eachPoint(COUNT, () => {
      const offset = code.variable('offset', load(axis.row('offset')));
      code.store(axis.row('offset'), mul(offset.get(), 2));
      code.store(axis.row('knot'), sub(toReal(axis.field('knots')), select(less(0, offset.get()), 1, 0)));
    });
  });
}

export function fillRowStage(): Routine {
  return routine('fillRow', 'Sets a row to a whole number.', ['target', 'value'], (code, target, value) =>
    code.eachPoint(COUNT, () => code.store(row(target), toReal(value))),
  );
}

export function finishTermStage(output: 'Value' | 'Derivative'): Routine {
  const isDerivative = output === 'Derivative';
  const doc = `Takes ${isDerivative ? 'a multiple of ' : ''}a row as one channel of the results.`;
  const parameters = ['source', 'column', 'channels', 'channel', ...(isDerivative ? ['times'] : [])];
  return routine(`takeAs${output}`, doc, parameters, (code, source, column, channels, channel, times) => {
    const value = isDerivative ? withoutNegativeZero(mul(load(row(source)), toReal(times))) : load(row(source));
    code.eachPoint(COUNT, () => code.store(result(column, channels, channel), value));
  });
}
