// Lists the arrays of a Zarr store. Only a Map and a store with consolidated metadata can tell them.

import { groupOf } from '../cf/variable.js';
import type { Readable } from '../workarounds/zarrita-store.js';
import type { ZarrVersion } from './json.js';
import type { ZarrStore } from './store.js';

export interface Listing {
  readonly paths: readonly string[];
  /** Gives the metadata of those arrays without a request. */
  readonly store: Readable;
}

function arraysOfMap(map: Map<unknown, unknown>): string[] {
  const keys = [...map.keys()].map(String).filter((key) => /\/(\.zarray|zarr\.json)$/.test(key));
  const isGroup = (path: string): boolean => keys.some((key) => groupOf(groupOf(key)) === path && key !== '/zarr.json');
  return keys.map(groupOf).filter((path) => path !== '' && !isGroup(path));
}

/** `store` reads from the user's store, `given`. It rejects if that cannot list its arrays. */
export async function listArrays(
  zarr: typeof import('zarrita'),
  given: ZarrStore,
  store: Readable,
  version: ZarrVersion,
): Promise<Listing> {
  if (given instanceof Map) return { paths: arraysOfMap(given), store };
  const consolidated = await zarr.withConsolidatedMetadata({ get: store.get }, { format: `v${version}` });
  return {
    paths: consolidated.contents().flatMap(({ path, kind }) => (kind === 'array' ? [path] : [])),
    store: { ...store, get: async (key, options) => consolidated.get(key, options) },
  };
}
