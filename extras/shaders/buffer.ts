// Where WGSL keeps the values: in a storage buffer that the source declares, or in an array that is declared elsewhere.
import { type Grid, mustBe, range, readInteger } from '../../runtime/for-extras.js';
import { flatIndex, type NodeReader } from './nodes.js';
import { isReservedInWgsl } from './reserved.js';
import type { ShaderText } from './text.js';
import type { WgslOptions } from './types.js';

const LARGEST_BINDING = 2 ** 31 - 1;

/** A variable, or a member of one. */
const ARRAY_PATH = /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;

/** The function that reads the array has these names of its own. `_` is no name in WGSL. */
const NAMES_IN_NODE_FUNCTION = /^(_|index|(node|wrapped)[XYZ])$/;

/** Gives the expression for the array, and declares it if that is the source's job. */
type ArrayFinder = (text: ShaderText) => string;

function ownBuffer({ group = 0, binding = 0 }: WgslOptions): ArrayFinder {
  readInteger('group', group, 0, LARGEST_BINDING);
  readInteger('binding', binding, 0, LARGEST_BINDING);
  return (text) =>
    text.declare('Values', (name) => [
      "// The numbers at the grid's nodes, with the last axis fastest and a node's channels together.",
      `@group(${group}) @binding(${binding}) var<storage, read> ${name}: array<f32>;`,
    ]);
}

function givenBuffer({ buffer, group, binding }: WgslOptions): ArrayFinder {
  if (typeof buffer !== 'string' || !ARRAY_PATH.test(buffer)) {
    throw new TypeError(mustBe('buffer', "the name of an array<f32>, such as 'heights' or 'heights.value'", buffer));
  }
  if (group !== undefined || binding !== undefined) {
    throw new TypeError('With buffer the source declares no binding, so leave out group and binding.');
  }
  const [variable] = buffer.split('.');
  if (isReservedInWgsl(variable) || NAMES_IN_NODE_FUNCTION.test(variable)) {
    throw new TypeError(`buffer cannot be named "${variable}", which WGSL or the source uses. Choose another name.`);
  }
  return (text) => {
    text.leaveToUser(variable);
    return buffer;
  };
}

export function bufferReader(grid: Grid, options: WgslOptions): NodeReader {
  const { channels } = grid;
  const findArray = options.buffer === undefined ? ownBuffer(options) : givenBuffer(options);
  return (text, nodes) => {
    const values = findArray(text);
    const index = flatIndex(grid, nodes, channels);
    if (channels === 1) return { statements: [], result: `${values}[${index}]` };
    const floats = range(channels).map((channel) => `${values}[${channel === 0 ? 'index' : `index + ${channel}`}]`);
    return { statements: [`let index = ${index};`], result: `${text.dialect.floats(channels)}(${floats.join(', ')})` };
  };
}
