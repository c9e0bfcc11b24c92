// The entry `fast-interp/zarr`.
import { gridOf } from './cf/index.js';
import { resolvePath, variableNamed } from './cf/variable.js';
import { zarrVariables } from './readers/zarrita.js';
import { sourceOf } from './source.js';
import type { Source } from './types.js';

export type { LoadOptions, SampleOptions, Source, SourceAxis } from './types.js';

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
 * Opens one array of a Zarr group of version 2 or 3, by the CF conventions. It needs the package zarrita.
 *
 * @param group A group of zarrita.
 * @param name The array's path within the group.
 */
export async function openZarr<D extends number = number>(group: ZarrGroup, name: string): Promise<Source<D>> {
  const { resolve, kind } = Object(group);
  if (typeof resolve !== 'function' || kind === 'array') {
    throw new TypeError("group must be a group of zarrita, as from await zarr.open(store, { kind: 'group' }).");
  }
  const path = resolvePath('', group.path);
  const variables = await zarrVariables(await importZarrita(), group.store, resolvePath(path, String(name)));
  return sourceOf(await gridOf(variables, await variableNamed(variables, path, name)));
}
