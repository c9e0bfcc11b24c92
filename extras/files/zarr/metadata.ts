// Reads the metadata of a Zarr array as xarray means it, and spells it so that zarrita can open the array.
import type { Attribute } from '../cf/variable.js';
import { failedRead } from '../grid/reads.js';

export type ZarrVersion = 2 | 3;

/** The file of an array that says how its values are stored. */
export const METADATA_FILES = { 2: '.zarray', 3: 'zarr.json' } as const;

type JsonObject = Readonly<Record<string, unknown>>;

/** A file of metadata. */
export interface JsonFile {
  readonly text: string;
  readonly json: JsonObject;
}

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
  /** Why zarrita would misread the array. */
  readonly unreadable: string | undefined;
  /** What zarrita is given in place of the array's file. */
  readonly forZarrita: JsonObject;
}

/** Python writes NaN and Infinity as bare words, which JSON does not allow. */
const STRING_OR_BARE_WORD = /"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g;

export function parseJson(key: string, bytes: Uint8Array): JsonFile {
  const text = new TextDecoder().decode(bytes);
  try {
    const quoted = text.replace(STRING_OR_BARE_WORD, (token) => (token.startsWith('"') ? token : `"${token}"`));
    return { text, json: Object(JSON.parse(quoted)) };
  } catch (cause) {
    throw failedRead(key, cause);
  }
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

/** In version 3, xarray writes a float's `_FillValue` as the bytes of a little-endian double, in base 64. */
function readFillAttribute(text: string): number {
  if (!/^[\w+/]{11}=$/.test(text)) return Number(text);
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Float64Array(bytes.buffer)[0];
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

/** In version 2, xarray keeps `_FillValue` as the array's own fill value. Elsewhere 0 is only Zarr's default. */
function markerOf(version: ZarrVersion, fill: unknown, attributes: JsonObject): unknown {
  const { _FillValue } = attributes;
  if (_FillValue !== undefined && _FillValue !== null) {
    return typeof _FillValue === 'string' ? readFillAttribute(_FillValue) : _FillValue;
  }
  const isMarker = version === 2 && typeof fill !== 'boolean' && (fill !== 0 || '_ARRAY_DIMENSIONS' in attributes);
  return isMarker ? fill : undefined;
}

/** zarrita takes a filter to work on the array's own type, whatever the filter says. */
function findUnreadable({ filters, codecs }: JsonObject, type: string): string | undefined {
  const size = type === 'bool' ? 1 : Number(/\d+$/.exec(type)) / 8;
  const steps = [filters ?? codecs ?? []].flat().map(Object);
  for (const { id, name = id, configuration, ...inVersion2 } of steps) {
    const { elementsize = size, dtype, astype } = { ...inVersion2, ...configuration };
    if (/shuffle$/.test(name) && elementsize !== size) return `a shuffle filter for elements of ${elementsize} bytes`;
    if (/delta$/.test(name) && astype && astype !== dtype) return `a delta filter that stores ${dtype} as ${astype}`;
  }
  return undefined;
}

/** `ofAttributes` is the file that has the attributes, if there is one. In version 3 that is the array's own. */
export function readMetadata(version: ZarrVersion, { json }: JsonFile, ofAttributes?: JsonFile): ArrayMetadata {
  const given: JsonObject = Object(version === 2 ? ofAttributes?.json : json.attributes);
  const { type, dateUnit } = readType(version === 2 ? json.dtype : json.data_type);
  const fill = readFillValue(json.fill_value, type);
  const marker = dateUnit ? NOT_A_TIME : markerOf(version, fill, given);
  const shape: number[] = Array.from(Object(json.shape));
  const names = Object(json.dimension_names ?? given._ARRAY_DIMENSIONS);
  // zarrita knows no dates, and cannot fill 64-bit integers with null.
  const spelledType = version === 2 ? { dtype: `${json.dtype}`.replace(/[Mm]8.*/, 'i8') } : { data_type: type };
  const spelledFill = typeof fill === 'number' && !Number.isFinite(fill) ? `${fill}` : (fill ?? 0);
  return {
    shape,
    dimensionNames: shape.map((_, axis) => (typeof names[axis] === 'string' ? names[axis] : undefined)),
    type,
    dateUnit,
    attributes: readAttributes({ ...given, _FillValue: marker }, ofAttributes?.text ?? ''),
    shownAttributes: showJson(given),
    isBigEndian: `${json.dtype}`.startsWith('>') || JSON.stringify(json.codecs ?? []).includes('"big"'),
    unreadable: findUnreadable(json, type),
    forZarrita: { ...json, ...spelledType, fill_value: spelledFill },
  };
}
