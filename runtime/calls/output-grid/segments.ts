// Cuts one axis's outputs into segments, each with the nodes that it touches and its own table of weights.
import type { NodeSpan, Survey } from './survey.js';
import { type AxisWeights, entryAfter, firstNodeAt, renumbered, tapsAt } from './weights.js';

/** Its weights number the nodes of its spans one after another. */
export interface Segment extends AxisWeights {
  /** The index of its first output along the axis. */
  readonly start: number;
  readonly spans: readonly NodeSpan[];
  readonly nodes: number;
}

/** The most outputs and nodes of a segment. */
export interface SegmentLimits {
  readonly length: number;
  readonly nodes: number;
}

const lengthOf = ({ start, end }: NodeSpan): number => end - start;

/** Scattered outputs take all nodes of their span if they touch one in this many, as one long copy is then quicker. */
const DENSE_ENOUGH = 4;

/** The limits of segments that have about this many outputs. */
export function limitsFor({ span, mostTaps, nodesPerOutput, isScattered }: Survey, length: number): SegmentLimits {
  const touched = Math.ceil((length - 1) * nodesPerOutput) + mostTaps + 1;
  const takesAll = lengthOf(span) <= touched * (isScattered && length > 1 ? DENSE_ENOUGH : 1);
  return { length, nodes: takesAll ? lengthOf(span) : touched };
}

/** The first outputs of a table, as many as the limits allow. They get the given spans, and any more that they need. */
function takeSegment(table: Float64Array, start: number, spans: NodeSpan[], limits: SegmentLimits): Segment {
  const spanOfOutput: number[] = [];
  let nodes = spans.reduce((total, span) => total + lengthOf(span), 0);
  let entry = 0;
  while (entry < table.length && spanOfOutput.length < limits.length) {
    const first = firstNodeAt(table, entry);
    const end = first + tapsAt(table, entry);
    const last = spans.at(-1);
    const met = last && first <= last.end && end >= last.start ? last : undefined;
    const added = met ? Math.max(0, met.start - first) + Math.max(0, end - met.end) : end - first;
    if (nodes + added > limits.nodes) break;
    if (met) {
      met.start = Math.min(met.start, first);
      met.end = Math.max(met.end, end);
    } else spans.push({ start: first, end });
    nodes += added;
    spanOfOutput.push(spans.length - 1);
    entry = entryAfter(table, entry);
  }

  let nodesBefore = 0;
  const shifts = spans.map((span) => {
    nodesBefore += lengthOf(span);
    return nodesBefore - span.end;
  });
  const own = { length: spanOfOutput.length, table: table.subarray(0, entry) };
  return { start, spans, nodes, ...renumbered(own, (first, output) => first + shifts[spanOfOutput[output]]) };
}

export function cutAxis({ length, table }: AxisWeights, { span }: Survey, limits: SegmentLimits): Segment[] {
  // If all the nodes fit, outputs share them in whatever order they come.
  const allFit = lengthOf(span) <= limits.nodes;
  const segments: Segment[] = [];
  let start = 0;
  let entry = 0;
  while (start < length) {
    const segment = takeSegment(table.subarray(entry), start, allFit ? [span] : [], limits);
    segments.push(segment);
    start += segment.length;
    entry += segment.table.length;
  }
  return segments;
}
