// Axes with `wrap`, on which coordinates a whole turn apart are the same place.
import { CELL_TOLERANCE } from '../../generated/layout.js';
import type { ListedSpec } from './axis.js';
import { placeOfNode, roundingOfDistance } from './precision.js';

/** Nodes go round unless a gap is over this many times the widest other one. */
const WIDEST_GAP = 2.5;

/** Adds a turn at each step against the direction, so that the list runs on that way. */
function unwound(list: Float64Array, direction: number, turn: number): Float64Array {
  let shift = 0;
  return list.map((node, at) => {
    if (at > 0 && (node - list[at - 1]) * direction < 0) shift += direction * turn;
    return node + shift;
  });
}

export function spanOf(list: Float64Array): number {
  return Math.abs(list[list.length - 1] - list[0]);
}

/** A sorted list stays as it is. Any other runs on across the seam, in the direction in which it spans less. */
export function acrossSeams(list: Float64Array, turn: number): Float64Array {
  if (!list.every(Number.isFinite)) return list;
  const ascending = unwound(list, 1, turn);
  const descending = unwound(list, -1, turn);
  const isSorted = ascending.at(-1) === list.at(-1) || descending.at(-1) === list.at(-1);
  if (isSorted) return list;
  return spanOf(ascending) <= spanOf(descending) ? ascending : descending;
}

/** How far the node at `repeat` may miss lying a turn after the one at `original`, and still be its copy. */
function seamTolerance({ nodes, precision }: ListedSpec, original: number, repeat: number): number {
  const cellBefore = Math.abs(nodes[repeat] - nodes[repeat - 1]);
  const cellAfter = Math.abs(nodes[original + 1] - nodes[original]);
  const cell = Math.min(cellBefore, cellAfter);
  const rounding = roundingOfDistance(precision, { coordinate: nodes[repeat], cell });
  // Coordinates that were printed with few digits miss by more than their type explains. That is allowed for only
  // between like cells: beside the gap of a region, a node near the seam is a node of its own.
  const areAlike = repeat > original + 1 && Math.max(cellBefore, cellAfter) <= WIDEST_GAP * cell;
  return areAlike && !precision.isWhole ? rounding + CELL_TOLERANCE * cell : rounding;
}

/** How many nodes make one turn. It throws unless the later ones are their copies. */
function countDistinct(spec: ListedSpec, turn: number): number {
  const { nodes, direction, label } = spec;
  const excess = (original: number, repeat: number): number => (nodes[repeat] - nodes[original]) * direction - turn;
  let count = 1;
  while (count < nodes.length && excess(0, count) < -seamTolerance(spec, 0, count)) count++;
  for (let repeat = count; repeat < nodes.length; repeat++) {
    if (Math.abs(excess(repeat - count, repeat)) <= seamTolerance(spec, repeat - count, repeat)) continue;
    const rule = `must be in order, and repeat after a turn of ${turn}`;
    throw new RangeError(`The coordinates of axis ${label} ${rule}. That at index ${repeat} does not.`);
  }
  return count;
}

/** Of an axis with halo columns, the turn that starts at a multiple of half a turn is the data, or else the middle. */
function countSkipped(nodes: Float64Array, distinct: number, turn: number): number {
  const copies = nodes.length - distinct;
  if (copies < 2) return 0;
  const atSeam = nodes.subarray(0, copies + 1).findIndex((node) => node % (turn / 2) === 0);
  return atSeam < 0 ? copies >> 1 : atSeam;
}

/** A periodic axis if the nodes go round, and otherwise a bounded one that starts after the gap. */
export function wrapped(spec: ListedSpec, turn: number): ListedSpec {
  const count = countDistinct(spec, turn);
  const skipped = countSkipped(spec.nodes, count, turn);
  const nodes = spec.nodes.subarray(skipped, skipped + count);
  const node = (at: number): number => (at < count ? nodes[at] : nodes[at - count] + spec.direction * turn);
  const gaps = nodes.map((_, at) => Math.abs(node(at + 1) - node(at)));
  const [widest, nextWidest = 0] = gaps.slice().sort().reverse();
  const rounding = roundingOfDistance(spec.precision, placeOfNode(nodes, count - 1));
  if (widest <= WIDEST_GAP * (nextWidest + rounding)) {
    return { ...spec, skipped, nodes, period: turn, overhang: 0, isInteriorOnly: false };
  }
  const rotation = (gaps.indexOf(widest) + 1) % count;
  return { ...spec, skipped, rotation, nodes: nodes.map((_, at) => node(at + rotation)) };
}
