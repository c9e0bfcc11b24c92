// A patch is a box of pixels whose coordinates generated code can work out from a few numbers.
import type { Box, CellView, Extent, Pausable, Step } from '../../runtime/for-extras.js';

/** How one kind of rule gives a coordinate to each pixel, in boxes of one shape. */
export interface Expansion {
  /** The same for all that have the same steps. */
  readonly key: string;
  /** How many doubles a rule takes in `io`. */
  readonly doubles: number;
  /** Steps that fill the column at `target` from a rule's numbers at `at`. */
  steps(target: number, at: number): Step[];
}

/** A pixel's coordinate is the term of its line, plus its own, plus the constant. */
export interface AffineTerms {
  readonly constant: number;
  /** By how much, to rounding, each pixel's term exceeds that of the one before. */
  readonly slope: number;
  /** Where the two lists of terms lie among the rule's numbers. */
  readonly linesAt: number;
  readonly pixelsAt: number;
}

/** One coordinate of a patch's pixels, as its ruler measures it. */
export interface CoordinateRule {
  /** Limits that the coordinate is sure to keep. */
  readonly extent: Extent;
  readonly expansion: Expansion;
  /** Only an affine rule has these. */
  readonly terms?: AffineTerms;
  /** Whether the coordinates reach round the far side of a region, so that each is turned by itself. */
  readonly turnsEach?: boolean;
  /** Writes its numbers to `io`. */
  load(io: Float64Array, at: number): void;
}

export interface Patch {
  readonly box: Box;
  /** One for each axis of `f`. */
  readonly rules: readonly CoordinateRule[];
}

/** Writes a pixel's coordinates, as the axes count them, to `target`: the first at `index`, and each next `pitch` on. */
export type PixelMap = (pixel: readonly number[], target: Float64Array, index: number, pitch: number) => void;

/** How a pixel that is mapped by itself gets its coordinates. */
export interface Mapping {
  readonly mapPixel: PixelMap;
  /** For each axis, whether the coordinates that it gives are snapped once they have been measured. */
  readonly snaps: readonly boolean[];
}

/** Some boxes of the output, divided by how each part gets its coordinates. */
export interface Parts {
  readonly patches: readonly Patch[];
  /** Boxes in which each pixel is mapped by itself. */
  readonly listed: readonly Box[];
  /** Boxes in which no pixel has a place. */
  readonly blank: readonly Box[];
}

/** What a matrix and a function have in common. */
export interface Divider extends Mapping {
  divide(boxes: readonly Box[]): Pausable<Parts>;
}

export function widened({ low, high }: Extent, by: number): Extent {
  return { low: low - by, high: high + by };
}

export function liesInside({ rulers }: CellView, { rules }: Patch): boolean {
  return rules.every(({ extent }, axis) => rulers[axis].range.holds(extent));
}

export function liesOutside({ rulers }: CellView, { rules }: Patch): boolean {
  return rules.some(({ extent }, axis) => rulers[axis].range.misses(extent));
}
