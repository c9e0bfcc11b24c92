// The entry `fast-interp/zarr`.

import { gridOfNames, readOpenOptions } from './cf/index.js';
import { resolvePath } from './cf/variable.js';
import { sourceOf } from './source.js';
import type { AnySource, OpenOptions, Source } from './types.js';
import { zarrVariables } from './zarr/variables.js';

export { join } from './join.js';
export type { LoadAtOptions, LoadOptions, NewAxis, OpenOptions, SampleOptions, Source, SourceAxis } from './types.js';

interface Store<Bytes> {
  get(key: `/${string}`): Bytes;
}

/** What is used of a `Group` or a `Location` of zarrita. */
export interface ZarrGroup {
  readonly path: `/${string}`;
  readonly store: Store<Uint8Array | undefined> | Store<Promise<Uint8Array | undefined>>;
  resolve(path: string): ZarrGroup;
}

async function importZarrita(): Promise<typeof import('zarrita')> {
  // zarrita is an ES module only, which require could not load.
  const zarr = await import('zarrita');
  if ('withConsolidatedMetadata' in zarr) return zarr;
  throw new Error('openZarr needs zarrita 0.7 or later, as earlier versions misread some arrays. Update zarrita.');
}

/**
 * Opens arrays on the same axes as the channels of one source.
 *
 * @param group A group of zarrita.
 * @param names The arrays' paths within the group.
 */
export function openZarr<D extends number = number>(
  group: ZarrGroup,
  names: readonly string[],
  options?: OpenOptions,
): Promise<Source<D, Float64Array>>;
/**
 * Opens one array of a Zarr group of version 2 or 3, by the CF conventions. It needs the package zarrita.
 *
 * @param group A group of zarrita.
 * @param name The array's path within the group.
 */
export function openZarr<D extends number = number>(
  group: ZarrGroup,
  name: string,
  options?: OpenOptions,
): Promise<Source<D>>;
export async function openZarr(group: ZarrGroup, names: unknown, options?: unknown): Promise<AnySource> {
  const { resolve, kind } = Object(group);
  if (typeof resolve !== 'function' || kind === 'array') {
    throw new TypeError("group must be a group of zarrita, as from await zarr.open(store, { kind: 'group' }).");
  }
  const indices = readOpenOptions(options);
  const path = resolvePath('', group.path);
  const [firstName] = [names].flat();
  const variables = await zarrVariables(await importZarrita(), group.store, resolvePath(path, String(firstName)));
  return sourceOf(await gridOfNames(variables, path, names, indices));
}
