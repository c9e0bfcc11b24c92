// The adapter for h5wasm, which reads NetCDF-4. That format is HDF5, with a dimension scale for each dimension.
import { contiguousChunkShape, rowMajor, withoutBigInts } from '../boxes.js';
import type { Attribute, Variable } from '../cf/variable.js';
import type { NumberArray } from '../file-grid.js';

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
  readonly shape: number[] | null;
  readonly chunks: number[] | null;
}

interface Dataset {
  readonly path: string;
  readonly metadata: Metadata;
  readonly attrs: Readonly<Record<string, { readonly metadata: Metadata; readonly json_value: unknown }>>;
  slice(ranges: [number, number][]): NumberArray | BigInt64Array | BigUint64Array;
  get_attached_scales(axis: number): string[];
}

const CLASS = { integer: 0, float: 1, string: 3 } as const;

/** NetCDF puts this before a variable that has a dimension's name but is not its coordinates. */
const NOT_COORDINATES = '_nc4_non_coord_';

const hasType = (entity: unknown, type: string): boolean =>
  typeof entity === 'object' && entity !== null && 'type' in entity && entity.type === type;
const isDataset = (entity: unknown): entity is Dataset => hasType(entity, 'Dataset');
const isGroup = (entity: unknown): entity is HDF5Group => hasType(entity, 'Group');

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1).replace(NOT_COORDINATES, '');

/** A dimension without coordinates still has a dataset, full of zeros, which says so in its name. */
function isVariable(entity: unknown): entity is Dataset {
  return isDataset(entity) && !`${entity.attrs.NAME?.json_value}`.includes('not a netCDF variable');
}

function typeOf({ type, size, signed }: Metadata): string {
  if (type === CLASS.integer) return `${signed ? 'int' : 'uint'}${8 * size}`;
  if (type === CLASS.float) return `float${8 * size}`;
  return type === CLASS.string ? 'text' : `of HDF5's class ${type}`;
}

function readAttributes({ attrs }: Dataset): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const [name, attribute] of Object.entries(attrs)) {
    const { type } = attribute.metadata;
    if (type !== CLASS.string && type !== CLASS.integer && type !== CLASS.float) continue;
    const entries = [attribute.json_value ?? []].flat();
    const value = type === CLASS.string ? entries.join(' ') : entries.map(Number);
    attributes.set(name, { value, isFloat: type === CLASS.float });
  }
  return attributes;
}

/** The path of the dimension scale of each axis. A scale has none attached, as it is its own. */
function scalesOf(dataset: Dataset, shape: readonly number[]): (string | undefined)[] {
  const isScale = dataset.attrs.CLASS?.json_value === 'DIMENSION_SCALE';
  return shape.map((_, axis) => (isScale && axis === 0 ? dataset.path : dataset.get_attached_scales(axis)[0]));
}

/** Looks in the dataset's own group first, and then in each group around it. */
function findNearest(file: HDF5Group, from: string, name: string): Variable | undefined {
  if (name.startsWith('/')) return findHDF5(file, name);
  const folder = from.slice(0, from.lastIndexOf('/'));
  return findHDF5(file, `${folder}/${name}`) ?? (folder === '' ? undefined : findNearest(file, folder, name));
}

export function listHDF5(group: HDF5Group): string[] {
  return group.keys().flatMap((key) => {
    const entity = group.get(key);
    if (isGroup(entity)) return listHDF5(entity).map((name) => `${key}/${name}`);
    return isVariable(entity) ? [nameOf(key)] : [];
  });
}

/** HDF5 prints errors for a path through a group that does not exist, so each step is looked up in a list. */
function lookUp(start: HDF5Group, path: string): unknown {
  const steps = path.split('/').filter((step) => step !== '');
  let entity: unknown = path.startsWith('/') ? start.get('/') : start;
  for (const step of steps) {
    if (!isGroup(entity)) return undefined;
    const keys = entity.keys();
    const key = [NOT_COORDINATES + step, step].find((each) => keys.includes(each));
    entity = key === undefined ? undefined : entity.get(key);
  }
  return entity;
}

export function findHDF5(file: HDF5Group, path: string): Variable | undefined {
  const dataset = lookUp(file, path);
  if (!isVariable(dataset)) return undefined;
  const { metadata } = dataset;
  const shape = metadata.shape ?? [];
  const scales = scalesOf(dataset, shape);
  return {
    name: nameOf(dataset.path),
    dimensions: scales.map((scale, axis) => (scale ? nameOf(scale) : `dim_${axis}`)),
    shape,
    chunkShape: metadata.chunks ?? contiguousChunkShape(shape),
    type: typeOf(metadata),
    hasDefaultFill: true,
    attributes: readAttributes(dataset),
    async read(box) {
      const data = dataset.slice(box.start.map((start, axis) => [start, start + box.shape[axis]]));
      return rowMajor(withoutBigInts(data), box.shape);
    },
    findRelative: async (name) => findNearest(file, dataset.path, name),
    async findCoordinates(axis) {
      const scale = scales[axis];
      const found = scale === undefined ? undefined : findHDF5(file, scale);
      // Along an unlimited dimension, a variable may have been written less far than its coordinates.
      const isLonger = found?.shape.length === 1 && found.shape[0] > shape[axis];
      return isLonger ? { ...found, shape: [shape[axis]] } : found;
    },
  };
}
