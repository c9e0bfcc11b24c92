// Boxes of a row-major output.
import { product, unravel } from '../../input/shapes.js';

/** A box of a row-major output: its first index and its length along each axis. */
export interface Box {
  readonly start: readonly number[];
  readonly shape: readonly number[];
}

/** Visits the parts of a box that lie in one piece in the output. Places and lengths count in the unit of the strides. */
export function eachRun(
  { start, shape }: Box,
  outStrides: readonly number[],
  visitRun: (inBox: number, inOutput: number, length: number) => void,
): void {
  // From this axis inward the box is as wide as the output, so it goes in one run.
  let denseFrom = shape.length - 1;
  while (denseFrom > 0 && shape[denseFrom] * outStrides[denseFrom] === outStrides[denseFrom - 1]) denseFrom--;
  const runLength = shape[denseFrom] * outStrides[denseFrom];
  let inBox = 0;
  const visit = (axis: number, base: number): void => {
    const first = base + start[axis] * outStrides[axis];
    if (axis < denseFrom) {
      for (let index = 0; index < shape[axis]; index++) visit(axis + 1, first + index * outStrides[axis]);
      return;
    }
    visitRun(inBox, first, runLength);
    inBox += runLength;
  };
  visit(0, 0);
}

export interface BoxLimits {
  readonly mostPoints: number;
  readonly longestSide: number;
  /** How long a box is along each of the last axes, in proportion. Along any axis before those, that is 1. */
  readonly proportions: readonly number[];
}

/** The sides of a box within the limits. A compact box reads a compact part of the grid, at any angle. */
function sidesFor(shape: readonly number[], { mostPoints, longestSide, proportions }: BoxLimits): number[] {
  const sides = shape.map((length) => Math.min(length, longestSide));
  while (product(sides) > Math.max(1, mostPoints)) {
    const lengths = sides.map((side, axis) => (side - 1) / (proportions.at(axis - sides.length) ?? 1));
    const longest = lengths.indexOf(Math.max(...lengths));
    sides[longest] = Math.ceil(sides[longest] / 2);
  }
  return sides;
}

/** Boxes within the limits that cover the box, row by row. Those at its far ends are cut short. */
export function* cutBox(box: Box, limits: BoxLimits): Generator<Box, void, void> {
  if (product(box.shape) === 0) return;
  const sides = sidesFor(box.shape, limits);
  const counts = box.shape.map((length, axis) => Math.ceil(length / sides[axis]));
  for (let position = 0; position < product(counts); position++) {
    const offsets = unravel(position, counts).map((index, axis) => index * sides[axis]);
    yield {
      start: offsets.map((offset, axis) => box.start[axis] + offset),
      shape: offsets.map((offset, axis) => Math.min(sides[axis], box.shape[axis] - offset)),
    };
  }
}

export const wholeBox = (shape: readonly number[]): Box => ({ start: shape.map(() => 0), shape });
