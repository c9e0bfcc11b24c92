// Makes a file's grid of one variable or of several, by the CF conventions: https://cfconventions.org
import { mustBe, readFlag, readOptions } from '../../../runtime/for-extras.js';
import type { FileGrid } from '../file-grid.js';
import { regularBorders } from '../grid/chunks.js';
import { asChannels } from '../wrappers/channels.js';
import { axesOf, countingAxesOf } from './axes.js';
import { crsOf } from './crs.js';
import { holdsNumbers, markersOf, meantType, packingOf, readerOf } from './encoding.js';
import { validRangeOf } from './valid-range.js';
import { ARRAY_TYPES, nameOf, textOf, type Variable, type Variables, variableNamed } from './variable.js';

/** The only option for opening a variable. In `names.map(openZarr.bind(null, group))`, an index takes its place. */
export function readIndices(options: unknown): boolean {
  return typeof options !== 'number' && readFlag('indices', readOptions(options, ['indices']).indices);
}

/** With `indices`, the axes count from 0. */
async function gridOf(variables: Variables, variable: Variable, indices: boolean): Promise<FileGrid> {
  const name = `"${nameOf(variable.path)}"`;
  if (!holdsNumbers(variable)) {
    const { type } = variable;
    throw new TypeError(`${name} must hold numbers, but it holds ${type === 'text' ? type : `the type ${type}`}.`);
  }
  if (variable.refusal) throw variable.refusal;
  const [axes, crs] = await Promise.all([
    indices ? countingAxesOf(variable) : axesOf(variables, variable),
    crsOf(variables, variable),
  ]);
  const shape = axes.map(({ coordinates }) => coordinates.length);
  const { scale, offset } = packingOf(variable);
  return {
    name,
    about: { units: [textOf(variable, 'units')], attributes: variable.shownAttributes, crs },
    axes,
    channels: undefined,
    Type: ARRAY_TYPES[meantType(variable)],
    encoding: { markers: markersOf(variable), scale, offset, ...(await validRangeOf(variable)) },
    chunkBorders: regularBorders(shape, variable.chunkShape),
    read: readerOf(variable),
  };
}

/** The grid of one name, or that whose channels are the grids of a list of names. */
export async function gridOfNames(
  variables: Variables,
  group: string,
  names: unknown,
  indices: boolean,
): Promise<FileGrid> {
  const open = async (name: unknown): Promise<FileGrid> =>
    gridOf(variables, await variableNamed(variables, group, name), indices);
  if (!Array.isArray(names)) return open(names);
  if (names.length === 0) throw new RangeError(mustBe('The list of variables', 'one name or more', names));
  return asChannels(await Promise.all(Array.from(names, open)));
}
