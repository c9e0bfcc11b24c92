// Gathers points into groups whose stencils lie in the same chunks. Each group gets a window: the box of its stencils.
// A window across the border of two chunks is a thin strip, so neither chunk has to wait in memory for the other.
import { product } from '../boxes.js';
import type { Box } from '../file-grid.js';
import { type Located, type LocatedPoints, STATE } from './locate.js';

export interface Group {
  /** The indices of its points. */
  readonly points: readonly number[];
  /** In the axes' order of nodes, not the file's. */
  readonly window: Box;
}

/** A window is halved if it has over this many nodes, and this many times more than its stencils have. */
const SPARSE = { nodes: 2 ** 12, ratio: 16 } as const;

/** Numbers the first nodes along an axis, so that stencils with the same number lie in the same chunks. */
function classify({ settings: { nodes }, taps }: Located, chunkLength: number): Int32Array {
  const chunkOf = (node: number): number => Math.floor(nodes.storedAt(node) / chunkLength);
  const startsChunk = (node: number): boolean => chunkOf(node) !== chunkOf(node - 1);
  const classes = new Int32Array(nodes.count);
  for (let first = 1; first < nodes.count; first++) {
    classes[first] = classes[first - 1] + Number(startsChunk(first) || startsChunk(first + taps - 1));
  }
  return classes;
}

function windowAround(axes: readonly Located[], points: readonly number[]): Box {
  const start = axes.map(({ firstNodes }) =>
    points.reduce((least, point) => Math.min(least, firstNodes[point]), Infinity),
  );
  const shape = axes.map(({ firstNodes, taps }, axis) => {
    const last = points.reduce((greatest, point) => Math.max(greatest, firstNodes[point]), 0);
    return last + taps - start[axis];
  });
  return { start, shape };
}

/** One group for the points, or several if they are so far apart that their window would be mostly unused. */
function divide(axes: readonly Located[], points: readonly number[]): Group[] {
  const window = windowAround(axes, points);
  const used = points.length * product(axes.map(({ taps }) => taps));
  if (product(window.shape) <= Math.max(SPARSE.nodes, SPARSE.ratio * used)) return [{ points, window }];
  const spreads = axes.map(({ taps }, axis) => window.shape[axis] - taps);
  const widest = spreads.indexOf(Math.max(...spreads));
  const isInFirstHalf = (point: number): boolean =>
    axes[widest].firstNodes[point] < window.start[widest] + spreads[widest] / 2;
  const firstHalf = points.filter(isInFirstHalf);
  const secondHalf = points.filter((point) => !isInFirstHalf(point));
  return [...divide(axes, firstHalf), ...divide(axes, secondHalf)];
}

export function groupPoints({ count, axes, states }: LocatedPoints, chunkShape: readonly number[]): Group[] {
  const classes = axes.map((located, axis) => classify(located, chunkShape[axis]));
  const byClass = new Map<number, number[]>();
  for (let point = 0; point < count; point++) {
    if (states[point] !== STATE.needsValues) continue;
    let key = 0;
    for (const [axis, own] of classes.entries()) {
      key = key * (own[own.length - 1] + 1) + own[axes[axis].firstNodes[point]];
    }
    const points = byClass.get(key);
    if (points) points.push(point);
    else byClass.set(key, [point]);
  }
  return [...byClass.values()].flatMap((points) => divide(axes, points));
}
