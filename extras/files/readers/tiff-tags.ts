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

/** From version 3 on, geotiff loads a tag when it is asked for. Before, the tags were plain properties. */
export async function tagOf(image: GeoTIFFImage, name: string): Promise<unknown> {
  const directory = Object(image.getFileDirectory());
  if (typeof directory.hasTag !== 'function') return directory[name];
  return directory.hasTag(name) ? directory.loadValue(name) : undefined;
}

/** One number of a tag that has one for each tile, without loading the others. */
export async function entryOf(image: GeoTIFFImage, name: string, index: number): Promise<number> {
  const directory = Object(image.getFileDirectory());
  if (typeof directory.hasTag !== 'function') return Number(directory[name]?.[index]);
  return directory.hasTag(name) ? Number(await directory.loadValueIndexed(name, index)) : Number.NaN;
}

export async function numbersOfTag(image: GeoTIFFImage, name: string): Promise<number[]> {
  const value = await tagOf(image, name);
  return typeof value === 'number' ? [value] : Array.from(Object(value), Number);
}
