// Reads the tags and keys of an image in the same way from every release of geotiff.
import type { Attributes } from '../file-grid.js';
import { type GeoTIFFImage, loadsTags, privateImage } from './geotiff-types.js';

/** geotiff 3 calls a tag absent while it is being loaded, and for good once its request has failed. */
export async function tagOf(image: GeoTIFFImage, name: string): Promise<unknown> {
  const directory = privateImage(image).getFileDirectory();
  if (!loadsTags(directory)) return directory[name];
  const { deferredFields = new Map<number, unknown>() } = directory;
  const loaders = [...deferredFields];
  const loading = directory.loadValue(name);
  const taken = loaders.filter(([tag]) => !deferredFields.has(tag));
  try {
    return await loading;
  } catch (error) {
    for (const [tag, loader] of taken) deferredFields.set(tag, loader);
    throw error;
  }
}

export async function numbersOfTag(image: GeoTIFFImage, name: string): Promise<number[]> {
  const value = (await tagOf(image, name)) ?? [];
  return typeof value === 'number' ? [value] : Array.from(value as ArrayLike<unknown>, Number);
}

/** Nothing if the image lacks the tag. */
export async function numberOfTag(image: GeoTIFFImage, name: string): Promise<number | undefined> {
  return (await numbersOfTag(image, name))[0];
}

/** geotiff throws for a key whose value is missing, which need not keep anyone from the pixels. */
export function keysOf(image: GeoTIFFImage): Attributes {
  const asPlain = (key: unknown): unknown => (ArrayBuffer.isView(key) ? Array.from(key as Float64Array) : key);
  try {
    return Object.fromEntries(Object.entries(image.getGeoKeys() ?? {}).map(([name, key]) => [name, asPlain(key)]));
  } catch {
    return {};
  }
}
