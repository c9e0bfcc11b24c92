// Makes a file's grid of one variable or of several, by the CF conventions: https://cfconventions.org
import { mustBe, readOptions } from '../../../runtime/for-extras.js';
import type { FileGrid } from '../file-grid.js';
import { regularBorders } from '../grid/chunks.js';
import { type Indices, readIndices } from '../grid/indices.js';
import { asChannels } from '../wrappers/channels.js';
import { axesOf } from './axes.js';
import { holdsClasses } from './classes.js';
import { crsOf, systemOf } from './crs.js';
import { holdsNumbers, markersOf, meantType, packingOf, readerOf } from './encoding.js';
import { validRangeOf } from './valid-range.js';
import { ARRAY_TYPES, nameOf, textOf, type Variable, type Variables, variableNamed } from './variable.js';

/** The only option for opening a variable. In `names.map(openZarr.bind(null, group))`, an index takes its place. */
export function readOpenOptions(options: unknown): Indices {
  return typeof options !== 'number' && readIndices(readOptions(options, ['indices']).indices);
}

async function gridOf(variables: Variables, variable: Variable, indices: Indices): Promise<FileGrid> {
  const name = `"${nameOf(variable.path)}"`;
  if (!holdsNumbers(variable)) {
    const { type } = variable;
    throw new TypeError(`${name} must hold numbers, but it holds ${type === 'text' ? type : `the type ${type}`}.`);
  }
  if (variable.refusal) throw variable.refusal;
  const [axes, system] = await Promise.all([axesOf(variables, variable, indices), systemOf(variables, variable)]);
  const shape = axes.map(({ coordinates }) => coordinates.length);
  const { scale, offset } = packingOf(variable);
  const encoding = { markers: markersOf(variable), scale, offset, ...(await validRangeOf(variable)) };
  return {
    name,
    about: {
      units: [textOf(variable, 'units')],
      attributes: variable.shownAttributes,
      crs: crsOf(system, axes),
      system,
      holdsClasses: holdsClasses(variable, encoding),
    },
    axes,
    channels: undefined,
    Type: ARRAY_TYPES[meantType(variable)],
    encoding,
    chunkBorders: regularBorders(shape, variable.chunkShape),
    read: readerOf(variable),
  };
}

/** The grid of one name, or that whose channels are the grids of a list of names. */
export async function gridOfNames(
  variables: Variables,
  group: string,
  names: unknown,
  indices: Indices,
): Promise<FileGrid> {
  const open = async (name: unknown): Promise<FileGrid> =>
    gridOf(variables, await variableNamed(variables, group, name), indices);
  if (!Array.isArray(names)) return open(names);
  if (names.length === 0) throw new RangeError(mustBe('The list of variables', 'one name or more', names));
  return asChannels(await Promise.all(Array.from(names, open)));
}
