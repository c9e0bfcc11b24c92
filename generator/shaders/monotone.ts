// `monotone` takes a stencil to its result one axis at a time, so a derivative along an axis that is done already
// passes through each later one. A sample therefore comes with its derivatives along the inner axes, Y and Z.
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
  neg,
  rewriter,
  select,
  sub,
  weightedSum,
} from '../ir/expr.js';
import { AxisView } from '../ir/memory.js';
import { range } from '../lists.js';
import { atEnd, balanced, endShare, locatePiece, type Rises, risesOf } from '../methods/monotone/line.js';
import { input, withoutZeroDivisors } from '../passes/for-shaders.js';
import type { CompilerPass } from '../passes/pipeline.js';
import { evenSite, LAGRANGE, nthDerivative } from '../stages/weights.js';
import { ALL_ORDERS, type Orders, suffixOf } from './derivatives.js';
import type { FormulaExport, FormulaSpec } from './formula.js';
import { productOf, quotientOf, tabulated } from './leibniz.js';

const OFFSET = input('offset');
const AXIS = new AxisView(0);

function samplesOf(k: number, orders: Orders): Expr[] {
  return range(k + 1).map((tap) => input(`tap${tap}${suffixOf(orders)}`));
}

/** `make` takes the order along the line, and the orders that the samples have. */
function outputsOf(make: (order: number, inner: Orders) => Expr): FormulaSpec['outputs'] {
  const outputFor = ([order, ...rest]: Orders): Expr => make(order, [0, ...rest]);
  return Object.fromEntries(ALL_ORDERS.map((orders) => [`value${suffixOf(orders)}`, outputFor(orders)]));
}

function straightFormula(): FormulaSpec {
  const weightsOf = (order: number): Expr[] => LAGRANGE.weights(1, evenSite(AXIS, 1, OFFSET), order);
  const sum = (order: number, inner: Orders): Expr => weightedSum(weightsOf(order), samplesOf(1, inner));
  return { outputs: outputsOf((order, inner) => (order > 1 ? constant(0) : sum(order, inner))) };
}

/** The offset within the point's own cell loses its label when its division by a width of 1 is folded away. */
const labelAcross: CompilerPass = () =>
  rewriter((expr) => {
    const [minuend] = expr.args;
    return expr.op === 'sub' && minuend.op === 'name' && minuend.name === 'offset' ? named('across', expr) : expr;
  });

function cubicFormula(): FormulaSpec {
  const cubic = locatePiece(evenSite(AXIS, 3, OFFSET));
  const rises = (orders: Orders): Rises => {
    const stem = suffixOf(orders);
    const all = risesOf(samplesOf(3, orders), cubic, stem);
    return { ...all, others: [named(`before${stem}`, all.others[0]), named(`after${stem}`, all.others[1])] };
  };
  const base = rises(ALL_ORDERS[0]);
  const end = named('endShare', select(equal(base.own, 0), 0, endShare(cubic, base)));
  const endSlope = tabulated('endSlope', (orders) => {
    const { own, all } = rises(orders);
    const parabola = sub(mul(cubic.endOwn, own), mul(cubic.endOther, all[1]));
    return select(less(0, end), select(less(end, 1), parabola, own), 0);
  });
  const slopes = ['leaving', 'arriving'].map((name, side) => {
    const other = (orders: Orders): Expr => rises(orders).others[side];
    const sum = tabulated(`${name}Sum`, (orders) => balanced(cubic, rises(orders), side));
    const mean = productOf(`${name}Mean`, (orders) => rises(orders).own, quotientOf(`${name}Share`, other, sum));
    // Both rise or both fall. This is one comparison, as GLSL has no "or" of vectors.
    const secants = [base.own, base.others[side]] as const;
    const keepsDirection = named(`${name}KeepsDirection`, less(0, max(min(...secants), neg(max(...secants)))));
    return tabulated(name, (orders) =>
      select(atEnd(cubic, side), endSlope(orders), select(keepsDirection, mean(orders), 0)),
    );
  });
  const outputs = outputsOf((order, inner) => {
    const { start, own } = rises(inner);
    const weights = [cubic.rise, cubic.leave, cubic.arrive].map((weight) => nthDerivative(weight, OFFSET, order));
    const change = weightedSum(weights, [own, ...slopes.map((slope) => slope(inner))]);
    return order === 0 ? add(start, change) : change;
  });
  return { outputs, passes: [labelAcross, withoutZeroDivisors] };
}

export const MONOTONE_FORMULAS: FormulaExport = {
  name: 'MONOTONE',
  doc: 'By k: `monotone` along X, from samples that come with their derivatives along the other axes.',
  outputsType: 'Table<string, ShaderExpression>',
  formulas: new Map([
    ['1', straightFormula()],
    ['3', cubicFormula()],
  ]),
};
