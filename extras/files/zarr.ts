// The entry `fast-interp/zarr`.
import { gridOf } from './cf/index.js';
import { unknownVariable } from './cf/variable.js';
import { findZarr, listZarr } from './readers/zarrita.js';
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
  // zarrita is an ES module only, which require could not load.
  const zarr = await import('zarrita');
  const variable = typeof name === 'string' ? await findZarr(zarr, group, name) : undefined;
  if (!variable) throw unknownVariable(name, await listZarr(zarr, group));
  return sourceOf(await gridOf(variable));
}
