// The functions of a point. Each locates it once and reads each node once, for all channels and derivatives.
// Under `missing: 'reduce'` each hands a stencil with a hole on to the next: the lower orders in turn, and last the
// valid corners of the cell.
import type { Derivative } from '../../runtime/for-extras.js';
import type { ShaderExpression } from '../../runtime/types/generated.js';
import { methodAt, type PointContext, type ShaderContext, type StencilWalk } from './context.js';
import { walkValidCorners } from './corners.js';
import { defineScale, isOutsideOf, locatePoint, scaleOn, turnIntoRegion } from './locate.js';
import { walkMonotone } from './monotone.js';
import { ExpressionPrinter } from './printer.js';
import { walkWeightedSum } from './sum.js';
import type { ValueFunctionParts } from './text.js';

/** A function that the user calls. It gives several channels or several derivatives, but never both. */
export interface PublicFunction {
  readonly suffix: string;
  readonly comment: string;
  readonly derivatives: readonly Derivative[];
}

type FunctionEnding = Pick<ValueFunctionParts, 'statements' | 'result'>;

function reduces({ grid }: ShaderContext): boolean {
  return grid.settings.missing === 'reduce';
}

function highestOrder({ axes }: ShaderContext): number {
  return Math.max(...axes.map(({ k }) => k));
}

/** A derivative of an order above k is 0, unless a cubic of `monotone` bends that axis afterwards. */
function isZero(context: ShaderContext, derivative: Derivative, highest: number): boolean {
  const bends = methodAt(context, highest)?.isWeightedSum === false;
  return context.axes.some(({ k, index }) => {
    const isBent = bends && k > 0 && context.axes.slice(0, index).some((outer) => outer.k === 3);
    return derivative[index] > k && !isBent;
  });
}

function walkStencil(context: PointContext, derivatives: readonly Derivative[]): StencilWalk {
  const highest = highestOrder(context);
  // Where no corner is a hole, their mean is the linear result.
  if (reduces(context) && highest === 1) return walkValidCorners(context, derivatives);
  const goesByLines = methodAt(context, highest)?.isWeightedSum === false && derivatives.length > 0;
  return goesByLines ? walkMonotone(context, derivatives) : walkWeightedSum(context, derivatives);
}

/** The statements that return the option `outside`, where that is a number. Neighbours with one number share one. */
function returnIfOutside(context: PointContext, width: number): string[] {
  const groups: { fill: number; conditions: string[] }[] = [];
  for (const axis of context.axes) {
    const fill = context.grid.axes[axis.index].outside;
    if (typeof fill !== 'number' || axis.kind === 'periodic') continue;
    if (!Object.is(groups.at(-1)?.fill, fill)) groups.push({ fill, conditions: [] });
    groups[groups.length - 1].conditions.push(isOutsideOf(context, axis));
  }
  return groups.map(({ fill, conditions }) => {
    const result = context.printer.print(Number.isNaN(fill) ? context.missing : fill, width);
    return `if (${conditions.join(' || ')}) { return ${result}; }`;
  });
}

/** Turns a derivative by cells into one by the coordinates. */
function scaled({ axes }: ShaderContext, derivative: Derivative, result: ShaderExpression): ShaderExpression {
  const scales = axes.flatMap((axis) => Array<string>(derivative[axis.index]).fill(scaleOn(axis)));
  return scales.reduce<ShaderExpression>((product, scale) => ['*', product, scale], result);
}

/** Gives the components, but for the channels that holes have spoilt. Those take the call `retry`, or are missing. */
function finish(
  context: PointContext,
  components: readonly ShaderExpression[],
  isSpoilt: ShaderExpression,
  retry: string | undefined,
): FunctionEnding {
  const { text, grid, printer, missing } = context;
  if (retry) printer.setWidth([retry], components.length * grid.channels);
  const otherwise = retry ?? missing;
  if (grid.channels === 1) {
    const list = components.map((component) => printer.print(component)).join(', ');
    return {
      statements: [`if (${printer.print(isSpoilt)}) { return ${printer.print(otherwise, components.length)}; }`],
      result: components.length === 1 ? list : `${text.dialect.floats(components.length)}(${list})`,
    };
  }
  const [channels] = components;
  const statements = [printer.define('isSpoilt', isSpoilt)];
  if (retry) statements.push(`if (!any(isSpoilt)) { return ${printer.print(channels, grid.channels)}; }`);
  return { statements, result: printer.print(['select', 'isSpoilt', otherwise, channels]) };
}

/** Declares the function that takes over where a stencil of the next higher order has a hole. */
function declareRetry(whole: ShaderContext, target: PublicFunction, highest: number): string {
  const main = whole.text.name + target.suffix;
  const way = highest === 1 ? "from those of the cell's corners that are no holes" : `at k=${highest}`;
  return whole.text.declareFunction(`${target.suffix}K${highest}`, () => ({
    ...partsAtOrder(whole, target, highest),
    comment: `What ${main} gives beside a hole, ${way}.`,
  }));
}

/** The function, with no axis at a higher k than `highest`. */
function partsAtOrder(whole: ShaderContext, target: PublicFunction, highest: number): ValueFunctionParts {
  const { text, grid } = whole;
  const { floats } = text.dialect;
  const axes = whole.axes.map((axis) => ({ ...axis, k: Math.min(axis.k, highest) }));
  const printer = new ExpressionPrinter(text.dialect);
  const context: PointContext = { ...whole, axes, printer, publicSuffix: target.suffix };
  const width = target.derivatives.length * grid.channels;
  const nonZero = target.derivatives.filter((derivative) => !isZero(whole, derivative, highest));

  const turning = axes.flatMap((axis) => turnIntoRegion(context, axis));
  // A point that is outside never gets as far as a retry.
  const leaving = highest === highestOrder(whole) ? returnIfOutside(context, width) : [];
  const locating = axes.flatMap((axis) => locatePoint(context, axis));
  const walk = walkStencil(context, nonZero);
  const scaledAxes = axes.filter(({ index }) => nonZero.some((derivative) => derivative[index] > 0));
  const scaling = scaledAxes.map((axis) => defineScale(context, axis));
  const components = target.derivatives.map((derivative) =>
    nonZero.includes(derivative) ? scaled(context, derivative, walk.results[nonZero.indexOf(derivative)]) : 0,
  );
  const retry = reduces(context) && highest > 1 ? `${declareRetry(whole, target, highest - 2)}(point)` : undefined;
  const ending = finish(context, components, walk.isSpoilt, retry);
  return {
    comment: target.comment,
    parameters: [{ name: 'point', type: floats(axes.length) }],
    resultType: floats(width),
    statements: [...turning, ...leaving, ...locating, ...walk.statements, ...scaling, ...ending.statements],
    result: ending.result,
  };
}

export function declarePublic(context: ShaderContext, target: PublicFunction): void {
  context.text.declareFunction(target.suffix, () => partsAtOrder(context, target, highestOrder(context)));
}
