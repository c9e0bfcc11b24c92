// Checks a request, and writes the source for it in either language.
import { MAX_DERIVATIVE } from '../../generated/layout.js';
import {
  type Derivative,
  type Grid,
  mustBe,
  type Query,
  range,
  readFlag,
  readNumber,
} from '../../runtime/for-extras.js';
import { shaderAxes } from './axes.js';
import { channelFunction, MOST_AXES } from './channel.js';
import type { Language } from './language.js';
import { LARGEST_FLOAT, literal, returnOf, Source } from './source.js';
import { placeType, type Shader } from './stencils.js';
import type { ShaderOptions } from './types.js';

export const SHARED_OPTIONS: readonly string[] = ['name', 'fill', 'origin', 'gradient'];

const MOST_CHANNELS = 4;

/** Hosts limit the length of a name, so this leaves room for our endings. */
const SAFE_NAME = /^(?!.*__)[A-Za-z]\w{0,199}$/;

/** How a language reaches the values, under the name that it is given for them. */
export interface Storage {
  declare(values: string): string;
  /** The expression for the value of `channel` at a node of each axis. */
  fetch(values: string, nodes: readonly string[]): string;
}

export function checkGrid({ axes, channels, settings }: Grid): void {
  if (axes.length > MOST_AXES) throw new RangeError(`A shader takes 1 to ${MOST_AXES} axes, got ${axes.length}.`);
  if (channels > MOST_CHANNELS) throw new RangeError(`A shader takes 1 to ${MOST_CHANNELS} channels, got ${channels}.`);
  if (settings.outside === 'throw') {
    throw new RangeError("A shader cannot have outside: 'throw'. Use 'clamp' or a number.");
  }
}

function readName(name: unknown, { reserved }: Language): string {
  if (typeof name === 'string' && SAFE_NAME.test(name) && !reserved.test(name)) return name;
  throw new TypeError(mustBe('name', 'an identifier that starts with a letter, and is no word of the language', name));
}

function gradientOf({ axes, channels }: Grid, derivative: Derivative): Derivative[] {
  if (channels > 1) throw new RangeError(`gradient: true needs one channel, got ${channels}.`);
  if (derivative.includes(MAX_DERIVATIVE)) {
    throw new RangeError(`gradient: true would need a derivative of an order above ${MAX_DERIVATIVE}.`);
  }
  return axes.map((_, along) => derivative.map((order, axis) => order + Number(axis === along)));
}

/** A function of the point, with one component for each pair of a derivative and a channel. */
function declarePublic(shader: Shader, suffix: string, derivatives: readonly Derivative[]): void {
  const { source, grid, axes } = shader;
  const { vector } = source.language;
  const highest = Math.max(...axes.map(({ k }) => k));
  const type = vector(derivatives.length * grid.channels);
  source.declareFunction(suffix, { point: vector(axes.length) }, type, () => {
    const parts = derivatives.flatMap((derivative) =>
      range(grid.channels).map((channel) => `${channelFunction(shader, derivative, highest)}(point, ${channel})`),
    );
    return [returnOf(type, parts)];
  });
}

export function writeSource(query: Query, language: Language, storage: Storage, options: ShaderOptions): string {
  const { grid } = query;
  const [derivative] = query.derivatives;
  const { name = 'height', fill = -1e38 } = options;
  const source = new Source(language, readName(name, language));
  readNumber('fill', fill, 'a finite number in single precision', (x) => Math.abs(x) <= LARGEST_FLOAT);
  const gradient = readFlag('gradient', options.gradient) ? gradientOf(grid, derivative) : undefined;
  const axes = shaderAxes(grid, options.origin);

  const values = source.declare('Values', storage.declare);
  const missing = source.declare('Missing', (constant) => language.constant(constant, literal(fill)));
  const shader: Shader = { source, grid, axes, missing, fetch: (nodes) => storage.fetch(values, nodes) };
  placeType(shader);
  declarePublic(shader, '', [derivative]);
  if (gradient) declarePublic(shader, 'Gradient', gradient);
  return `${source}`;
}
