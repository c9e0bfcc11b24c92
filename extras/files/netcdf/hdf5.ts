// The adapter for h5wasm, which reads NetCDF-4. That format is HDF5, with a dimension scale for each dimension.
import { product } from '../../../runtime/for-extras.js';
import {
  ARRAY_TYPES,
  type Attribute,
  type Dimension,
  isNumberType,
  nameOf,
  showAttributes,
  type Variable,
  type Variables,
} from '../cf/variable.js';
import type { NodeBox, NumberArray } from '../file-grid.js';
import { rowMajor, withoutBigInts } from '../grid/boxes.js';
import { contiguousChunkShape, grownChunkShape } from '../grid/chunks.js';
import { failedRead } from '../grid/reads.js';
import { checkOpened, checkRelease, refusalOfEnumeration } from '../workarounds/h5wasm-checks.js';
import { readBytes, type SliceRanges, sliceBytes } from '../workarounds/h5wasm-slice.js';

/** What is used of a `File` or a `Group` of h5wasm. */
export interface HDF5Group {
  readonly path: string;
  get(path: string): unknown;
  keys(): string[];
}

interface Metadata {
  /** HDF5's class of type. */
  readonly type: number;
  readonly size: number;
  readonly signed: boolean;
  readonly littleEndian: boolean;
  readonly shape: number[] | null;
  readonly chunks: number[] | null;
}

interface Dataset {
  readonly path: string;
  readonly metadata: Metadata;
  readonly json_value: unknown;
  readonly attrs: Readonly<Record<string, { readonly metadata: Metadata; readonly json_value: unknown }>>;
  readonly filters: readonly { readonly id: number; readonly name: string }[];
  slice(ranges: SliceRanges): NumberArray | BigInt64Array | BigUint64Array;
  get_attached_scales(axis: number): string[];
}

const CLASS = { integer: 0, float: 1, string: 3, enumeration: 8 } as const;

/** HDF5's own filters have the numbers below this. Any other needs a plugin. */
const FIRST_PLUGIN = 256;

/** A call of h5wasm takes as long as reading this many values, so smaller chunks are read several at a time. */
const LEAST_CHUNK_VALUES = 2 ** 12;

/** NetCDF puts this before a variable that has a dimension's name but is not its coordinates. */
const NOT_COORDINATES = '_nc4_non_coord_';

/** The attributes in which NetCDF-4 keeps its own books. */
const BOOKKEEPING = /^(CLASS|NAME|_Netcdf4\w+|_nc3_strict)$/;

const hasType = (entity: unknown, type: string): boolean =>
  typeof entity === 'object' && entity !== null && 'type' in entity && entity.type === type;
const isDataset = (entity: unknown): entity is Dataset => hasType(entity, 'Dataset');
const isGroup = (entity: unknown): entity is HDF5Group => hasType(entity, 'Group');

const pathOf = ({ path }: Dataset): string => path.replace(NOT_COORDINATES, '');

/** A dimension without coordinates still has a dataset, full of zeros, which says so in its name. */
function isVariable(entity: unknown): entity is Dataset {
  return isDataset(entity) && !`${entity.attrs.NAME?.json_value}`.includes('not a netCDF variable');
}

function typeOf({ type, size, signed }: Metadata): string {
  if (type === CLASS.integer || type === CLASS.enumeration) return `${signed ? 'int' : 'uint'}${8 * size}`;
  if (type === CLASS.float) return `float${8 * size}`;
  return type === CLASS.string ? 'text' : `of HDF5's class ${type}`;
}

function readAttributes({ attrs }: Dataset): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const [name, attribute] of Object.entries(attrs)) {
    const type = typeOf(attribute.metadata);
    if (type !== 'text' && !isNumberType(type)) continue;
    const entries = [attribute.json_value ?? []].flat();
    if (type === 'text') attributes.set(name, { value: entries.join(' '), type });
    else attributes.set(name, { value: entries.map(Number), type: type.startsWith('float') ? 'float' : 'integer' });
  }
  return attributes;
}

/** A dimension scale has none attached, as it is its own. */
function dimensionsOf(dataset: Dataset): Dimension[] {
  const isScale = dataset.attrs.CLASS?.json_value === 'DIMENSION_SCALE';
  return (dataset.metadata.shape ?? []).map((length, axis) => {
    const scale: string | undefined = isScale && axis === 0 ? dataset.path : dataset.get_attached_scales(axis)[0];
    return { name: scale && nameOf(scale), length, scale };
  });
}

function explainFailure({ filters }: Dataset): string {
  const plugins = filters.filter(({ id }) => id >= FIRST_PLUGIN).map(({ id, name }) => `${name || 'number'} (${id})`);
  if (plugins.length === 0) return 'a chunk is damaged, or was never written';
  return `h5wasm lacks the filter ${plugins.join(' or ')}, or a chunk is damaged. h5wasm-plugins has many filters`;
}

function viewAs(type: string, { buffer, byteOffset }: Uint8Array, length: number): NumberArray {
  if (type === 'int64') return withoutBigInts(new BigInt64Array(buffer, byteOffset, length));
  if (type === 'uint64') return withoutBigInts(new BigUint64Array(buffer, byteOffset, length));
  return new ARRAY_TYPES[isNumberType(type) ? type : 'uint8'](buffer, byteOffset, length);
}

/** Nothing if HDF5 has failed. Only chunks can be damaged: it refuses to open a file that is cut short. */
function readValues(dataset: Dataset, { start, shape }: NodeBox): NumberArray | undefined {
  const { metadata } = dataset;
  const ranges: SliceRanges = start.map((first, axis) => [first, first + shape[axis]]);
  const isEnumeration = metadata.type === CLASS.enumeration;
  if (!metadata.chunks && !isEnumeration) return withoutBigInts(dataset.slice(ranges));
  const bytes = metadata.chunks ? readBytes(dataset, ranges, metadata.size) : sliceBytes(dataset, ranges);
  return bytes && viewAs(typeOf(metadata), bytes, product(shape));
}

function readBox(dataset: Dataset, box: NodeBox): NumberArray {
  const what = `"${pathOf(dataset).slice(1)}" from the node [${box.start.join(', ')}] on`;
  let values: NumberArray | undefined;
  try {
    values = readValues(dataset, box);
  } catch (cause) {
    throw failedRead(what, cause);
  }
  if (values) return values;
  throw new Error(`HDF5 could not read ${what}: ${explainFailure(dataset)}.`);
}

function variableOf(dataset: Dataset): Variable {
  checkRelease(dataset);
  const { metadata } = dataset;
  const shape = metadata.shape ?? [];
  const { chunks } = metadata;
  const attributes = readAttributes(dataset);
  const isEnumeration = metadata.type === CLASS.enumeration;
  return {
    path: pathOf(dataset),
    dimensions: dimensionsOf(dataset),
    chunkShape: chunks ? grownChunkShape(shape, chunks, LEAST_CHUNK_VALUES) : contiguousChunkShape(shape),
    type: typeOf(metadata),
    hasDefaultFill: true,
    isEnumeration,
    refusal: isEnumeration ? refusalOfEnumeration(pathOf(dataset), metadata) : undefined,
    attributes,
    shownAttributes: showAttributes([...attributes].filter(([name]) => !BOOKKEEPING.test(name))),
    read: async (box) => rowMajor(readBox(dataset, box), box.shape),
    readTexts: metadata.type === CLASS.string ? async () => [dataset.json_value].flat().map(String) : undefined,
  };
}

/** HDF5 prints errors for a path through a group that does not exist, so each step is looked up in a list. */
function lookUp(file: HDF5Group, path: string): unknown {
  let entity = file.get('/');
  for (const step of path.split('/').slice(1)) {
    if (!isGroup(entity)) return undefined;
    const keys = entity.keys();
    const key = [NOT_COORDINATES + step, step].find((each) => keys.includes(each));
    entity = key === undefined ? undefined : entity.get(key);
  }
  return entity;
}

const membersOf = (entity: unknown): unknown[] => (isGroup(entity) ? entity.keys().map((key) => entity.get(key)) : []);

function listWithin(entity: unknown): string[] {
  return membersOf(entity).flatMap((member) => (isVariable(member) ? [pathOf(member)] : listWithin(member)));
}

const isOneDimensional = (entity: unknown): boolean => isDataset(entity) && entity.metadata.shape?.length === 1;

export function hdf5Variables(file: HDF5Group): Variables {
  checkOpened(file);
  return {
    async find(path) {
      const dataset = lookUp(file, path);
      return isVariable(dataset) ? variableOf(dataset) : undefined;
    },
    list: async (group) => listWithin(lookUp(file, group)),
    oneDimensional: async (group) =>
      membersOf(lookUp(file, group)).filter(isOneDimensional).filter(isVariable).map(variableOf),
  };
}
