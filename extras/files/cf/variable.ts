// A variable of a NetCDF file or a Zarr store, as the CF conventions need to see it.
import type { Attributes, BoxData, NodeBox, NumberArrayType } from '../file-grid.js';

export type NumberType = `${'int' | 'uint'}${8 | 16 | 32 | 64}` | `float${32 | 64}`;

/** A 64-bit integer is read as a double. */
export const ARRAY_TYPES: Readonly<Record<NumberType, NumberArrayType>> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(ARRAY_TYPES, type);
}

export interface Attribute {
  readonly value: string | readonly number[];
  /** The type of its numbers. JSON may not tell that of whole numbers. */
  readonly type: 'text' | 'integer' | 'float' | 'unknown';
}

export interface Dimension {
  /** Nothing if the file gives it none. */
  readonly name: string | undefined;
  readonly length: number;
  /** In NetCDF-4, the path of the dataset that stands for it. Dimensions of one name in two groups differ in this. */
  readonly scale?: string | undefined;
}

export interface Variable {
  /** From the root of the file, as in '/group/name'. */
  readonly path: string;
  readonly dimensions: readonly Dimension[];
  readonly chunkShape: readonly number[];
  /** A NumberType, 'text', or the name of some other type. */
  readonly type: string;
  /** Whether an integer variable without a `_FillValue` has NetCDF's default one. */
  readonly hasDefaultFill: boolean;
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The attributes as a user is given them. */
  readonly shownAttributes: Attributes;
  /** Whether its type gives each integer a name. */
  readonly isEnumeration?: boolean;
  /** Why it cannot be read. That matters only if it is needed. */
  readonly refusal?: Error | undefined;
  read(box: NodeBox, signal: AbortSignal | undefined): Promise<BoxData>;
  /** Only a variable of texts has this. It gives them row-major. The characters of a row may come one by one. */
  readonly readTexts?: (() => Promise<string[]>) | undefined;
}

/** The variables of a file, by their paths from its root. */
export interface Variables {
  find(path: string): Promise<Variable | undefined>;
  /** The paths of those in a group and in the groups within it. Nothing if the file cannot list them. */
  list(group: string): Promise<string[] | undefined>;
  /** Those of just this group that have one dimension, as far as the file can list them. */
  oneDimensional(group: string): Promise<Variable[]>;
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The root is '', so that a name can be added to any group after a slash. */
export const groupOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));

/** Where a path leads from a group. It may start at the root, and may have '..' in it. */
export function resolvePath(group: string, path: string): string {
  const steps = [...(path.startsWith('/') ? [] : group.split('/')), ...path.split('/')];
  const follow = (from: string, step: string): string => (step === '..' ? groupOf(from) : `${from}/${step}`);
  return steps.filter((step) => step !== '' && step !== '.').reduce(follow, '');
}

export function textOf({ attributes }: Variable, name: string): string | undefined {
  const value = attributes.get(name)?.value;
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : undefined;
}

/** A list of one number is shown as that number, as NetCDF makes no difference between them. */
export function showAttributes(attributes: Iterable<[string, Attribute]>): Attributes {
  const show = ({ value }: Attribute): unknown => {
    if (typeof value === 'string') return value.replaceAll('\0', '');
    return value.length === 1 ? value[0] : [...value];
  };
  return Object.fromEntries(Array.from(attributes, ([name, attribute]) => [name, show(attribute)]));
}

/** Some files spell a number as text. */
export function numbersOf(variable: Variable, name: string): readonly number[] {
  const value = variable.attributes.get(name)?.value ?? [];
  if (typeof value !== 'string') return value;
  return value.split(/[\s,]+/).flatMap((word) => (/\d|^nan/i.test(word) ? [Number.parseFloat(word)] : []));
}

/** The variable that a user names from a group. If there is none, the error lists those that there are. */
export async function variableNamed(variables: Variables, group: string, name: unknown): Promise<Variable> {
  const variable = typeof name === 'string' ? await variables.find(resolvePath(group, name)) : undefined;
  if (variable) return variable;
  const names = (await variables.list(group))?.map((path) => path.slice(group.length + 1));
  const known = names ? `Its variables are ${names.join(', ')}.` : 'Its store cannot list those that it has.';
  if (typeof name !== 'string') throw new TypeError(`The name of a variable must be a string, got ${name}. ${known}`);
  throw new RangeError(`The file has no variable "${name}". ${known}`);
}
