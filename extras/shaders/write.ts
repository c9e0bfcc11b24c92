// Checks a request, and writes the source for it in either language.
import { MAX_DERIVATIVE } from '../../generated/layout.js';
import { SHADER_AXES } from '../../generated/shaders/names.js';
import { type Derivative, type Grid, mustBe, type Query, readFlag, readNumber } from '../../runtime/for-extras.js';
import { shaderAxes } from './axes.js';
import type { ShaderContext } from './context.js';
import { withOrder } from './derivatives.js';
import type { Dialect } from './dialect.js';
import { declarePublic, type PublicFunction } from './evaluate.js';
import { declareNodeFunction, type NodeReader } from './nodes.js';
import { LARGEST_FLOAT, literal } from './printer.js';
import { ShaderText } from './text.js';
import type { ShaderOptions } from './types.js';
import { LARGEST_VALUE } from './values.js';

export const SHARED_OPTIONS: readonly string[] = ['name', 'fill', 'origin', 'gradient'];

const MOST_CHANNELS = 4;

/** Hosts limit the length of a name, so this leaves room for our endings. */
const SAFE_NAME = /^(?!.*__)[A-Za-z]\w{0,199}$/;

export function checkGrid({ axes, channels }: Grid): void {
  if (axes.length > SHADER_AXES.length) {
    const hint = "A file's source can leave some out, with load({ at }).";
    throw new RangeError(`A shader takes 1 to ${SHADER_AXES.length} axes, got ${axes.length}. ${hint}`);
  }
  if (channels > MOST_CHANNELS) throw new RangeError(`A shader takes 1 to ${MOST_CHANNELS} channels, got ${channels}.`);
  if (axes.some(({ outside }) => outside === 'throw')) {
    throw new RangeError("A shader cannot have outside: 'throw'. Use 'clamp' or a number.");
  }
}

function readName(name: unknown, { isReserved }: Dialect): string {
  if (typeof name === 'string' && SAFE_NAME.test(name) && !isReserved(name)) return name;
  throw new TypeError(mustBe('name', 'an identifier that starts with a letter, and is no word of the language', name));
}

/** The number of the origin is left out, so that tiles can share a source. */
function describePoint({ axes }: Grid): string {
  if (axes.length === 1) return 'The point is the coordinate less the option `origin`.';
  const letters = [...SHADER_AXES.slice(0, axes.length)].join(', ');
  return `The point has the coordinates on the grid's axes in their order (${letters}), less the option \`origin\`.`;
}

function mainFunction({ grid, isDerivative }: Query, derivative: Derivative): PublicFunction {
  const what = isDerivative ? `derivative [${derivative.join(', ')}]` : 'value';
  return {
    suffix: '',
    comment: `The interpolated ${what} at a point.\n${describePoint(grid)}`,
    derivatives: [derivative],
  };
}

function gradientFunction({ axes, channels }: Grid, derivative: Derivative, name: string): PublicFunction {
  if (channels > 1) throw new RangeError(`gradient: true needs one channel, got ${channels}.`);
  if (derivative.includes(MAX_DERIVATIVE)) {
    throw new RangeError(`gradient: true would need a derivative of an order above ${MAX_DERIVATIVE}.`);
  }
  const derivatives = axes.map((_, axis) => withOrder(derivative, axis, derivative[axis] + 1));
  return { suffix: 'Gradient', comment: `The gradient of ${name} at a point.`, derivatives };
}

export function writeSource(query: Query, dialect: Dialect, reader: NodeReader, options: ShaderOptions): string {
  const { grid } = query;
  const [derivative] = query.derivatives;
  const { name = 'height', fill = -1e38 } = options;
  const text = new ShaderText(dialect, readName(name, dialect));
  readNumber('fill', fill, 'a finite number in single precision', (x) => Math.abs(x) <= LARGEST_FLOAT);
  const targets = [mainFunction(query, derivative)];
  if (readFlag('gradient', options.gradient)) targets.push(gradientFunction(grid, derivative, name));
  const axes = shaderAxes(grid, options.origin);

  const readNode = declareNodeFunction(text, grid, axes, reader);
  const holeLimit = text.declareConstant('HoleLimit', 'A stored value below this is a hole.', literal(-LARGEST_VALUE));
  const missing = text.declareConstant('Missing', 'What is given where there is no result.', literal(fill));
  const context: ShaderContext = { text, grid, axes, readNode, holeLimit, missing };
  for (const target of targets) declarePublic(context, target);
  return `${text}`;
}
