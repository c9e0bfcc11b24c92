// What h5wasm does not refuse by itself.

interface OpenedGroup {
  get(path: string): unknown;
}

/** h5wasm gives a File even if HDF5 could not open it. Such a file has no root. */
export function checkOpened(file: OpenedGroup): void {
  if (file.get('/')) return;
  throw new TypeError(
    'h5wasm has no such file open: it is absent, damaged, closed or no NetCDF-4. ' +
      'A classic file, whose first bytes are "CDF", needs a NetCDFReader of netcdfjs.',
  );
}

/** The members that not every release has. */
interface RecentDataset {
  readonly get_attached_scales?: unknown;
  readonly write_slice?: unknown;
}

export function checkRelease({ get_attached_scales, write_slice }: RecentDataset): void {
  if (get_attached_scales && write_slice) return;
  throw new TypeError("This release of h5wasm cannot tell a variable's dimensions. Use h5wasm 0.6.10 or later.");
}

/** h5wasm turns the bytes of big-endian numbers round, but not those of an enumeration. */
export function refusalOfEnumeration(path: string, type: { size: number; littleEndian: boolean }): Error | undefined {
  if (type.littleEndian || type.size === 1) return undefined;
  return new RangeError(`${path} is a big-endian enumeration, which h5wasm cannot read.`);
}
