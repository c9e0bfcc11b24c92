// What is used of geotiff: its public members, and the private ones that the workarounds reach.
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

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** Where geotiff gets a file's bytes. It calls that a source. */
export interface TiffBytes {
  fetch(ranges: readonly ByteRange[], signal?: AbortSignal): Promise<ArrayBuffer[]>;
  readonly fileSize?: number | null;
  /** Only in that of `fromFile`. It gives the file's descriptor. */
  readonly openRequest?: Promise<unknown>;
  /** Only in one that keeps blocks. */
  readonly blockCache?: unknown;
  /** Only in one that makes a request for each range. */
  readonly client?: unknown;
  readonly allowFullFile?: boolean;
}

/** What geotiff 3 knows of a long tag that it has left in the file. */
export interface DeferredTag {
  readonly arrayOffset: number;
  readonly itemSize: number;
  readonly length: number;
  readonly data: ArrayLike<number>;
  /** A bit for each entry of `data` that the user's own calls have loaded. */
  readonly maskBitmap: Uint8Array;
}

/** The tags of an image in geotiff 3, which loads each when it is asked for. */
export interface LoadingDirectory {
  getValue(tag: string): unknown;
  loadValue(tag: string): Promise<unknown>;
  loadValueIndexed(tag: string, index: number): Promise<number | undefined>;
  readonly deferredFields?: Map<number, unknown>;
  readonly deferredArrays?: Map<number, DeferredTag>;
}

/** Before version 3, the tags are plain properties. */
export type PlainDirectory = Readonly<Record<string, unknown>>;

/** It undoes the predictor after this. */
export interface Decoder {
  decodeBlock(bytes: ArrayBuffer): ArrayBuffer | Promise<ArrayBuffer>;
}

export interface DecodedTile {
  readonly x: number;
  readonly y: number;
  readonly sample: number;
  readonly data: ArrayBuffer;
}

export interface PrivateImage extends GeoTIFFImage {
  getFileDirectory(): LoadingDirectory | PlainDirectory;
  readonly littleEndian: boolean;
  readonly isTiled: boolean;
  readonly source: TiffBytes;
  /** The cache of decoded tiles, if it is on. */
  readonly tiles: unknown[] | null;
  getTileOrStrip(x: number, y: number, sample: number, decoder: Decoder, signal?: AbortSignal): Promise<DecodedTile>;
}

export interface PrivateFile extends GeoTIFFFile {
  readonly source?: TiffBytes;
  readonly littleEndian: boolean;
  readonly bigTiff: boolean;
  readonly firstIFDOffset: number;
  readonly cache: boolean;
}

export const loadsTags = (directory: LoadingDirectory | PlainDirectory): directory is LoadingDirectory =>
  typeof directory.loadValue === 'function';

/** It refuses a release of geotiff that lacks the private members, as its faults could not be corrected. */
export function privateImage(image: GeoTIFFImage): PrivateImage {
  const { littleEndian, source, getTileOrStrip }: Partial<PrivateImage> = image as PrivateImage;
  const hasMembers = littleEndian !== undefined && source?.fetch !== undefined && getTileOrStrip !== undefined;
  if (hasMembers) return image as PrivateImage;
  throw new TypeError('This release of geotiff is not known to be read rightly. Use geotiff 2 or 3.');
}
