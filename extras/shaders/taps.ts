// What every walk over a stencil does: it loops over the taps of each axis, reads their nodes, and may weigh them.
import { WEIGHTS } from '../../generated/shaders/weights.js';
import type { Derivative } from '../../runtime/for-extras.js';
import type { ShaderExpression } from '../../runtime/types/generated.js';
import type { ShaderAxis } from './axes.js';
import { methodKeyAt, type PointContext, type ShaderContext } from './context.js';
import { namesBehind, writeFormula } from './formulas.js';
import { firstNodeOn, offsetOn } from './locate.js';
import { ExpressionPrinter } from './printer.js';

/** By the order of the derivative. */
const KINDS_OF_WEIGHT = [
  { name: 'weights', suffix: 'Weights', title: 'The weights' },
  { name: 'slopes', suffix: 'Slopes', title: 'The first derivatives of the weights' },
  { name: 'curves', suffix: 'Curves', title: 'The second derivatives of the weights' },
] as const;

/** The axes whose stencil has more than one node. The others need no loop and no weights. */
export function loopedAxes({ axes }: ShaderContext): ShaderAxis[] {
  return axes.filter(({ k }) => k > 0);
}

/** The counter of the loop over an axis's taps. */
export function tapOn({ letter }: ShaderAxis): string {
  return `tap${letter}`;
}

export function eachTap({ text }: ShaderContext, axis: ShaderAxis, body: readonly string[]): string[] {
  return text.loop(tapOn(axis), axis.k + 1, body);
}

/** A tap's number, or the counter that holds it. */
type TapIndex = number | string;

/** The statement that reads all channels of one node of the stencil. By default that is the one the loops are at. */
export function readTap(context: PointContext, name: string, tapFor: (axis: ShaderAxis) => TapIndex = tapOn): string {
  const { text, grid, axes, readNode, printer } = context;
  const nodes = axes.map((axis) => {
    const tap = axis.k === 0 ? 0 : tapFor(axis);
    return tap === 0 ? firstNodeOn(axis) : `${firstNodeOn(axis)} + ${tap}`;
  });
  printer.setWidth([name], grid.channels);
  return text.dialect.define(text.dialect.floats(grid.channels), name, `${readNode}(${nodes.join(', ')})`);
}

/** The statement that declares a variable with 0 in each channel. */
export function startAtZero({ text, grid, printer }: PointContext, name: string): string {
  printer.setWidth([name], grid.channels);
  return text.dialect.variable(text.dialect.floats(grid.channels), name, printer.print(0, grid.channels));
}

export function isHole({ holeLimit }: ShaderContext, sample: string): ShaderExpression {
  return ['<', sample, holeLimit];
}

/** The variable that holds the lowest sample. A hole is stored below every value, so this tells if there is one. */
export const LOWEST = 'lowest';

export function startLowest(context: PointContext): string {
  return `${startAtZero(context, LOWEST)} // The lowest sample tells whether any is a hole.`;
}

export function trackLowest(sample: string): string {
  return `${LOWEST} = min(${LOWEST}, ${sample});`;
}

function weightsOn({ letter }: ShaderAxis, order: number): string {
  return KINDS_OF_WEIGHT[order].name + letter;
}

/** A tap's weight for a derivative of this order, once `weigh` has run. */
export function tapWeight(axis: ShaderAxis, order: number, tap: TapIndex = tapOn(axis)): string {
  return `${weightsOn(axis, order)}[${tap}]`;
}

function weighForOrder(context: ShaderContext, axis: ShaderAxis, order: number): string[] {
  const { text } = context;
  const { k } = axis;
  const type = text.dialect.floats(1);
  const method = methodKeyAt(context, k);
  const formula = WEIGHTS[`${method} ${k} ${order}`];
  const printer = new ExpressionPrinter(text.dialect);
  const { statements, outputs } = writeFormula(printer, formula.definitions, formula.outputs);
  const takesOffset = namesBehind(formula.definitions, formula.outputs).has('offset');
  const { name, suffix, title } = KINDS_OF_WEIGHT[order];
  const ofMethod = method === 'default' ? '' : ` The method is ${method}.`;
  const weighing = text.declareArrayFunction(`${suffix}K${k}`, {
    comment: `${title} of a stencil's ${k + 1} nodes.${ofMethod}`,
    parameters: takesOffset ? [{ name: 'offset', type }] : [],
    statements,
    array: { name, type },
    elements: outputs.map((output) => printer.print(output)),
  });
  const array = { name: weightsOn(axis, order), type, length: k + 1 };
  return text.dialect.callForArray(weighing, takesOffset ? [offsetOn(axis)] : [], array);
}

/** The statements that work out, once each, all weights that these derivatives take. */
export function weigh(context: ShaderContext, derivatives: readonly Derivative[]): string[] {
  return loopedAxes(context).flatMap((axis) => {
    const orders = new Set(derivatives.map((derivative) => derivative[axis.index]));
    return [...orders].sort().flatMap((order) => weighForOrder(context, axis, order));
  });
}
