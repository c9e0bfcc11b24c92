// `monotone` takes a stencil to its result one line at a time, so a derivative along an axis that is done already
// passes through each later one. A sample therefore comes with its derivatives along up to two such axes.
import {
  add,
  constant,
  type Expr,
  equal,
  less,
  max,
  min,
  mul,
  named,
  or,
  select,
  sub,
  weightedSum,
} from '../ir/expr.js';
import { AxisView } from '../ir/memory.js';
import { MAX_DERIVATIVE } from '../layout.js';
import { range } from '../lists.js';
import { atEnd, balanced, endShare, locatePiece, type Rises, risesOf } from '../methods/monotone/line.js';
import { input, withoutZeroDivisors } from '../passes/for-shaders.js';
import { evenSite, LAGRANGE, nthDerivative } from '../stages/weights.js';
import { allOrders, type Orders, productOf, quotientOf, tabulated } from './leibniz.js';
import type { PieceFile, Results } from './piece.js';

const INNER_AXES = 2;
const OFFSET = input('offset');
const AXIS = new AxisView(0);

function samplesOf(k: number, orders: Orders): Expr[] {
  return range(k + 1).map((tap) => input(`tap${tap}By${orders.join('')}`));
}

/** By the order along the line, and then by the orders along the inner axes. */
function resultsOf(make: (order: number, inner: Orders) => Expr): Results {
  return range(MAX_DERIVATIVE + 1).map((order) => allOrders(INNER_AXES).map((inner) => make(order, inner)));
}

function straightLine(k: number): Results {
  const weightsOf = (order: number): Expr[] => LAGRANGE.weights(k, evenSite(AXIS, k, OFFSET), order);
  return resultsOf((order, inner) => (order > k ? constant(0) : weightedSum(weightsOf(order), samplesOf(k, inner))));
}

function cubicLine(): Results {
  const piece = locatePiece(evenSite(AXIS, 3, OFFSET));
  const rises = (orders: Orders): Rises => {
    const stem = `By${orders.join('')}`;
    const all = risesOf(samplesOf(3, orders), piece, stem);
    return { ...all, others: [named(`before${stem}`, all.others[0]), named(`after${stem}`, all.others[1])] };
  };
  const base = rises(allOrders(INNER_AXES)[0]);
  const end = named('endShare', select(equal(base.own, 0), 0, endShare(piece, base)));
  const endSlope = tabulated('endSlopeBy', (orders) => {
    const { own, all } = rises(orders);
    const parabola = sub(mul(piece.endOwn, own), mul(piece.endOther, all[1]));
    return select(less(0, end), select(less(end, 1), parabola, own), 0);
  });
  const slopes = ['leaving', 'arriving'].map((name, side) => {
    const other = (orders: Orders): Expr => rises(orders).others[side];
    const sum = (orders: Orders): Expr => balanced(piece, rises(orders), side);
    const mean = productOf(`${name}MeanBy`, (orders) => rises(orders).own, quotientOf(`${name}ShareBy`, other, sum));
    const secants = [base.own, base.others[side]] as const;
    const keepsDirection = or(less(0, min(...secants)), less(max(...secants), 0));
    return tabulated(`${name}By`, (orders) =>
      select(atEnd(piece, side), endSlope(orders), select(keepsDirection, mean(orders), 0)),
    );
  });
  return resultsOf((order, inner) => {
    const { start, own } = rises(inner);
    const weights = [piece.rise, piece.leave, piece.arrive].map((weight) => nthDerivative(weight, OFFSET, order));
    const change = weightedSum(weights, [own, ...slopes.map((slope) => slope(inner))]);
    return order === 0 ? add(start, change) : change;
  });
}

export const LINES: PieceFile = {
  name: 'lines',
  tables: {
    LINE: {
      doc: "By k: a line of `monotone`. Its results go by the order along it, and then by the two inner axes' orders.",
      type: 'Table<number, ShaderPiece<string[][]>>',
    },
  },
  pieces: [
    ...[0, 1].map((k) => ({ path: ['LINE', `${k}`] as const, results: straightLine(k) })),
    { path: ['LINE', '3'], results: cubicLine(), passes: [withoutZeroDivisors] },
  ],
};
