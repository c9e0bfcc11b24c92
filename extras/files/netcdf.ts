// The entry `fast-interp/netcdf`.
import { gridOf } from './cf/index.js';
import { resolvePath, variableNamed } from './cf/variable.js';
import { type HDF5Group, hdf5Variables } from './readers/h5wasm.js';
import { classicVariables, type NetCDFClassicReader } from './readers/netcdfjs.js';
import { sourceOf } from './source.js';
import type { Source } from './types.js';

export type { LoadOptions, SampleOptions, Source, SourceAxis } from './types.js';

const isClassic = (file: unknown): file is NetCDFClassicReader => typeof Object(file).getDataVariable === 'function';
const isHDF5 = (file: unknown): file is HDF5Group => typeof Object(file).get_type === 'function';

/**
 * Opens one variable of a NetCDF file, by the CF conventions.
 *
 * @param file A `NetCDFReader` of netcdfjs for a classic file, or a `File` of h5wasm for NetCDF-4.
 * @param name The variable's name, or in NetCDF-4 its path.
 */
export async function openNetCDF<D extends number = number>(
  file: NetCDFClassicReader | HDF5Group,
  name: string,
): Promise<Source<D>> {
  if (!isClassic(file) && !isHDF5(file)) {
    throw new TypeError('file must be a NetCDFReader of netcdfjs, or for NetCDF-4 a File of h5wasm.');
  }
  const variables = isClassic(file) ? classicVariables(file) : hdf5Variables(file);
  const group = isClassic(file) ? '' : resolvePath('', file.path);
  return sourceOf(await gridOf(variables, await variableNamed(variables, group, name)));
}
