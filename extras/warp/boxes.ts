// Cuts the output into boxes of pixels.
import { type Box, product, range } from '../../runtime/for-extras.js';

/** Halves the box along its longer axes. */
export function subdivide(box: Box): Box[] {
  const longest = Math.max(...box.shape);
  let parts = [box];
  for (const [axis, length] of box.shape.entries()) {
    if (length > 1 && 2 * length > longest) parts = parts.flatMap((part) => halves(part, axis));
  }
  return parts;
}

function halves({ start, shape }: Box, axis: number): Box[] {
  const withEntry = (list: readonly number[], entry: number): number[] =>
    list.map((own, at) => (at === axis ? entry : own));
  const half = Math.ceil(shape[axis] / 2);
  return [
    { start, shape: withEntry(shape, half) },
    { start: withEntry(start, start[axis] + half), shape: withEntry(shape, shape[axis] - half) },
  ];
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
