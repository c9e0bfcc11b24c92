// The last resort of `missing: 'reduce'`: the weighted mean of those corners of a cell that are no holes.
import { VALID_MEAN } from '../../generated/shaders/missing.js';
import { type Derivative, upTo } from '../../runtime/for-extras.js';
import type { PointContext, StencilWalk } from './context.js';
import { suffixOf } from './derivatives.js';
import { namesBehind, writeFormula } from './formulas.js';
import { eachTap, isHole, loopedAxes, readTap, startAtZero, tapWeight, weigh } from './taps.js';

/** The formula's inputs are the weighted sums of these two quantities, and the derivatives of those sums. */
const SUMMED = [
  { stem: 'sum', quantity: 'validValue' },
  { stem: 'total', quantity: 'validShare' },
] as const;

export function walkValidCorners(context: PointContext, derivatives: readonly Derivative[]): StencilWalk {
  const { printer } = context;
  const { definitions, outputs } = VALID_MEAN;
  const wanted = [outputs.isTooLittle, ...derivatives.map((derivative) => outputs[`mean${suffixOf(derivative)}`])];
  const used = namesBehind(definitions, wanted);
  const sums = upTo(context.axes.map(({ k }) => k))
    .flatMap((derivative) => SUMMED.map((each) => ({ ...each, derivative, name: each.stem + suffixOf(derivative) })))
    .filter(({ name }) => used.has(name));

  const axes = loopedAxes(context);
  const atEachCorner = [
    readTap(context, 'value'),
    printer.define('isHole', isHole(context, 'value')),
    ...(used.has('sum') ? [printer.define('validValue', ['select', 'isHole', 0, 'value'])] : []),
    printer.define('validShare', ['select', 'isHole', 0, 1]),
    ...sums.map(({ name, derivative, quantity }) => {
      const weights = axes.map((axis) => tapWeight(axis, derivative[axis.index]));
      return `${name} += ${[...weights, quantity].join(' * ')};`;
    }),
  ];
  const loops = axes.reduceRight((body, axis) => eachTap(context, axis, body), atEachCorner);
  const summedDerivatives = sums.map(({ derivative }) => derivative);
  const starts = sums.map(({ name }) => startAtZero(context, name));
  const means = writeFormula(printer, definitions, wanted);
  const [isSpoilt, ...results] = means.outputs;
  const statements = [...weigh(context, summedDerivatives), ...starts, ...loops, ...means.statements];
  return { statements, results, isSpoilt };
}
