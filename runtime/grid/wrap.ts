// Axes with `wrap`, on which coordinates a whole turn apart are the same place.
import { CELL_TOLERANCE } from '../../generated/layout.js';
import { type AxisSpec, DOUBLE_ROUNDING } from './axis.js';

/** Nodes go round unless a gap is over this many times the widest other one. */
const WIDEST_GAP = 2.5;

/** Adds a turn at each step against the direction in which the list spans less, so that it runs on across a seam. */
export function acrossSeams(list: Float64Array, turn: number): Float64Array {
  const [up, down] = [1, -1].map((direction) => {
    let shift = 0;
    return list.map((node, at) => {
      if ((node - list[at - 1]) * direction < 0) shift += direction * turn;
      return node + shift;
    });
  });
  const span = (nodes: Float64Array): number => Math.abs(nodes[nodes.length - 1] - nodes[0]);
  const isSorted = [up, down].some((nodes) => nodes.at(-1) === list.at(-1));
  return isSorted ? list : span(up) <= span(down) ? up : down;
}

/** The nodes of one turn, without a repeated seam or halo columns, and the index of the first. */
function oneTurn({ nodes, direction, rounding }: AxisSpec, turn: number, index: number): [Float64Array, number] {
  const tolerance = (at: number): number => rounding + CELL_TOLERANCE * Math.abs(nodes[at] - nodes[at - 1]);
  const beyond = (at: number, from: number): number => (nodes[at] - nodes[from]) * direction - turn;
  let count = 1;
  while (count < nodes.length && beyond(count, 0) < -tolerance(count)) count++;
  for (let at = count; at < nodes.length; at++) {
    if (Math.abs(beyond(at, at - count)) <= tolerance(at)) continue;
    throw new RangeError(
      `The coordinates of axis ${index} must be in order, and repeat after a turn of ${turn}. That at index ${at} does not.`,
    );
  }
  // Of the copies, the ones that start at a multiple of half a turn are the data, or else those in the middle.
  const extra = nodes.length - count;
  const atSeam = nodes.findIndex((node, at) => at <= extra && node % (turn / 2) === 0);
  const start = extra < 2 ? 0 : atSeam < 0 ? extra >> 1 : atSeam;
  return [nodes.subarray(start, start + count), start];
}

/** A periodic axis if the nodes go round, and otherwise a bounded one that starts after the gap. */
export function wrapped(spec: AxisSpec, turn: number, index: number): AxisSpec {
  const [nodes, skipped] = oneTurn(spec, turn, index);
  const { length } = nodes;
  const node = (at: number): number => (at < length ? nodes[at] : nodes[at - length] + spec.direction * turn);
  const gaps = nodes.map((_, at) => Math.abs(node(at + 1) - node(at)));
  const [widest, next = 0] = gaps.slice().sort().reverse();
  const rounding = Math.max(spec.rounding, DOUBLE_ROUNDING * turn);
  if (widest <= WIDEST_GAP * (next + rounding)) {
    return { skipped, ...spec, nodes, rounding, period: turn, overhang: 0, isInteriorOnly: false };
  }
  const rotation = (gaps.indexOf(widest) + 1) % length;
  const storageError = spec.storageError + DOUBLE_ROUNDING * turn;
  return { skipped, rotation, turn, ...spec, nodes: nodes.map((_, at) => node(at + rotation)), rounding, storageError };
}
