// Stands between zarrita and a user's store, to tell a key that is absent from one that could not be had.
import { markAsUsers, messageOf } from '../grid/reads.js';
import { asPlainBytes, type Readable } from '../workarounds/zarrita-store.js';

type StoreKey = `/${string}`;

/** What is used of a store of zarrita. */
export interface ZarrStore {
  get(key: StoreKey, options?: object): unknown;
  getRange?(key: StoreKey, range: object, options?: object): unknown;
  readonly arrayExtensions?: unknown;
}

export const isForbidden = (error: unknown): boolean =>
  Object(error).status === 403 || /\b403\b/.test(messageOf(error));

/**
 * A server that hides which keys it has, as S3 may, answers 403 for one that is absent. So a 403 means "absent" if the
 * server gives it for a key that no store has, and still serves `knownKey`. Otherwise access has ended.
 */
export function withAbsentKeys(store: ZarrStore, knownKey: StoreKey): Readable {
  let hidesKeys = false;
  const meansAbsent = async (): Promise<boolean> => {
    hidesKeys ||= await (async () => store.get(`${knownKey}.absent`))().then(() => false, isForbidden);
    return hidesKeys && (await store.get(knownKey)) !== undefined;
  };
  const ask = async (request: () => unknown): Promise<Uint8Array | undefined> => {
    try {
      return asPlainBytes(await request());
    } catch (error) {
      if (isForbidden(error) && (await meansAbsent().catch(() => false))) return undefined;
      markAsUsers(error);
      throw error;
    }
  };
  const getRange: Readable['getRange'] = (key, range, options) => ask(() => store.getRange?.(key, range, options));
  return {
    get: (key, options) => ask(() => store.get(key, options)),
    ...(store.getRange && { getRange }),
    ...(store.arrayExtensions !== undefined && { arrayExtensions: store.arrayExtensions }),
  };
}
