// A variable of a NetCDF file or a Zarr group, as the CF conventions need to see it.
import type { Box, BoxData, NumberArrayType } from '../file-grid.js';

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
  /** Whether its numbers are of a floating point type. */
  readonly isFloat: boolean;
}

export interface Variable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly chunkShape: readonly number[];
  /** A NumberType, 'text', or the name of some other type. */
  readonly type: string;
  /** Whether an integer variable without a `_FillValue` has NetCDF's default one. */
  readonly hasDefaultFill: boolean;
  readonly attributes: ReadonlyMap<string, Attribute>;
  read(box: Box, signal: AbortSignal | undefined): Promise<BoxData>;
  /** The variable that an attribute of this one names, if there is one. */
  findRelative(name: string): Promise<Variable | undefined>;
  /** The variable that holds the coordinates along one of this one's axes, if there is one. */
  findCoordinates(axis: number): Promise<Variable | undefined>;
}

export function textOf({ attributes }: Variable, name: string): string | undefined {
  const value = attributes.get(name)?.value;
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : undefined;
}

/** Some files spell a number as text. */
export function numbersOf(variable: Variable, name: string): readonly number[] {
  const value = variable.attributes.get(name)?.value ?? [];
  if (typeof value !== 'string') return value;
  return value.split(/[\s,]+/).flatMap((word) => (/\d|^nan/i.test(word) ? [Number.parseFloat(word)] : []));
}

/** `names` is nothing if the file cannot list its variables. */
export function unknownVariable(wanted: unknown, names: readonly string[] | undefined): Error {
  const known = names ? `Its variables are ${names.join(', ')}.` : 'Its store cannot list those that it has.';
  if (typeof wanted !== 'string')
    return new TypeError(`The name of a variable must be a string, got ${wanted}. ${known}`);
  return new RangeError(`The file has no variable "${wanted}". ${known}`);
}
