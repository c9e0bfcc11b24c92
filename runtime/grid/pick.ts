// The option `pick`: where in each cell an axis with k=0 goes from one node to the next.
import type { NodePick } from '../types/public.js';
import { type AxisPlace, MOST_OF_A_CELL, type Precision, roundingOfDistance } from './precision.js';

/** As a share of the cell, counted in the order of the nodes. With 0 the later node is taken, and with 1 the earlier. */
export type Handover = 0 | 0.5 | 1;

/** `direction` is positive if the nodes ascend. */
export function handoverOf(pick: NodePick, direction: number): Handover {
  if (pick === 'nearest') return 0.5;
  return (pick === 'previous') === direction > 0 ? 1 : 0;
}

/** How far a point may miss the node at this place, and still take it. */
export function nodeTolerance(
  spec: { precision: Precision; hiddenRounding?: number | undefined },
  place: AxisPlace,
): number {
  const { precision, hiddenRounding = 0 } = spec;
  return Math.min(Math.max(roundingOfDistance(precision, place), hiddenRounding), MOST_OF_A_CELL * place.cell);
}

/** The share of a cell from which the next node is taken, if a point may miss a node by `share` of a cell. */
export function tieFor(handover: 0 | 1, share: number): number {
  return handover === 1 ? 1 - share : Math.max(share, Number.MIN_VALUE);
}
