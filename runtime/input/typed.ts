// Typed arrays, from any realm.
import type { Samples } from '../types/generated.js';

export interface TypedArray extends ArrayLike<number | bigint>, ArrayBufferView {
  readonly [Symbol.toStringTag]: string;
  readonly BYTES_PER_ELEMENT: number;
  subarray(start: number, end: number): TypedArray;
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

export function isSingle(value: unknown): boolean {
  return typedKind(value) === 'Float32Array';
}

export function isSamples(value: unknown): value is Samples {
  const kind = typedKind(value);
  return kind === 'Float64Array' || kind === 'Float32Array';
}

/** A quick test for the commonest arrays. Those of another realm fail it. */
export function isPlainFloats(value: unknown, length: number): value is Samples {
  if (!ArrayBuffer.isView(value)) return false;
  return (value instanceof Float64Array || value instanceof Float32Array) && value.length === length;
}

/** The same for `out`. A canvas's array rounds and saturates by itself. */
export function isPlainOut(value: unknown, length: number): value is Samples {
  return isPlainFloats(value, length) || (value instanceof Uint8ClampedArray && value.length === length);
}

const isShared = ({ buffer }: ArrayBufferView): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** Two SharedArrayBuffer objects can stand for the same bytes, and nothing tells whether they do. */
export function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const endOf = (view: ArrayBufferView): number => view.byteOffset + view.byteLength;
  return a.byteOffset < endOf(b) && b.byteOffset < endOf(a) && (a.buffer === b.buffer || (isShared(a) && isShared(b)));
}
