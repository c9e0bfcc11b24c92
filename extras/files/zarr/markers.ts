// Which stored numbers mark holes in a Zarr array. That depends on the program that wrote it.
import type { JsonFile, JsonObject, ZarrVersion } from './json.js';

/** In version 3, xarray writes a float's `_FillValue` as the bytes of a little-endian double, in base 64. */
export function readFillAttribute(text: string): number {
  if (!/^[\w+/]{11}=$/.test(text)) return Number(text);
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Float64Array(bytes.buffer)[0];
}

/** No other writer breaks its lines and yet puts no space after a colon. */
const GDAL_LAYOUT = /^\{\r?\n +"zarr_format":3/;

/** A store that was consolidated or copied may have lost that layout. These attributes then still show its writer. */
const GDAL_ATTRIBUTES = ['_CRS', 'COLOR_INTERPRETATION', 'AREA_OR_POINT'];

/** GDAL states its no-data value only as the fill value. To xarray that is just what unwritten chunks hold. */
function isByGdal({ text, json }: JsonFile, attributes: JsonObject): boolean {
  if (GDAL_LAYOUT.test(text)) return true;
  // Python's zarr always writes this key. It keeps GDAL's attributes in an array whose fill value is its own default.
  if ('storage_transformers' in json) return '_CRS' in attributes && json.fill_value !== 0;
  return GDAL_ATTRIBUTES.some((name) => name in attributes);
}

function fillMarksHoles(version: ZarrVersion, file: JsonFile, attributes: JsonObject): boolean {
  if (version === 3) return isByGdal(file, attributes);
  // In version 2, xarray keeps `_FillValue` as the fill value. Elsewhere 0 is only Zarr's default.
  return file.json.fill_value !== 0 || '_ARRAY_DIMENSIONS' in attributes;
}

/** `fill` is the array's fill value. */
export function markersOf(version: ZarrVersion, file: JsonFile, fill: unknown, attributes: JsonObject): unknown[] {
  const { _FillValue } = attributes;
  const stated = typeof _FillValue === 'string' ? readFillAttribute(_FillValue) : (_FillValue ?? []);
  return [stated, fillMarksHoles(version, file, attributes) ? [fill] : []].flat();
}
