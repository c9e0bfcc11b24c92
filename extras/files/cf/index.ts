// Makes a file's grid of a variable, by the CF conventions: https://cfconventions.org
import { regularBorders } from '../chunks.js';
import type { FileGrid } from '../file-grid.js';
import { axesOf } from './axes.js';
import { holdsNumbers, markersOf, meantType, packingOf, readerOf } from './encoding.js';
import { validRangeOf } from './valid-range.js';
import { ARRAY_TYPES, nameOf, type Variable, type Variables } from './variable.js';

export async function gridOf(variables: Variables, variable: Variable): Promise<FileGrid> {
  const name = `"${nameOf(variable.path)}"`;
  if (!holdsNumbers(variable)) {
    const { type } = variable;
    throw new TypeError(`${name} must hold numbers, but it holds ${type === 'text' ? type : `the type ${type}`}.`);
  }
  const axes = await axesOf(variables, variable);
  const shape = axes.map(({ coordinates }) => coordinates.length);
  const { scale, offset } = packingOf(variable);
  return {
    name,
    axes,
    channels: undefined,
    Type: ARRAY_TYPES[meantType(variable)],
    encoding: { markers: markersOf(variable), scale, offset, ...(await validRangeOf(variable)) },
    chunkBorders: regularBorders(shape, variable.chunkShape),
    read: readerOf(variable),
  };
}
