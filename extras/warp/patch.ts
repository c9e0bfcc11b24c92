// A patch is a box of pixels whose coordinates generated code can work out from a few numbers.
import { type Axis, type Box, type Extent, type Step, turner } from '../../runtime/for-extras.js';

/** How the patches of one map get their coordinates. */
export interface Expansion {
  /** How many doubles a patch of this shape needs in `io`, beside its columns. */
  doublesFor(shape: readonly number[]): number;
  /** Steps that fill the columns of coordinates, which start `io` and are `pitch` long, from the numbers at `at`. */
  stepsFor(shape: readonly number[], pitch: number, at: number): Step[];
}

export interface Patch {
  readonly box: Box;
  /** For each axis of `f`, limits that the coordinates are sure to keep. */
  readonly extents: readonly Extent[];
  /** Writes its numbers to `io`. */
  load(io: Float64Array, at: number): void;
}

/** Writes a pixel's coordinates, as the axes count them, to `target`: the first at `index`, and each next `pitch` on. */
export type PixelMap = (pixel: readonly number[], target: Float64Array, index: number, pitch: number) => void;

/** The output, divided by how each part gets its coordinates. */
export interface Division {
  readonly expansion: Expansion;
  readonly patches: readonly Patch[];
  /** Boxes in which each pixel is mapped by itself, with `mapPixel`. */
  readonly listed: readonly Box[];
  readonly mapPixel: PixelMap;
  /** Boxes in which no pixel has a place. */
  readonly blank: readonly Box[];
}

/**
 * What must be added to take these coordinates by whole turns to the axis's region: 0 if it has none.
 * NaN if they need different numbers of turns, or are not finite.
 */
export function shiftFor(axis: Axis, { low, high }: Extent): number {
  if (!Number.isFinite(high - low)) return Number.NaN;
  const turn = turner(axis);
  if (!turn || !axis.wrap) return 0;
  const ends = Float64Array.of(low, high);
  turn(ends, 0);
  turn(ends, 1);
  const turns = Math.round((ends[0] - low) / axis.wrap);
  return turns === Math.round((ends[1] - high) / axis.wrap) ? turns * axis.wrap : Number.NaN;
}

export function shifted({ low, high }: Extent, shift: number): Extent {
  return { low: low + shift, high: high + shift };
}
