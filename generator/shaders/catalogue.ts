// The formulas of generated/shaders/.
import { add, constant, div, type Expr, floor, less, min, mul, named, rewriter, sub } from '../ir/expr.js';
import { AxisView } from '../ir/memory.js';
import { MAX_DERIVATIVE } from '../layout.js';
import { range } from '../lists.js';
import { SMOOTH } from '../methods/smooth.js';
import { SPLINE } from '../methods/spline/index.js';
import { input, withoutZeroDivisors } from '../passes/for-shaders.js';
import type { CompilerPass } from '../passes/pipeline.js';
import { AXIS_KINDS, locate } from '../stages/locate.js';
import { LEAST_VALID_WEIGHT } from '../stages/missing.js';
import { isOutside } from '../stages/outside.js';
import { chainRule, evenSite, type Family, LAGRANGE } from '../stages/weights.js';
import { ALL_ORDERS, type Orders, suffixOf } from './derivatives.js';
import type { FormulaExport, FormulaSpec } from './formula.js';
import { quotientOf } from './leibniz.js';
import { MONOTONE_FORMULAS } from './monotone.js';

const AXIS = new AxisView(0);

type KeyedFormula = [key: string, formula: FormulaSpec];

const nameOf = ({ name }: Family): string => name || 'default';

function locateFormulas(family: Family): KeyedFormula[] {
  return AXIS_KINDS.flatMap((kind) =>
    family.orders.map((k): KeyedFormula => {
      const { first, offset } = locate(AXIS, kind, k, family);
      return [`${nameOf(family)} ${kind} ${k}`, { outputs: { first, offset } }];
    }),
  );
}

/** As `placeShortStencil` has it: the second of two cells is the last of the stencil 2, 0, 1, 2. */
function locateOnShortAxis(): FormulaSpec {
  const { first, offset } = locate(AXIS, 'bounded', 1, LAGRANGE);
  const moved = named('moved', mul(first, 2));
  return { outputs: { first: moved, offset: add(offset, moved) } };
}

/** What an axis does to a coordinate apart from locating it. */
function axisFormula(): FormulaSpec {
  const coordinate = input('coordinate');
  const turn = input('turn');
  const turns = named('turns', floor(add(div(sub(coordinate, input('middle')), turn), 0.5)));
  return {
    outputs: {
      turned: sub(coordinate, mul(turn, turns)),
      isOutside: isOutside(AXIS),
      chain: chainRule(AXIS, input('offset'), 1),
      heldOffset: min(input('offset'), input('lastOffset')),
    },
  };
}

/** Differentiating leaves the slope of `smooth`'s blend with no label. No other weight has an unlabelled choice. */
const labelBlendSlope: CompilerPass = () =>
  rewriter((expr) => {
    const isByCell = expr.op === 'select' && expr.args[0].label === 'isBefore';
    return isByCell && !expr.label ? named('blendSlope', expr) : expr;
  });

/** At k=0 the one weight is 1, and a derivative of an order above k is 0. Neither needs a formula. */
function weightFormulas(family: Family): KeyedFormula[] {
  return family.orders
    .filter((k) => k > 0)
    .flatMap((k) =>
      range(Math.min(k, MAX_DERIVATIVE) + 1).map((order): KeyedFormula => {
        const outputs = family.weights(k, evenSite(AXIS, k, input('offset')), order);
        return [`${nameOf(family)} ${k} ${order}`, { outputs, passes: [labelBlendSlope] }];
      }),
    );
}

/** Both sums are linear along each axis. */
function validMeanFormula(): FormulaSpec {
  const linear = (stem: string, orders: Orders): Expr | undefined =>
    orders.some((order) => order > 1) ? undefined : input(stem + suffixOf(orders));
  const mean = quotientOf(
    'mean',
    (orders) => linear('sum', orders) ?? constant(0),
    (orders) => linear('total', orders),
  );
  const means = Object.fromEntries(ALL_ORDERS.map((orders) => [`mean${suffixOf(orders)}`, mean(orders)]));
  const isTooLittle = less(input('total'), LEAST_VALID_WEIGHT);
  return { outputs: { isTooLittle, ...means }, passes: [withoutZeroDivisors] };
}

/** By the name of the file. */
export const FORMULA_FILES: Readonly<Record<string, readonly FormulaExport[]>> = {
  locate: [
    {
      name: 'LOCATE',
      doc: "By method, kind of axis and k: a coordinate's stencil. A method that is not listed has the default one.",
      outputsType: "Table<'first' | 'offset', ShaderExpression>",
      formulas: new Map([
        ...[LAGRANGE, SPLINE.family].flatMap(locateFormulas),
        ['default short 3', locateOnShortAxis()],
      ]),
    },
    {
      name: 'ON_AXIS',
      doc: "A coordinate in its region's turn, whether it is outside, the chain rule's factor, and an offset within its cell.",
      outputsType: "Table<'turned' | 'isOutside' | 'chain' | 'heldOffset', ShaderExpression>",
      formulas: axisFormula(),
    },
  ],
  weights: [
    {
      name: 'WEIGHTS',
      doc: 'By method, k and the order of the derivative: the weights at an offset.',
      outputsType: 'readonly ShaderExpression[]',
      formulas: new Map([LAGRANGE, SMOOTH.family, SPLINE.family].flatMap(weightFormulas)),
    },
  ],
  monotone: [MONOTONE_FORMULAS],
  missing: [
    {
      name: 'VALID_MEAN',
      doc: "The valid corners' weighted sum over their total weight, and its derivatives.",
      outputsType: 'Table<string, ShaderExpression>',
      formulas: validMeanFormula(),
    },
  ],
};
