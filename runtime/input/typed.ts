// Typed arrays, from any realm.
import type { Floats, Values, ValueType } from '../types/generated.js';

export interface TypedArray<Element = number | bigint> extends ArrayLike<Element>, ArrayBufferView {
  readonly [Symbol.toStringTag]: string;
  readonly BYTES_PER_ELEMENT: number;
  subarray(start: number, end: number): TypedArray<Element>;
}

export type List = TypedArray | readonly unknown[];

/** The name of a typed array's type, such as 'Float32Array'. */
export function typedKind(value: unknown): string | undefined {
  const kind = ArrayBuffer.isView(value) ? (value as TypedArray)[Symbol.toStringTag] : undefined;
  return kind === 'DataView' ? undefined : kind;
}

export function isTyped(value: unknown): value is TypedArray {
  return typedKind(value) !== undefined;
}

/** The same for a Float16Array's ponyfill too, which can be indexed but is no view of a buffer. */
export function kindOf(value: unknown): string | undefined {
  const tag = (value as TypedArray | undefined)?.[Symbol.toStringTag];
  return tag === 'Float16Array' ? tag : typedKind(value);
}

/** The type that numbers were stored in. Integers and decimals are 'exact'. */
export type StoredKind = 'exact' | 'Float16Array' | 'Float32Array' | 'Float64Array';

const storedKinds = new WeakMap<readonly unknown[], StoredKind>();

/** Records what a plain array's elements were read from. */
export function markStoredKind(list: unknown[], kind: StoredKind): unknown[] {
  storedKinds.set(list, kind);
  return list;
}

/** A plain array counts as one of doubles, unless it has been marked. */
export function storedKind(list: List): StoredKind {
  if (Array.isArray(list)) return storedKinds.get(list) ?? 'Float64Array';
  const kind = kindOf(list);
  return kind === 'Float16Array' || kind === 'Float32Array' || kind === 'Float64Array' ? kind : 'exact';
}

export function isList(value: unknown): value is List {
  return Array.isArray(value) || (typeof value === 'object' && kindOf(value) !== undefined);
}

interface ValuesConstructor {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

export const VALUE_ARRAYS: Readonly<Record<ValueType, ValuesConstructor>> = {
  f64: Float64Array,
  f32: Float32Array,
  i16: Int16Array,
  u16: Uint16Array,
  u8: Uint8Array,
};

const VALUE_TYPES = {
  Float64Array: 'f64',
  Float32Array: 'f32',
  Int16Array: 'i16',
  Uint16Array: 'u16',
  Uint8Array: 'u8',
} as const;

export function valueTypeOf(values: Values): ValueType {
  return VALUE_TYPES[values[Symbol.toStringTag]];
}

/** A typed array whose elements are numbers, and not bigints. */
export function isNumberArray(value: unknown): value is TypedArray<number> {
  return typedKind(value)?.startsWith('Big') === false;
}

/** A quick test for the commonest arrays. Those of another realm fail it. */
export function isPlainFloats(value: unknown, length: number): value is Floats {
  if (!ArrayBuffer.isView(value)) return false;
  return (value instanceof Float64Array || value instanceof Float32Array) && value.length === length;
}

/** The same for `out`. A canvas's array rounds and saturates by itself. */
export function isPlainOut(value: unknown, length: number): value is Floats | Uint8ClampedArray {
  return isPlainFloats(value, length) || (value instanceof Uint8ClampedArray && value.length === length);
}

const isShared = ({ buffer }: ArrayBufferView): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** Two SharedArrayBuffer objects can stand for the same bytes, and nothing tells whether they do. */
export function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const endOf = (view: ArrayBufferView): number => view.byteOffset + view.byteLength;
  return a.byteOffset < endOf(b) && b.byteOffset < endOf(a) && (a.buffer === b.buffer || (isShared(a) && isShared(b)));
}
