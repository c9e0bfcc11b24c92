// What the adapter of a format must tell of a grid. All else is written once, for all formats.
import type { SourceAxis } from './types.js';

export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface NumberArrayType {
  new (length: number): NumberArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

export interface FileAxis extends SourceAxis {
  /** The length of a turn, on an axis of longitudes. */
  readonly wrap?: number;
  /** The signed width of a pixel, where each node stands for one. The range then goes out to the pixels' edges. */
  readonly pixel?: number;
  /** On a time axis that cannot take Dates, the reason. */
  readonly whyNoDates?: string;
}

/** How stored numbers become values. */
export interface Encoding {
  /** The stored numbers that count as NaN. So do those below `least` and above `greatest`. */
  readonly markers: readonly number[];
  readonly least: number;
  readonly greatest: number;
  /** For all channels, or for each. */
  readonly scale: number | readonly number[];
  readonly offset: number | readonly number[];
}

/** Neighbouring nodes along each axis. */
export interface Box {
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

export interface FileGrid {
  /** What to call it in a message. */
  readonly name: string;
  readonly axes: readonly FileAxis[];
  /** Nothing if a node has just a number. */
  readonly channels: number | undefined;
  readonly Type: NumberArrayType;
  readonly encoding: Encoding;
  /** The nodes along each axis of the pieces that the file is best read in. */
  readonly chunkShape: readonly number[];
  read(box: Box, signal: AbortSignal | undefined): Promise<BoxData>;
}
