// The files of a Zarr store's metadata.
import { failedRead } from '../grid/reads.js';

export type ZarrVersion = 2 | 3;

/** The file of an array that says how its values are stored. */
export const METADATA_FILES = { 2: '.zarray', 3: 'zarr.json' } as const;

export type JsonObject = Readonly<Record<string, unknown>>;

/** A file of metadata. */
export interface JsonFile {
  readonly text: string;
  readonly json: JsonObject;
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
