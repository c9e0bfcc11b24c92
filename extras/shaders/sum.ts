// The weighted sum of a stencil, the last axis first. Derivatives share the sums that they have in common.
import { type Derivative, range } from '../../runtime/for-extras.js';
import type { ShaderAxis } from './axes.js';
import { suffixOf, withOrder, withoutRepeats } from './derivatives.js';
import type { PointDraft, StencilWalk } from './draft.js';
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
function sumAlong(draft: PointDraft, axis: ShaderAxis, wanted: readonly Derivative[]): string[] {
  const { dialect } = draft.text;
  const taps = range(axis.k + 1);
  const values = taps.map((tap) => `value${tap}`);
  const sums = wanted.map((derivative) => {
    const terms = taps.map((tap) => `${tapWeight(axis, derivative[axis.index], tap)} * ${values[tap]}`);
    return dialect.define(dialect.floats(draft.grid.channels), sumOver(axis, derivative), terms.join(' + '));
  });
  const reads = taps.map((tap) => readTap(draft, values[tap], (each) => (each === axis ? tap : tapOn(each))));
  return [...reads, ...values.map(trackLowest), ...sums];
}

function sumOverAll(draft: PointDraft, axes: readonly ShaderAxis[], wanted: readonly Derivative[]): string[] {
  const [axis, ...innerAxes] = axes;
  if (innerAxes.length === 0) return sumAlong(draft, axis, wanted);
  const innerOf = (derivative: Derivative): Derivative => withOrder(derivative, axis.index, 0);
  const additions = wanted.map((derivative) => {
    const weight = tapWeight(axis, derivative[axis.index]);
    return `${sumOver(axis, derivative)} += ${weight} * ${sumOver(innerAxes[0], innerOf(derivative))};`;
  });
  const innerSums = sumOverAll(draft, innerAxes, withoutRepeats(wanted.map(innerOf)));
  return [
    ...wanted.map((derivative) => startAtZero(draft, sumOver(axis, derivative))),
    ...eachTap(draft, axis, [...innerSums, ...additions]),
  ];
}

/** Where every axis has k=0, the one node is the result. */
function walkOneNode(draft: PointDraft, derivatives: readonly Derivative[]): StencilWalk {
  return {
    statements: [readTap(draft, 'value')],
    results: derivatives.map(() => 'value'),
    isSpoilt: isHole(draft, 'value'),
  };
}

export function walkWeightedSum(draft: PointDraft, derivatives: readonly Derivative[]): StencilWalk {
  const axes = loopedAxes(draft);
  if (axes.length === 0) return walkOneNode(draft, derivatives);
  const results = derivatives.map((derivative) => sumOver(axes[0], derivative));
  draft.printer.setWidth(results, draft.grid.channels);
  return {
    statements: [...weigh(draft, derivatives), startLowest(draft), ...sumOverAll(draft, axes, derivatives)],
    results,
    isSpoilt: isHole(draft, LOWEST),
  };
}
