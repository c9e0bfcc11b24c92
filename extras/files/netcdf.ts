// The entry `fast-interp/netcdf`.

import { gridOfNames, readOpenOptions } from './cf/index.js';
import { resolvePath } from './cf/variable.js';
import { classicVariables, type NetCDFClassicReader } from './netcdf/classic.js';
import { type HDF5Group, hdf5Variables } from './netcdf/hdf5.js';
import { sourceOf } from './source.js';
import type { AnySource, OpenOptions, Source } from './types.js';

export { join } from './join.js';
export type { LoadAtOptions, LoadOptions, NewAxis, OpenOptions, SampleOptions, Source, SourceAxis } from './types.js';

const isClassic = (file: unknown): file is NetCDFClassicReader => typeof Object(file).getDataVariable === 'function';
const isHDF5 = (file: unknown): file is HDF5Group => typeof Object(file).get_type === 'function';

/**
 * Opens variables on the same axes as the channels of one source.
 *
 * @param file A `NetCDFReader` of netcdfjs for a classic file, or a `File` of h5wasm for NetCDF-4.
 * @param names The variables' names, or in NetCDF-4 their paths.
 */
export function openNetCDF<D extends number = number>(
  file: NetCDFClassicReader | HDF5Group,
  names: readonly string[],
  options?: OpenOptions,
): Promise<Source<D, Float64Array>>;
/**
 * Opens one variable of a NetCDF file, by the CF conventions.
 *
 * @param file A `NetCDFReader` of netcdfjs for a classic file, or a `File` of h5wasm for NetCDF-4.
 * @param name The variable's name, or in NetCDF-4 its path.
 */
export function openNetCDF<D extends number = number>(
  file: NetCDFClassicReader | HDF5Group,
  name: string,
  options?: OpenOptions,
): Promise<Source<D>>;
export async function openNetCDF(file: unknown, names: unknown, options?: unknown): Promise<AnySource> {
  if (!isClassic(file) && !isHDF5(file)) {
    throw new TypeError('file must be a NetCDFReader of netcdfjs, or for NetCDF-4 a File of h5wasm.');
  }
  const indices = readOpenOptions(options);
  const variables = isClassic(file) ? classicVariables(file) : hdf5Variables(file);
  const group = isClassic(file) ? '' : resolvePath('', file.path);
  return sourceOf(await gridOfNames(variables, group, names, indices));
}
