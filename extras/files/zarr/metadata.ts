// Reads the metadata of a Zarr array as xarray means it, and spells it so that zarrita can open the array.
import type { Attribute } from '../cf/variable.js';
import { type Codec, type CodedArray, codecsOfList } from '../workarounds/zarrita-codecs.js';
import type { JsonFile, JsonObject, ZarrVersion } from './json.js';
import { markersOf, readFillAttribute } from './markers.js';

/** What a datetime64 counts. */
export interface DateUnit {
  /** numpy's code, such as 'ns' or 'M'. */
  readonly code: string;
  readonly multiple: number;
}

export interface ArrayMetadata {
  readonly shape: readonly number[];
  readonly dimensionNames: readonly (string | undefined)[];
  /** As a variable has it, or 'bool' or 'float16'. */
  readonly type: string;
  readonly dateUnit: DateUnit | undefined;
  readonly attributes: Map<string, Attribute>;
  readonly shownAttributes: JsonObject;
  readonly isBigEndian: boolean;
  readonly coded: CodedArray;
  /** In version 3, the shape of a chunk or of a shard. */
  readonly storedShape: readonly number[];
  /** How its chunks are stored, if not in the ordinary way. */
  readonly otherStorage: string | undefined;
  /** What zarrita is given in place of the array's file. */
  readonly forZarrita: JsonObject;
}

const KINDS: Readonly<Record<string, string>> = { i: 'int', u: 'uint', f: 'float' };

/** numpy's strings for types, such as '<f4' and '<M8[ns]'. */
function readTypeString(dtype: string): Pick<ArrayMetadata, 'type' | 'dateUnit'> {
  const [, kind = '', size, multiple, code] = /^[<>|](\w)(\d*)(?:\[(\d*)(\w+)\])?$/.exec(dtype) ?? [];
  const dateUnit = kind === 'M' && code ? { code, multiple: Number(multiple || 1) } : undefined;
  if (kind === 'M' || kind === 'm') return { type: 'int64', dateUnit };
  if (kind in KINDS) return { type: `${KINDS[kind]}${8 * Number(size)}`, dateUnit };
  return { type: kind === 'b' ? 'bool' : /^[SUO]$/.test(kind) ? 'text' : dtype, dateUnit };
}

function readType(given: unknown): Pick<ArrayMetadata, 'type' | 'dateUnit'> {
  const { name = given, configuration } = Object(given);
  if (typeof name !== 'string') return { type: 'of a structure', dateUnit: undefined };
  if (/^[<>|]/.test(name)) return readTypeString(name);
  if (/^numpy\.(datetime|timedelta)64$/.test(name)) {
    const { unit, scale_factor = 1 } = Object(configuration);
    return { type: 'int64', dateUnit: name.includes('date') ? { code: unit, multiple: scale_factor } : undefined };
  }
  return { type: /string|utf|bytes/.test(name) ? 'text' : name, dateUnit: undefined };
}

/** numpy's "not a time". */
const NOT_A_TIME = -(2 ** 63);

/** Version 3 may spell a float as its bits in hexadecimal. */
function readFillValue(given: unknown, type: string): unknown {
  if (given === 'NaT') return NOT_A_TIME;
  if (typeof given !== 'string' || !given.startsWith('0x')) return given;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setBigUint64(0, BigInt(given));
  if (type === 'float16') return Object(bits).getFloat16?.(6) ?? Number.NaN;
  return type === 'float64' ? bits.getFloat64(0) : bits.getFloat32(4);
}

/** JSON has one type of number, but its text may still show a point. */
function typeOfNumbers(name: string, numbers: readonly number[], text: string): Attribute['type'] {
  const spelling = /^\s*:\s*(\[[^\]]*|[^,}]*)/.exec(text.split(JSON.stringify(name))[1] ?? '')?.[1] ?? '';
  return numbers.every(Number.isInteger) && !/[.e]/i.test(spelling) ? 'unknown' : 'float';
}

const NOT_FINITE = /^(NaN|-?Infinity)$/;

function readAttributes(given: JsonObject, text: string): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const [name, value] of Object.entries(given)) {
    const entries = [value].flat().map((entry) => (NOT_FINITE.test(`${entry}`) ? Number(entry) : entry));
    const numbers = entries.filter((entry) => typeof entry === 'number');
    if (numbers.length > 0) attributes.set(name, { value: numbers, type: typeOfNumbers(name, numbers, text) });
    else if (typeof value === 'string') attributes.set(name, { value, type: 'text' });
  }
  return attributes;
}

/** Without the names of the dimensions, which are those of the axes. */
function showJson({ _ARRAY_DIMENSIONS, ...attributes }: JsonObject): JsonObject {
  const revive = (name: string, value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    if (name === '_FillValue') return readFillAttribute(value);
    return NOT_FINITE.test(value) ? Number(value) : value;
  };
  return JSON.parse(JSON.stringify(attributes), revive);
}

function codecsOf(version: ZarrVersion, { codecs, filters, compressor }: JsonObject): Codec[] {
  if (version === 3) return codecsOfList(codecs);
  const steps = [filters ?? [], compressor ?? []].flat() as JsonObject[];
  return steps.map(({ id, ...configuration }) => ({ name: `numcodecs.${id}`, configuration }));
}

/** What zarrita would overlook, apart from codecs. */
function findOtherStorage({ chunk_grid, storage_transformers }: JsonObject): string | undefined {
  const [transformer] = codecsOfList(storage_transformers);
  if (transformer) return `the storage transformer ${transformer.name}`;
  const [grid] = codecsOfList(chunk_grid);
  return grid && grid.name !== 'regular' ? `a ${grid.name} grid of chunks` : undefined;
}

/** zarrita knows no dates, and has names of its own for texts of a fixed length. */
function typeForZarrita(version: ZarrVersion, { dtype, data_type }: JsonObject, type: string): JsonObject {
  if (version === 2) return { dtype: `${dtype}`.replace(/[Mm]8.*/, 'i8') };
  if (type !== 'text') return { data_type: type };
  const [{ name, configuration }] = codecsOfList(data_type);
  const bytes = Number(configuration.length_bytes);
  if (name === 'fixed_length_utf32') return { data_type: `v2:U${bytes / 4}` };
  return { data_type: name === 'null_terminated_bytes' ? `v2:S${bytes}` : name };
}

/** `ofAttributes` is the file that has the attributes, if there is one. In version 3 that is the array's own. */
export function readMetadata(version: ZarrVersion, file: JsonFile, ofAttributes?: JsonFile): ArrayMetadata {
  const { json } = file;
  const given: JsonObject = Object(version === 2 ? ofAttributes?.json : json.attributes);
  const { type, dateUnit } = readType(version === 2 ? json.dtype : json.data_type);
  const fill = readFillValue(json.fill_value, type);
  const markers = dateUnit ? NOT_A_TIME : markersOf(version, file, fill, given);
  const shape: number[] = Array.from(Object(json.shape));
  const names = Object(json.dimension_names ?? given._ARRAY_DIMENSIONS);
  const [grid] = codecsOfList(json.chunk_grid);
  // zarrita cannot fill 64-bit integers with null.
  const spelledFill = typeof fill === 'number' && !Number.isFinite(fill) ? `${fill}` : (fill ?? 0);
  return {
    shape,
    dimensionNames: shape.map((_, axis) => (typeof names[axis] === 'string' ? names[axis] : undefined)),
    type,
    dateUnit,
    attributes: readAttributes({ ...given, _FillValue: markers }, ofAttributes?.text ?? ''),
    shownAttributes: showJson(given),
    isBigEndian: `${json.dtype}`.startsWith('>') || JSON.stringify(json.codecs ?? []).includes('"big"'),
    coded: { type: version === 2 ? `${json.dtype}` : type, fill, codecs: codecsOf(version, json) },
    storedShape: (grid?.configuration.chunk_shape ?? []) as number[],
    otherStorage: findOtherStorage(json),
    forZarrita: { ...json, ...typeForZarrita(version, json, type), fill_value: spelledFill },
  };
}
