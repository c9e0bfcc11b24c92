// The function that reads a node, from wherever a language keeps the values.
import { type Grid, rowMajorStrides } from '../../runtime/for-extras.js';
import type { ShaderAxis } from './axes.js';
import type { ShaderText } from './text.js';
import { shapeOf } from './values.js';

/** Statements, and after them the expression for all channels of a node. */
export interface NodeCode {
  readonly statements: readonly string[];
  readonly result: string;
}

/** Declares what holds the values, and gives the code that reads them at a node of each axis. */
export type NodeReader = (text: ShaderText, nodes: readonly string[]) => NodeCode;

/** The expression for a node's place in a list of them all, in which each takes so many places. */
export function flatIndex(grid: Grid, nodes: readonly string[], placesPerNode: number): string {
  const strides = rowMajorStrides([...shapeOf(grid), placesPerNode]);
  return nodes.map((node, axis) => (strides[axis] === 1 ? node : `${node} * ${strides[axis]}`)).join(' + ');
}

export function declareNodeFunction(
  text: ShaderText,
  { channels }: Grid,
  axes: readonly ShaderAxis[],
  reader: NodeReader,
): string {
  const { define, floats, int } = text.dialect;
  const given = ({ letter }: ShaderAxis): string => `node${letter}`;
  const wraps = ({ kind, k }: ShaderAxis): boolean => kind !== 'bounded' && k > 0;
  const inRange = (axis: ShaderAxis): string => (wraps(axis) ? `wrapped${axis.letter}` : given(axis));
  const wrapping = axes
    .filter(wraps)
    .map((axis) => define(int, inRange(axis), `${given(axis)} % ${axis.numbers.nodes}`));
  const { statements, result } = reader(text, axes.map(inRange));
  const stored = channels === 1 ? 'The value at a node.' : `The ${channels} channels at a node.`;
  return text.declareFunction('Node', () => ({
    comment:
      wrapping.length > 0 ? `${stored} A stencil may run past an axis's last node, and round to its first.` : stored,
    parameters: axes.map((axis) => ({ name: given(axis), type: int })),
    resultType: floats(channels),
    statements: [...wrapping, ...statements],
    result,
  }));
}
