// The weighted sum of a stencil, the last axis first. Derivatives share the sums that they have in common.
import { type Derivative, range } from '../../runtime/for-extras.js';
import type { ShaderAxis } from './axes.js';
import type { PointContext, StencilWalk } from './context.js';
import { suffixOf, withOrder, withoutRepeats } from './derivatives.js';
import {
  eachTap,
  isHole,
  LOWEST,
  loopedAxes,
  readTap,
  startAtZero,
  startLowest,
  tapOn,
  tapWeight,
  trackLowest,
  weigh,
} from './taps.js';

/** The name of a derivative's sum over an axis and all after it. */
function sumOver({ letter }: ShaderAxis, derivative: Derivative): string {
  return `sum${letter}${suffixOf(derivative)}`;
}

/** The sums along the last axis. They are written out, which measures faster than a loop. */
function sumAlong(context: PointContext, axis: ShaderAxis, wanted: readonly Derivative[]): string[] {
  const { dialect } = context.text;
  const taps = range(axis.k + 1);
  const values = taps.map((tap) => `value${tap}`);
  const sums = wanted.map((derivative) => {
    const terms = taps.map((tap) => `${tapWeight(axis, derivative[axis.index], tap)} * ${values[tap]}`);
    return dialect.define(dialect.floats(context.grid.channels), sumOver(axis, derivative), terms.join(' + '));
  });
  const reads = taps.map((tap) => readTap(context, values[tap], (each) => (each === axis ? tap : tapOn(each))));
  return [...reads, ...values.map(trackLowest), ...sums];
}

function sumOverAll(context: PointContext, axes: readonly ShaderAxis[], wanted: readonly Derivative[]): string[] {
  const [axis, ...innerAxes] = axes;
  if (innerAxes.length === 0) return sumAlong(context, axis, wanted);
  const innerOf = (derivative: Derivative): Derivative => withOrder(derivative, axis.index, 0);
  const additions = wanted.map((derivative) => {
    const weight = tapWeight(axis, derivative[axis.index]);
    return `${sumOver(axis, derivative)} += ${weight} * ${sumOver(innerAxes[0], innerOf(derivative))};`;
  });
  const innerSums = sumOverAll(context, innerAxes, withoutRepeats(wanted.map(innerOf)));
  return [
    ...wanted.map((derivative) => startAtZero(context, sumOver(axis, derivative))),
    ...eachTap(context, axis, [...innerSums, ...additions]),
  ];
}

/** Where every axis has k=0, the one node is the result. */
function walkOneNode(context: PointContext, derivatives: readonly Derivative[]): StencilWalk {
  return {
    statements: [readTap(context, 'value')],
    results: derivatives.map(() => 'value'),
    isSpoilt: isHole(context, 'value'),
  };
}

export function walkWeightedSum(context: PointContext, derivatives: readonly Derivative[]): StencilWalk {
  const axes = loopedAxes(context);
  if (axes.length === 0) return walkOneNode(context, derivatives);
  const results = derivatives.map((derivative) => sumOver(axes[0], derivative));
  context.printer.setWidth(results, context.grid.channels);
  return {
    statements: [...weigh(context, derivatives), startLowest(context), ...sumOverAll(context, axes, derivatives)],
    results,
    isSpoilt: isHole(context, LOWEST),
  };
}
