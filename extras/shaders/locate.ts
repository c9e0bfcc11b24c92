// The functions that place a coordinate on its axis.
import { LOCATE, ON_AXIS } from '../../generated/shaders/locate.js';
import type { ShaderExpression, Table } from '../../runtime/types/generated.js';
import type { ShaderAxis } from './axes.js';
import { methodAt, methodKeyAt, type PointContext, type ShaderContext } from './context.js';
import { type FormulaInputs, writeFormula } from './formulas.js';
import { ExpressionPrinter } from './printer.js';

/** A function that takes a coordinate through a formula. */
interface AxisFunction {
  readonly comment: string;
  readonly definitions: Table<string, ShaderExpression>;
  readonly outputs: readonly ShaderExpression[];
  readonly resultType: string;
  /** Whether the outputs are handed to the constructor of that type. */
  readonly isConstructed?: boolean;
}

const countOfNodes = (nodes: number): string => (nodes === 1 ? '1 node' : `${nodes} nodes`);

/** The numbers that need no comment of their own are put in as they are. */
function inputsOf({ k, numbers }: ShaderAxis): FormulaInputs {
  const { nodes, origin, spacing, lower, upper } = numbers;
  const endsAtNodes = lower === 0 && upper === nodes - 1;
  const middleEnd = (k + 1) / 2;
  return {
    nodes,
    origin,
    spacing,
    lower: endsAtNodes ? lower : { value: lower, note: 'Where the range starts, in cells from the first node.' },
    upper: endsAtNodes ? upper : { value: upper, note: 'Where the range ends, in cells from the first node.' },
    turnsPerNode: { value: 1 / nodes, note: `The axis repeats after ${countOfNodes(nodes)}.` },
    tie: { value: numbers.tie, note: 'From this share of a cell on, the next node is taken.' },
    least: { value: numbers.least, note: 'The least coordinate in the range, allowing for rounding.' },
    greatest: { value: numbers.greatest, note: 'The greatest coordinate in the range, allowing for rounding.' },
    turn: { value: numbers.turn, note: 'The length of one turn.' },
    middle: { value: numbers.middle, note: 'The middle of the range.' },
    lastOffset: {
      value: middleEnd * (1 - 2 ** -23),
      note: "Rounding must not take the offset to the end of the stencil's middle cell.",
    },
  };
}

function declareAxisFunction({ text }: ShaderContext, axis: ShaderAxis, suffix: string, parts: AxisFunction): string {
  const { comment, definitions, resultType } = parts;
  return text.declareFunction(suffix, () => {
    const printer = new ExpressionPrinter(text.dialect);
    const { statements, outputs } = writeFormula(printer, definitions, parts.outputs, inputsOf(axis));
    const list = outputs.map((output) => printer.print(output)).join(', ');
    const result = parts.isConstructed ? `${resultType}(${list})` : list;
    const parameters = [{ name: 'coordinate', type: text.dialect.floats(1) }];
    return { comment, parameters, resultType, statements, result };
  });
}

function describeNodes({ letter, numbers: { nodes, origin, spacing } }: ShaderAxis): string {
  return `Axis ${letter} has ${countOfNodes(nodes)}, from ${origin} in steps of ${spacing}.`;
}

/** The lines of comment above the function that locates on an axis. */
function describeLocating(context: ShaderContext, axis: ShaderAxis): string {
  const { letter, k, kind, numbers } = axis;
  if (methodAt(context, k)?.isFitted) {
    const cells = `cells from ${numbers.origin} in steps of ${numbers.spacing}`;
    const gives = "Gives the first node of a coordinate's stencil, and the offset within its cell.";
    return `Axis ${letter} has ${cells}. Its ${numbers.nodes} nodes hold a spline's coefficients.\n${gives}`;
  }
  const gives = "Gives the first node of a coordinate's stencil, and the offset from that node in cells.";
  const whenShort = kind === 'short' && k === 3 ? ' The stencils of its two cells are 0, 1, 2, 0 and 2, 0, 1, 2.' : '';
  return `${describeNodes(axis)}${whenShort}\n${gives}`;
}

function locateFormula(context: ShaderContext, axis: ShaderAxis): (typeof LOCATE)[string] {
  const { k } = axis;
  const kind = axis.kind === 'short' && k < 3 ? 'bounded' : axis.kind;
  const formula = LOCATE[`${methodKeyAt(context, k)} ${kind} ${k}`] ?? LOCATE[`default ${kind} ${k}`];
  if (kind !== 'periodic' || !methodAt(context, k)?.weighsByCell) return formula;
  const { first, offset } = formula.outputs;
  return { definitions: { ...formula.definitions, offset }, outputs: { first, offset: ON_AXIS.outputs.heldOffset } };
}

/** The expression for a point's coordinate as it was given. */
function givenCoordinate({ axes }: ShaderContext, { letter }: ShaderAxis): string {
  return axes.length === 1 ? 'point' : `point.${letter.toLowerCase()}`;
}

/** The expression for a point's coordinate, once `turnIntoRegion` has run. */
function coordinateOn(context: ShaderContext, axis: ShaderAxis): string {
  return axis.isRegion ? `coordinate${axis.letter}` : givenCoordinate(context, axis);
}

/** The statement that moves a coordinate by whole turns, if its axis is a region. */
export function turnIntoRegion(context: PointContext, axis: ShaderAxis): string[] {
  if (!axis.isRegion) return [];
  const turn = declareAxisFunction(context, axis, `Turn${axis.letter}`, {
    comment: `Moves a coordinate by whole turns to be nearest to the nodes of axis ${axis.letter}.`,
    definitions: ON_AXIS.definitions,
    outputs: [ON_AXIS.outputs.turned],
    resultType: context.text.dialect.floats(1),
  });
  return [context.printer.define(coordinateOn(context, axis), `${turn}(${givenCoordinate(context, axis)})`)];
}

/** The condition that the point is outside the range of an axis that is not periodic. */
export function isOutsideOf(context: ShaderContext, axis: ShaderAxis): string {
  const isOutside = declareAxisFunction(context, axis, `IsOutside${axis.letter}`, {
    comment: `Whether a coordinate is outside the range of axis ${axis.letter}.`,
    definitions: {},
    outputs: [ON_AXIS.definitions.isOutside],
    resultType: context.text.dialect.booleans(1),
  });
  return `${isOutside}(${coordinateOn(context, axis)})`;
}

/** The name of the first node of an axis's stencil, once `locatePoint` has run. At k=0 that is the only node. */
export function firstNodeOn({ k, letter }: ShaderAxis): string {
  return k === 0 ? `nearest${letter}` : `first${letter}`;
}

/** The expression for the point's offset from that node, in cells. An axis with k=0 has none. */
export function offsetOn({ letter }: ShaderAxis): string {
  return `place${letter}[1]`;
}

/** The statements that locate the point on an axis. */
export function locatePoint(context: ShaderContext, axis: ShaderAxis): string[] {
  const { k, letter } = axis;
  const { define, floats, int } = context.text.dialect;
  const { definitions, outputs } = locateFormula(context, axis);
  const coordinate = coordinateOn(context, axis);
  if (k === 0 && axis.numbers.nodes === 1) return [`${define(int, firstNodeOn(axis), '0')} // The only node.`];
  if (k === 0) {
    const nearest = declareAxisFunction(context, axis, `Nearest${letter}`, {
      comment: `${describeNodes(axis)} Gives the one that a coordinate takes.`,
      definitions,
      outputs: [outputs.first],
      resultType: int,
      isConstructed: true,
    });
    return [define(int, firstNodeOn(axis), `${nearest}(${coordinate})`)];
  }
  const locate = declareAxisFunction(context, axis, `Locate${letter}K${k}`, {
    comment: describeLocating(context, axis),
    definitions,
    outputs: [outputs.first, outputs.offset],
    resultType: floats(2),
    isConstructed: true,
  });
  return [
    define(floats(2), `place${letter}`, `${locate}(${coordinate})`),
    define(int, firstNodeOn(axis), `${int}(place${letter}[0])`),
  ];
}

export function scaleOn({ letter }: ShaderAxis): string {
  return `scale${letter}`;
}

/** The statement that names the factor which turns a derivative by cells into one by the coordinate. */
export function defineScale(context: PointContext, axis: ShaderAxis): string {
  const { printer, grid } = context;
  const { scale } = axis.numbers;
  const isClamped = axis.kind !== 'periodic' && grid.axes[axis.index].outside === 'clamp';
  if (!isClamped) return `${printer.define(scaleOn(axis), scale)} // Cells per unit.`;
  const inputs = { scale, isOutside: isOutsideOf(context, axis) };
  const { outputs } = writeFormula(printer, ON_AXIS.definitions, [ON_AXIS.outputs.chain], inputs);
  return `${printer.define(scaleOn(axis), outputs[0])} // Cells per unit. A clamped point has no slope.`;
}
