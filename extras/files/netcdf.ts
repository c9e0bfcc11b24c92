// The entry `fast-interp/netcdf`.
import { gridOf } from './cf/index.js';
import { unknownVariable } from './cf/variable.js';
import { findHDF5, type HDF5Group, listHDF5 } from './readers/h5wasm.js';
import { findClassic, listClassic, type NetCDFClassicReader } from './readers/netcdfjs.js';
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
  const variable = isClassic(file) ? findClassic(file, name) : findHDF5(file, String(name));
  if (!variable) throw unknownVariable(name, isClassic(file) ? listClassic(file) : listHDF5(file));
  return sourceOf(await gridOf(variable));
}
