// `monotone` is no weighted sum. It takes a stencil one line at a time, the last axis first.
import { MONOTONE } from '../../generated/shaders/monotone.js';
import { type Derivative, range, upTo } from '../../runtime/for-extras.js';
import type { ShaderExpression } from '../../runtime/types/generated.js';
import type { ShaderAxis } from './axes.js';
import type { PointContext, StencilWalk } from './context.js';
import { suffixOf, withOrder, withoutRepeats } from './derivatives.js';
import { namesBehind, writeFormula } from './formulas.js';
import { offsetOn } from './locate.js';
import { ExpressionPrinter } from './printer.js';
import { eachTap, isHole, LOWEST, loopedAxes, readTap, startLowest, tapOn, trackLowest } from './taps.js';

/** Statements, and after them an expression for each derivative that was wanted. */
interface LineCode {
  readonly statements: readonly string[];
  readonly results: readonly string[];
}

/** The formula always runs along X, so the order along the line's own axis moves there. */
function outputFor(axis: ShaderAxis, derivative: Derivative): ShaderExpression {
  const alongX = withOrder(withOrder(derivative, axis.index, 0), 0, derivative[axis.index]);
  return MONOTONE[axis.k].outputs[`value${suffixOf(alongX)}`];
}

/** The derivatives along the later axes that a line's samples must come with. */
function innerDerivatives(axis: ShaderAxis, wanted: readonly Derivative[]): Derivative[] {
  const outputs = wanted.map((derivative) => outputFor(axis, derivative));
  const used = namesBehind(MONOTONE[axis.k].definitions, outputs);
  const candidates = wanted.flatMap((derivative) => upTo(withOrder(derivative, axis.index, 0)));
  return withoutRepeats(candidates).filter((inner) => used.has(`tap0${suffixOf(inner)}`));
}

/** The name of the array that gathers a line's samples, or one derivative of them. */
function samplesOn({ letter }: ShaderAxis, inner: Derivative): string {
  return `samples${letter}${suffixOf(inner)}`;
}

const CUBIC_NOTE = [
  "The cubic goes through the two nodes of the point's cell. It leaves the first and arrives at the second with a slope",
  'that is a harmonic mean of the rises beside that node, or 0 where those differ in sign. At an end of the axis, the',
  'slope is that of a parabola, within limits.',
];

function describeLine({ letter, k }: ShaderAxis, wanted: readonly Derivative[]): string {
  const what = wanted.map((derivative) => suffixOf(derivative).replace('By', 'the derivative by ') || 'the value');
  const summary = `Interpolates along axis ${letter} with no overshoot. Gives ${what.join(', ')}.`;
  return [summary, ...(k === 3 ? CUBIC_NOTE : [])].join('\n');
}

/** Declares the function that takes a line's samples to the wanted derivatives, and calls it. */
function callLine(context: PointContext, axis: ShaderAxis, wanted: readonly Derivative[]): LineCode {
  const { text, grid } = context;
  const { dialect } = text;
  const { definitions } = MONOTONE[axis.k];
  const type = dialect.floats(grid.channels);
  const given = innerDerivatives(axis, wanted);
  const inputs = given.flatMap((inner) =>
    range(axis.k + 1).map((tap) => [`tap${tap}${suffixOf(inner)}`, `${samplesOn(axis, inner)}[${tap}]`]),
  );
  const printer = new ExpressionPrinter(dialect);
  const samples = inputs.map(([, sample]) => sample);
  printer.setWidth(samples, grid.channels);
  const outputs = wanted.map((derivative) => outputFor(axis, derivative));
  const written = writeFormula(printer, definitions, outputs, Object.fromEntries(inputs));
  const elements = written.outputs.map((output) => printer.print(output, grid.channels));

  const arrays = given.map((inner) => ({ name: samplesOn(axis, inner), type, length: axis.k + 1 }));
  const takesOffset = namesBehind(definitions, outputs).has('offset');
  const parameters = takesOffset ? [{ name: 'offset', type: dialect.floats(1) }, ...arrays] : arrays;
  const args = parameters.map(({ name }) => (name === 'offset' ? offsetOn(axis) : name));
  const parts = { comment: describeLine(axis, wanted), parameters, statements: written.statements };
  const suffix = `${context.publicSuffix}Line${axis.letter}`;
  const name = `line${axis.letter}`;
  if (wanted.length === 1) {
    const line = text.declareFunction(suffix, () => ({ ...parts, resultType: type, result: elements[0] }));
    return { statements: [dialect.define(type, name, `${line}(${args.join(', ')})`)], results: [name] };
  }
  const line = text.declareArrayFunction(suffix, { ...parts, array: { name: 'results', type }, elements });
  return {
    statements: dialect.callForArray(line, args, { name, type, length: wanted.length }),
    results: wanted.map((_, index) => `${name}[${index}]`),
  };
}

export function walkMonotone(context: PointContext, derivatives: readonly Derivative[]): StencilWalk {
  const { text, grid, printer } = context;
  const type = text.dialect.floats(grid.channels);
  const interpolate = (axes: readonly ShaderAxis[], wanted: readonly Derivative[]): LineCode => {
    if (axes.length === 0) return { statements: [readTap(context, 'value'), trackLowest('value')], results: ['value'] };
    const [axis, ...innerAxes] = axes;
    const given = innerDerivatives(axis, wanted);
    const arrays = given.map((inner) => ({ name: samplesOn(axis, inner), type, length: axis.k + 1 }));
    const inner = interpolate(innerAxes, given);
    const stores = arrays.map(({ name }, index) => `${name}[${tapOn(axis)}] = ${inner.results[index]};`);
    const gathering = [...arrays.map(text.dialect.array), ...eachTap(context, axis, [...inner.statements, ...stores])];
    const line = callLine(context, axis, wanted);
    return { statements: [...gathering, ...line.statements], results: line.results };
  };
  const { statements, results } = interpolate(loopedAxes(context), derivatives);
  printer.setWidth(results, grid.channels);
  return { statements: [startLowest(context), ...statements], results, isSpoilt: isHole(context, LOWEST) };
}
