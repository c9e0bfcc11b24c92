// The public types of the three entries for files.

import type { ArrayData, Coordinate, InterpnOptions, Interpolator } from '../../runtime/index.js';

/** One axis of a file's grid. */
export interface SourceAxis {
  readonly name: string;
  /** As the file gives them. A time axis that takes Dates has 'milliseconds since 1970-01-01'. */
  readonly units: string | undefined;
  /** One for each node, as the file orders them. */
  readonly coordinates: Float64Array | Float32Array;
  /** On a time axis, the coordinate of a date in its own calendar, such as '2095-02-30 12:00' in 360_day. */
  numberOf(date: string): number;
}

/** The options of every `open`. */
export interface OpenOptions {
  /** Counts every axis from 0, or just the named ones, whatever the file says of where their nodes are. */
  readonly indices?: boolean | readonly string[] | undefined;
}

/** The axis that `join` adds. */
export interface NewAxis {
  readonly name: string;
  /** A number or a Date for each source. */
  readonly coordinates: ArrayData;
}

/** The options of `interpn`, except those that only the file can answer. What is given here overrides the file. */
export interface SourceOptions extends Omit<InterpnOptions, 'channels' | 'planar'> {
  /** Rejects the call with its reason when it aborts. */
  readonly signal?: AbortSignal | undefined;
  /** Reads the coarsest overview whose pixels are no wider than this, in the file's units. */
  readonly spacing?: number | undefined;
}

export interface LoadOptions extends SourceOptions {
  /** By the name of an axis: the two limits between which results are wanted, or a single coordinate. */
  readonly within?: Readonly<Record<string, Coordinate | readonly Coordinate[] | undefined>> | undefined;
}

export interface LoadAtOptions extends LoadOptions {
  /** By the name of an axis: the one coordinate at which it is interpolated. The interpolator has only the others. */
  readonly at: Readonly<Record<string, Coordinate | undefined>> | undefined;
}

export interface SampleOptions extends SourceOptions {
  /** The most bytes of the file's chunks that are held at a time. The default is 256 MB. */
  readonly cacheBytes?: number | undefined;
  /** Hears how many points are done, at most about a hundred times and last with all of them. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** A grid in a file, of which nothing but the axes has been read. It has D axes, and a point gives a `Value`. */
export interface Source<D extends number = number, Value extends number | Float64Array = number> {
  readonly axes: readonly SourceAxis[];
  /** Those of the values. Nothing if the file gives none, or the channels differ in them. */
  readonly units: string | undefined;
  /** The variable's attributes, or a GeoTIFF's metadata and keys. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The coordinate system as the file states it: 'EPSG:32633', WKT or PROJ text. Nothing if it states none of those. */
  readonly crs: string | undefined;
  /** Gives the interpolator of the axes that `at` leaves. Their number can be named as the type argument. */
  load<Left extends number = number>(options: LoadAtOptions): Promise<Interpolator<Left, Value>>;
  // Both forms have the same type parameter, as TypeScript could otherwise give no type to a wrapper's `options`.
  /** Reads the grid, or the part that `within` names, and gives its interpolator. */
  load<_Left extends number = number>(options?: LoadOptions): Promise<Interpolator<D, Value>>;
  /**
   * The values at some points, for which only the chunks around them are read. `points` has an array for each axis,
   * or a coordinate that stands for every point. The channels of a result are interleaved.
   */
  sample(points: readonly (Coordinate | ArrayData)[], options?: SampleOptions): Promise<Float64Array>;
}

export type AnySource = Source<number, number | Float64Array>;
