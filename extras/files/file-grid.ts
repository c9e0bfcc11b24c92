// What the adapter of a format must tell of a grid. All else is written once, for all formats.
import type { TimeScale } from './time/scale.js';

export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface NumberArrayType {
  new (length: number): NumberArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

export interface FileAxis {
  readonly name: string;
  readonly units: string | undefined;
  readonly coordinates: Float64Array | Float32Array;
  /** The length of a turn, on an axis of longitudes. */
  readonly wrap?: number;
  /** If the file says which way it runs. */
  readonly direction?: 'horizontal' | 'vertical' | undefined;
  /** The latitude of the north pole, on an axis of latitudes. */
  readonly pole?: number;
  /** The name of each node, if the file has texts in place of coordinates. */
  readonly labels?: readonly string[] | undefined;
  /** The signed width of a pixel, where each node stands for one. The range then goes out to the pixels' edges. */
  readonly pixel?: number;
  /** Whether the nodes are the edges and the centre of a single pixel. */
  readonly isOnePixel?: boolean;
  /** On a time axis whose dates are known. */
  readonly time?: TimeScale;
  /** On a time axis that cannot take Dates, the reason. */
  readonly whyNoDates?: string;
  /** How far the stored numbers' rounding may have moved the ends, if the coordinates were converted from those. */
  readonly hiddenRounding?: number;
}

/** How stored numbers become values. */
export interface Encoding {
  /** The stored numbers that count as NaN. So do those below `least` and above `greatest`. */
  readonly markers: readonly number[];
  readonly least: number;
  readonly greatest: number;
  /** For all channels, or for each. */
  readonly scale: number | ArrayLike<number>;
  readonly offset: number | ArrayLike<number>;
}

/** Neighbouring stored nodes along each axis. */
export interface NodeBox {
  readonly start: readonly number[];
  readonly shape: readonly number[];
}

/** The stored numbers of a box. A node's channels are neighbours. */
export interface BoxData {
  readonly data: NumberArray;
  /** The step in `data` for each axis. */
  readonly strides: readonly number[];
  /** The index in `data` of the box's first node. */
  readonly offset: number;
  /** Whether the adapter keeps `data`, so that it may not be changed or handed on. */
  readonly isKept?: boolean;
}

/** Along one axis: the first node of each chunk, and then the number of nodes. */
export type ChunkBorders = ArrayLike<number>;

export type Attributes = Readonly<Record<string, unknown>>;

/** All that a file says of its coordinate system, by which it is compared with another's. */
export interface StatedSystem {
  /** Each describes the whole system. */
  readonly texts: readonly string[];
  /** Those of a grid mapping. */
  readonly parameters?: Attributes | undefined;
}

/** What the file says of the values, beyond what is applied to them. */
export interface About {
  /** For each channel. */
  readonly units: readonly (string | undefined)[];
  readonly attributes: Attributes;
  readonly crs: string | undefined;
  readonly system: StatedSystem;
  /** Whether the values are the numbers of classes, which must not be blended. */
  readonly holdsClasses: boolean;
}

/** What one call wants in place of the file's own encoding and resolution. */
export interface GridOverrides extends Partial<Pick<Encoding, 'markers' | 'scale' | 'offset'>> {
  readonly spacing?: number;
}

export interface FileGrid {
  /** What to call it in a message. */
  readonly name: string;
  readonly about: About;
  readonly axes: readonly FileAxis[];
  /** Nothing if a node has just a number. */
  readonly channels: number | undefined;
  readonly Type: NumberArrayType;
  readonly encoding: Encoding;
  /** Chunks are the boxes that the file is best read in. */
  readonly chunkBorders: readonly ChunkBorders[];
  read(box: NodeBox, signal: AbortSignal | undefined): Promise<BoxData>;
  /** A grid that is made of others passes a call's overrides on to those, and is made anew. */
  adapt?(overrides: GridOverrides): FileGrid;
}
