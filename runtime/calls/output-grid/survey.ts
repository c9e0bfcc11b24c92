// What an axis's weights ask of its nodes.
import { WEIGHTS_ENTRY } from '../../../generated/layout.js';
import { type AxisWeights, entryAfter, entryLength, firstNodeAt, tapsAt } from './weights.js';

/** Neighbouring nodes, numbered on past the end of a periodic axis. */
export interface NodeSpan {
  start: number;
  end: number;
}

export interface Survey {
  /** From the least node that the weights touch to the greatest. */
  readonly span: NodeSpan;
  readonly mostTaps: number;
  /** The taps of every output, or 'any' if they differ. */
  readonly taps: number | 'any';
  /** On average, how many nodes an output touches that the one before it does not. */
  readonly nodesPerOutput: number;
  /** Whether the outputs often turn back, as those of an unsorted list do. */
  readonly isScattered: boolean;
  /** The most that the sizes of one output's weights add up to. NaN if a weight is. */
  readonly gain: number;
}

function gainAt(table: Float64Array, entry: number): number {
  const end = entryAfter(table, entry);
  let gain = 0;
  for (let at = entry + WEIGHTS_ENTRY.weights; at < end; at++) gain += Math.abs(table[at]);
  return gain;
}

export function survey({ length, table }: AxisWeights): Survey {
  const span = { start: Infinity, end: 0 };
  let mostTaps = 0;
  let newNodes = 0;
  let gain = 0;
  let stepsBack = 0;
  let stepsOn = 0;
  let firstBefore = 0;
  let endBefore = 0;
  for (let entry = 0; entry < table.length; entry = entryAfter(table, entry)) {
    const first = firstNodeAt(table, entry);
    const taps = tapsAt(table, entry);
    const shared = Math.max(0, Math.min(first + taps, endBefore) - Math.max(first, firstBefore));
    span.start = Math.min(span.start, first);
    span.end = Math.max(span.end, first + taps);
    mostTaps = Math.max(mostTaps, taps);
    newNodes += taps - shared;
    gain = Math.max(gain, gainAt(table, entry));
    if (first < firstBefore) stepsBack++;
    if (first > firstBefore) stepsOn++;
    firstBefore = first;
    endBefore = first + taps;
  }
  const taps = table.length === length * entryLength(mostTaps) ? mostTaps : 'any';
  const isScattered = Math.min(stepsBack, stepsOn) > length / 4;
  return { span, mostTaps, taps, nodesPerOutput: newNodes / length, isScattered, gain };
}
