// Axes given as lists of coordinates.
import { viewList } from '../input/arrays.js';
import { isSingle } from '../input/typed.js';
import { checkNodeCount, DOUBLE_ROUNDING } from './axis.js';
import type { EvenSpec } from './even.js';

/** Twice the spacing of single precision numbers near 1: an end, and each node, may have been rounded. */
const SINGLE_ROUNDING = 2 ** -22;

export interface CoordinateAxis {
  /** The distinct nodes: without a repeated seam. */
  readonly nodes: Float64Array;
  /** How many nodes the values have on this axis. */
  readonly storedNodes: number;
  readonly k: number;
  readonly period: number | undefined;
  readonly overhang: number;
  /** 1 if the coordinates ascend, and -1 if they descend. */
  readonly direction: number;
  /** How far a coordinate may be off by the rounding of its storage type. */
  readonly rounding: number;
  /** The part of that which is more than double precision would have. */
  readonly storageError: number;
}

function checkOrder(coordinates: Float64Array, index: number): number {
  const direction = coordinates[1] < coordinates[0] ? -1 : 1;
  for (const [at, coordinate] of coordinates.entries()) {
    const fail = (expected: string, rest = ''): never => {
      throw new RangeError(
        `The coordinates of axis ${index} must be ${expected}, got ${coordinate} at index ${at}${rest}.`,
      );
    };
    const previous = coordinates[at - 1];
    if (!Number.isFinite(coordinate)) fail('finite');
    if (coordinate === previous) fail('distinct', ', repeated from the index before');
    if ((coordinate - previous) * direction < 0) fail('sorted, strictly ascending or descending', ` after ${previous}`);
  }
  return direction;
}

export function readCoordinateAxis(
  given: unknown,
  index: number,
  { k, period, overhang }: Pick<CoordinateAxis, 'k' | 'period' | 'overhang'>,
): CoordinateAxis {
  const view = viewList(`axes[${index}]`, given);
  const coordinates = view.toFloat64Array();
  const storedNodes = coordinates.length;
  checkNodeCount(index, storedNodes, k, period !== undefined);
  const direction = checkOrder(coordinates, index);

  const [first, last] = [coordinates[0], coordinates[storedNodes - 1]];
  const span = Math.abs(last - first);
  if (span === Infinity) throw new RangeError(`The span of axis ${index}, from ${first} to ${last}, overflows.`);
  const wasSingle = view.everyList(isSingle);
  const magnitude = Math.max(Math.abs(first), Math.abs(last));
  // Where the storage type can barely tell the nodes apart, their differences are all that there is to go by.
  const quarterCell = storedNodes > 1 ? span / (storedNodes - 1) / 4 : Infinity;
  const rounding = Math.min((wasSingle ? SINGLE_ROUNDING : DOUBLE_ROUNDING) * magnitude, quarterCell);

  if (period !== undefined && span > period + rounding) {
    throw new RangeError(
      `Axis ${index} must span at most its period, ${period}, got ${span}: from ${first} to ${last}.`,
    );
  }
  const repeatsSeam = period !== undefined && storedNodes > 1 && span >= period - rounding;
  const nodes = repeatsSeam ? coordinates.subarray(0, -1) : coordinates;
  const storageError = wasSingle ? rounding / 2 : 0;
  return { nodes, storedNodes, k, period, overhang: period ? 0 : overhang, direction, rounding, storageError };
}

/** The same axis as an even one, if it is even to within its rounding. */
export function asEven(axis: CoordinateAxis): EvenSpec | undefined {
  const { nodes, k, period, direction, rounding, storageError } = axis;
  const first = nodes[0];
  const cells = period ? nodes.length : nodes.length - 1;
  const span = period ? direction * period : nodes[cells] - first;
  const spacing = cells === 0 ? 1 : span / cells;
  if (!nodes.every((node, index) => Math.abs(node - first - index * spacing) <= rounding)) return undefined;
  const end = period ? first + span : nodes[cells];
  const overhang = cells === 0 ? 0 : axis.overhang;
  return { nodes: nodes.length, k, first, end, spacing, period, overhang, inset: 0, storageError };
}
