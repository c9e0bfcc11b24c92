// The adapter for zarrita. It follows xarray, whose use of Zarr is the common one for grids.
import {
  boxOf,
  combinations,
  copyRuns,
  counting,
  movedTo,
  product,
  type Run,
  rowMajor,
  runsOf,
  withoutBigInts,
} from '../boxes.js';
import { ARRAY_TYPES, type Attribute, isNumberType, type Variable } from '../cf/variable.js';
import type { Box, BoxData, NumberArray } from '../file-grid.js';
import { READS_AT_ONCE, readInOrder, throwIfAborted } from '../reads.js';

type Zarrita = typeof import('zarrita');
type Location = import('zarrita').Location<import('zarrita').Readable>;
type ZarrArray = import('zarrita').Array<import('zarrita').DataType>;

interface Opened {
  readonly array: ZarrArray;
  readonly version: 2 | 3;
}

/** Nothing if there is no array there. */
async function openArray(
  zarr: Zarrita,
  location: Location,
  versions: readonly Opened['version'][],
): Promise<Opened | undefined> {
  for (const version of versions) {
    try {
      const options = { kind: 'array' } as const;
      const array = version === 2 ? await zarr.open.v2(location, options) : await zarr.open.v3(location, options);
      return { array, version };
    } catch (error) {
      // The group may come from another copy of zarrita, so the error's class would not tell.
      if (!(error instanceof Error && error.name === 'NotFoundError')) throw error;
    }
  }
  return undefined;
}

function typeOf({ dtype }: { dtype: string }): string {
  if (dtype === 'bool') return 'uint8';
  if (dtype === 'float16') return 'float32';
  return /^(v2:|string)/.test(dtype) ? 'text' : dtype;
}

/** In version 3, xarray writes a float's `_FillValue` as the bytes of a little-endian double, in base 64. */
function readFill(text: string): number {
  if (!/^[\w+/]{11}=$/.test(text)) return Number(text);
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Float64Array(bytes.buffer)[0];
}

function readAttributes({ array, version }: Opened): Map<string, Attribute> {
  const given: Record<string, unknown> = { ...array.attrs };
  if (typeof given._FillValue === 'string') given._FillValue = readFill(given._FillValue);
  // In version 2, xarray keeps `_FillValue` as the array's own fill value. Elsewhere 0 is only Zarr's default.
  const fill = typeof array.fillValue === 'bigint' ? Number(array.fillValue) : array.fillValue;
  const isMarker = version === 2 && typeof fill === 'number' && (fill !== 0 || '_ARRAY_DIMENSIONS' in given);
  if (isMarker) given._FillValue ??= fill;

  const attributes = new Map<string, Attribute>();
  for (const [name, value] of Object.entries(given)) {
    const numbers = [value].flat().filter((entry) => typeof entry === 'number');
    // JSON has one type of number.
    const isFloat = !numbers.every(Number.isInteger);
    if (typeof value === 'string') attributes.set(name, { value, isFloat: false });
    else if (numbers.length > 0) attributes.set(name, { value: numbers, isFloat });
  }
  return attributes;
}

function dimensionsOf({ shape, attrs, dimensionNames }: ZarrArray): (string | undefined)[] {
  const names = dimensionNames ?? attrs._ARRAY_DIMENSIONS;
  return shape.map((_, axis) => (Array.isArray(names) && typeof names[axis] === 'string' ? names[axis] : undefined));
}

/** Booleans and half floats come in arrays that are not typed arrays everywhere. */
function toNumberArray(data: unknown, { dtype }: { dtype: string }): NumberArray {
  if (dtype === 'bool') return Uint8Array.from(data as Iterable<boolean>, Number);
  if (dtype === 'float16') return Float32Array.from(data as Iterable<number>);
  return withoutBigInts(data as NumberArray | BigInt64Array | BigUint64Array);
}

async function readBox(array: ZarrArray, box: Box, signal: AbortSignal | undefined): Promise<BoxData> {
  const { chunks } = array;
  const readPart = async (runs: readonly Run[]): Promise<BoxData> => {
    throwIfAborted(signal);
    const { start } = boxOf(runs);
    const index = start.map((node, axis) => Math.floor(node / chunks[axis]));
    const { data, stride } = await array.getChunk(index, { signal });
    if (data.length < product(chunks)) {
      throw new RangeError(`The chunk ${index.join('.')} of ${array.path} is cut short: it has ${data.length} values.`);
    }
    const inChunk = start.map((node, axis) => node % chunks[axis]);
    // Without a compressor, the data are the bytes that the store holds.
    return movedTo({ data: toNumberArray(data, array), strides: stride, offset: 0, isKept: true }, inChunk);
  };
  const nodesAlong = (axis: number): Float64Array => counting(box.shape[axis]).map((node) => box.start[axis] + node);
  const parts = combinations(chunks.map((length, axis) => runsOf(nodesAlong(axis), length)));
  if (parts.length === 1) return readPart(parts[0]);
  const type = typeOf(array);
  const whole = rowMajor(new ARRAY_TYPES[isNumberType(type) ? type : 'float64'](product(box.shape)), box.shape);
  await readInOrder(parts, READS_AT_ONCE, readPart, (runs, part) => copyRuns(part, whole, runs, 1));
  return whole;
}

export async function findZarr(
  zarr: Zarrita,
  group: Location,
  path: string,
  versions: readonly Opened['version'][] = [3, 2],
): Promise<Variable | undefined> {
  const opened = await openArray(zarr, group.resolve(path), versions);
  if (!opened) return undefined;
  const { array, version } = opened;
  const dimensions = dimensionsOf(array);
  const findRelative = (name: string): Promise<Variable | undefined> =>
    findZarr(zarr, array.resolve('..'), name, [version]);
  return {
    name: path.slice(path.lastIndexOf('/') + 1),
    dimensions: dimensions.map((name, axis) => name ?? `dim_${axis}`),
    shape: array.shape,
    chunkShape: array.chunks,
    type: typeOf(array),
    hasDefaultFill: false,
    attributes: readAttributes(opened),
    read: (box, signal) => readBox(array, box, signal),
    findRelative,
    findCoordinates: async (axis) => (dimensions[axis] === undefined ? undefined : findRelative(dimensions[axis])),
  };
}

/** The paths of a store's arrays. Only a Map and a store with consolidated metadata can tell them. */
async function arrayPaths(zarr: Zarrita, { store }: Location): Promise<string[]> {
  if (store instanceof Map) {
    const keys = [...store.keys()].map(String).filter((key) => /\/(\.zarray|zarr\.json)$/.test(key));
    return keys.map((key) => key.slice(0, key.lastIndexOf('/')));
  }
  const listable = await zarr.withConsolidatedMetadata({ get: async (key) => store.get(key) });
  return listable.contents().flatMap(({ path, kind }) => (kind === 'array' ? [path] : []));
}

export async function listZarr(zarr: Zarrita, group: Location): Promise<string[] | undefined> {
  const prefix = group.path.replace(/\/?$/, '/');
  const paths = await arrayPaths(zarr, group).catch(() => undefined);
  return paths?.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
}
