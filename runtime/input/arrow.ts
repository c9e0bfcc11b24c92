// Reads Apache Arrow's vectors, by their type. Their own `get` and `toArray` give raw words for several types.
import type { ArrowVector } from '../types/public.js';
import { isNotATime, Time } from './times.js';
import { isList, type List, markStoredKind, type StoredKind } from './typed.js';

/** The numbers that Arrow's format gives its types. */
const TYPE = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  list: 12,
  union: 14,
  fixedSizeList: 16,
  duration: 18,
  largeList: 21,
} as const;

const LITTLE_ENDIAN = true;

/** By Arrow's `precision`. */
const FLOAT_KINDS: readonly StoredKind[] = ['Float16Array', 'Float32Array', 'Float64Array'];

/** By Arrow's `unit`: seconds, milliseconds, microseconds and nanoseconds. */
const NANOSECONDS_PER_UNIT = [1e9, 1e6, 1e3, 1];

interface DataType {
  readonly typeId: number;
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly bitWidth?: number;
  readonly listSize?: number;
  readonly dictionary: DataType;
  readonly children: readonly { readonly type: DataType }[];
}

/** One of the parts that a vector is stored in. */
interface VectorPart {
  readonly length: number;
  readonly values: ArrayBufferView & ArrayLike<number | bigint>;
  readonly dictionary: Vector;
  getValid(index: number): boolean;
}

interface Vector extends ArrowVector {
  readonly type?: DataType;
  readonly data: readonly VectorPart[];
  toArray(): List;
}

export function isVector(given: unknown): given is Vector {
  if (typeof given !== 'object' || given === null || !('nullCount' in given)) return false;
  return typeof given.nullCount === 'number' && 'get' in given && typeof given.get === 'function';
}

function elementsOf(vector: Vector): unknown[] {
  return Array.from({ length: vector.length }, (_, index) => vector.get(index));
}

/** Has `readerOf` read each batch's valid elements. The others are null. */
function readParts({ data }: Vector, readerOf: (part: VectorPart) => (index: number) => unknown): unknown[] {
  return data.flatMap((part) => {
    const read = readerOf(part);
    return Array.from({ length: part.length }, (_, index) => (part.getValid(index) ? read(index) : null));
  });
}

/** Reads elements that are stored as little-endian signed integers of this many bits. */
function readIntegers(vector: Vector, bits: number, convert: (integer: bigint) => unknown): unknown[] {
  return readParts(vector, ({ values }) => {
    const bytes = new DataView(values.buffer, values.byteOffset, values.byteLength);
    return (index) => {
      let integer = 0n;
      for (let bit = 0; bit < bits; bit += 32) {
        integer |= BigInt(bytes.getUint32((index * bits + bit) / 8, LITTLE_ENDIAN)) << BigInt(bit);
      }
      return convert(BigInt.asIntN(bits, integer));
    };
  });
}

function toTime(count: bigint, unit: number): Time | null {
  if (isNotATime(count)) return null;
  const nanoseconds = count * BigInt(NANOSECONDS_PER_UNIT[unit]);
  const milliseconds = Number(nanoseconds / 1_000_000n);
  const isFine = NANOSECONDS_PER_UNIT[unit] < 1e6;
  return new Time(milliseconds, isFine ? Number(nanoseconds % 1_000_000n) : undefined);
}

function storedKindOf(type: DataType): StoredKind {
  if (type.typeId === TYPE.dictionary) return storedKindOf(type.dictionary);
  if (type.typeId === TYPE.float) return FLOAT_KINDS[type.precision];
  return type.children?.length > 0 ? storedKindOf(type.children[0].type) : 'exact';
}

/** A row of the same shape, in which everything is missing. */
function blankLike(row: unknown, kind: StoredKind): unknown {
  if (!isList(row)) return null;
  const blanks = Array.from(row, (element) => blankLike(element, kind));
  return markStoredKind(blanks, kind);
}

function readRows(name: string, vector: Vector, type: DataType, rowLength: number): unknown[] {
  const rows = elementsOf(vector).map((row) => (isVector(row) ? readVector(name, row) : null));
  const model = rows.find((row) => row !== null) ?? Array(type.listSize ?? rowLength).fill(null);
  const blank = blankLike(model, storedKindOf(type));
  return rows.map((row) => row ?? blank);
}

function readDictionary(name: string, vector: Vector): unknown[] {
  const entriesOf = new Map<Vector, List>();
  return readParts(vector, ({ dictionary, values }) => {
    const entries = entriesOf.get(dictionary) ?? readVector(name, dictionary);
    entriesOf.set(dictionary, entries);
    return (index) => entries[Number(values[index])];
  });
}

function holdsPlainNumbers({ typeId, children }: DataType): boolean {
  if (typeId === TYPE.union) return children.every((child) => holdsPlainNumbers(child.type));
  return [TYPE.null, TYPE.int, TYPE.float, TYPE.time, TYPE.duration].some((plain) => plain === typeId);
}

function readElements(name: string, vector: Vector, type: DataType, rowLength: number): unknown[] {
  if (holdsPlainNumbers(type)) return elementsOf(vector);
  switch (type.typeId) {
    case TYPE.decimal:
      // Parsing rounds once, where dividing by a power of ten would round twice.
      return readIntegers(vector, type.bitWidth ?? 128, (digits) => Number(`${digits}e${-type.scale}`));
    case TYPE.date:
      return elementsOf(vector).map((date) => (date === null ? null : new Time(Number(date))));
    case TYPE.timestamp:
      return readIntegers(vector, 64, (count) => toTime(count, type.unit));
    case TYPE.dictionary:
      return readDictionary(name, vector);
    case TYPE.list:
    case TYPE.largeList:
    case TYPE.fixedSizeList:
      return readRows(name, vector, type, rowLength);
    default:
      throw new TypeError(`${name} must hold numbers or times, got an Arrow vector of the type ${type}.`);
  }
}

/** The vector as a typed array or an array. `rowLength` is the length of a null row where nothing else shows it. */
export function readVector(name: string, vector: Vector, rowLength = 1): List {
  const { type } = vector;
  if (!type) return elementsOf(vector).map((element) => (isVector(element) ? readVector(name, element) : element));
  const kind = storedKindOf(type);
  if (type.typeId === TYPE.float && kind !== 'Float16Array' && vector.nullCount === 0) return vector.toArray();
  return markStoredKind(readElements(name, vector, type, rowLength), kind);
}
