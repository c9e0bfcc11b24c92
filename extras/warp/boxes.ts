// Cuts the output into boxes of pixels.
import { type Box, product, range, unravel } from '../../runtime/for-extras.js';

export interface BoxLimits {
  readonly mostPixels: number;
  readonly longestSide: number;
  /** How much longer a box is along the last axis, along which it is copied out. */
  readonly lineBias: number;
}

/** Boxes of this shape that cover the box, row by row. Those at its far ends are cut short. */
export function tile(box: Box, sides: readonly number[]): Box[] {
  const counts = box.shape.map((length, axis) => Math.ceil(length / sides[axis]));
  return range(product(counts)).map((position) => {
    const offsets = unravel(position, counts).map((index, axis) => index * sides[axis]);
    return {
      start: offsets.map((offset, axis) => box.start[axis] + offset),
      shape: offsets.map((offset, axis) => Math.min(sides[axis], box.shape[axis] - offset)),
    };
  });
}

/** The sides of a box within the limits. A compact box reads a compact part of the grid, at any angle. */
export function sidesFor(shape: readonly number[], { mostPixels, longestSide, lineBias }: BoxLimits): number[] {
  const sides = shape.map((length) => Math.min(length, longestSide));
  while (product(sides) > Math.max(1, mostPixels)) {
    const lengths = sides.map((side, axis) => (side - 1) / (axis === sides.length - 1 ? lineBias : 1));
    const longest = lengths.indexOf(Math.max(...lengths));
    sides[longest] = Math.ceil(sides[longest] / 2);
  }
  return sides;
}

/** Halves the box along its longer axes. */
export function subdivide(box: Box): Box[] {
  const longest = Math.max(...box.shape);
  const sides = box.shape.map((length) => (2 * length > longest ? Math.ceil(length / 2) : length));
  return tile(box, sides);
}

/** Joins the boxes that continue each other's lines, up to a number of pixels. Longer lines are quicker to copy. */
export function joinLines(boxes: readonly Box[], mostPixels: number): Box[] {
  const joined: Box[] = [];
  /** By their lines, the index in `joined` of the latest box. */
  const latest = new Map<string, number>();
  const last = (boxes[0]?.shape.length ?? 0) - 1;
  for (const box of [...boxes].sort((a, b) => a.start[last] - b.start[last])) {
    const lines = `${box.start.slice(0, last)} ${box.shape.slice(0, last)}`;
    const index = latest.get(lines) ?? joined.length;
    const before: Box | undefined = joined[index];
    const isNeighbour = before && before.start[last] + before.shape[last] === box.start[last];
    if (isNeighbour && product(before.shape) + product(box.shape) <= mostPixels) {
      joined[index] = {
        start: before.start,
        shape: [...box.shape.slice(0, last), before.shape[last] + box.shape[last]],
      };
    } else latest.set(lines, joined.push(box) - 1);
  }
  return joined;
}

/** Visits every combination of a place on each axis, row by row. `place` holds only during the visit. */
export function eachPlace(lists: readonly ArrayLike<number>[], visit: (place: number[], index: number) => void): void {
  const place = lists.map(() => 0);
  let index = 0;
  const visitFrom = (axis: number): void => {
    if (axis === lists.length) {
      visit(place, index++);
      return;
    }
    for (let at = 0; at < lists[axis].length; at++) {
      place[axis] = lists[axis][at];
      visitFrom(axis + 1);
    }
  };
  visitFrom(0);
}

/** The indices of a box's pixels along each axis. */
export function pixelsOf({ start, shape }: Box): number[][] {
  return shape.map((length, axis) => range(length).map((index) => start[axis] + index));
}

/** Visits the lines of a box, which run along its last axis. `line` has the indices on the other axes. */
export function eachLine({ start, shape }: Box, visit: (line: number[], index: number) => void): void {
  eachPlace(pixelsOf({ start, shape: shape.slice(0, -1) }), visit);
}
