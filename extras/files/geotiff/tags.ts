// The part of geotiff's interface that is used, and its tags.
import type { NumberArray } from '../file-grid.js';

interface ReadOptions {
  window: [left: number, top: number, right: number, bottom: number];
  interleave: true;
  signal?: AbortSignal;
}

/** What is used of a `GeoTIFFImage` of geotiff. */
export interface GeoTIFFImage {
  getFileDirectory(): unknown;
  getGeoKeys(): Readonly<Record<string, unknown>> | null;
  getGDALMetadata(sample: number): unknown;
  getWidth(): number;
  getHeight(): number;
  getTileWidth(): number;
  getTileHeight(): number;
  getSamplesPerPixel(): number;
  getArrayForSample(sample: number, length: number): NumberArray | Uint8ClampedArray;
  readRasters(options: ReadOptions): Promise<unknown>;
  readRGB(options: ReadOptions): Promise<unknown>;
}

/** What is used of a `GeoTIFF` of geotiff, which is a whole file. */
export interface GeoTIFFFile {
  getImage(index: number): Promise<GeoTIFFImage>;
}

/** From version 3 on, geotiff loads a tag when it is asked for. Before, the tags were plain properties. */
export async function tagOf(image: GeoTIFFImage, name: string): Promise<unknown> {
  const directory = Object(image.getFileDirectory());
  if (typeof directory.loadValue !== 'function') return directory[name];
  const loaders: [number, unknown][] = [...(directory.deferredFields ?? [])];
  // `hasTag` would say no while the tag is being loaded.
  const loading = directory.loadValue(name);
  const taken = loaders.filter(([tag]) => !directory.deferredFields.has(tag));
  try {
    return await loading;
  } catch (error) {
    // geotiff forgets a tag that it has failed to fetch, and would call it absent from then on.
    for (const [tag, loader] of taken) directory.deferredFields.set(tag, loader);
    throw error;
  }
}

export async function numbersOfTag(image: GeoTIFFImage, name: string): Promise<number[]> {
  const value = await tagOf(image, name);
  return typeof value === 'number' ? [value] : Array.from(Object(value), Number);
}

/** Nothing if the image lacks the tag. */
export async function numberOfTag(image: GeoTIFFImage, name: string): Promise<number | undefined> {
  return (await numbersOfTag(image, name))[0];
}

/** The values of the tag ExtraSamples that mean alpha, whether the colours have been multiplied by it or not. */
const ALPHA = [1, 2];

/** Whether the last band is alpha. */
export async function hasAlphaBand(image: GeoTIFFImage): Promise<boolean> {
  const extraSamples = await numbersOfTag(image, 'ExtraSamples');
  return image.getSamplesPerPixel() > 1 && ALPHA.includes(extraSamples[extraSamples.length - 1]);
}
