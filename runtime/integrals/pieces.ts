// Cuts cells into the pieces on which the interpolant is one polynomial.
import type { Axis } from '../grid/axis.js';
import { countWhile } from '../input/shapes.js';
import { lengthOf, reachesOutside, roundingOn, type Stretch } from './stretches.js';

/** The cells along one axis, and how that axis is taken. */
export interface Cells {
  readonly axis: Axis;
  readonly index: number;
  readonly k: number;
  readonly count: number;
  /** Whether the cells have no width, so that the axis is evaluated there. */
  readonly arePoints: boolean;
  /** What a piece counts for: its share of its cell in a mean, or its length in an integral. */
  readonly measure: 'share' | 'length';
  stretchesOf(cell: number): readonly Stretch[];
}

/**
 * Its ends are positions, as the axis's record has them. A piece beyond the range is a constant, and lies on the range's
 * end. It is clamped if it is also outside, so that it has no slope.
 */
export interface Piece {
  readonly cell: number;
  readonly start: number;
  readonly end: number;
  readonly weight: number;
  readonly isClamped: boolean;
}

/** The positions at which the polynomial changes: the nodes, or at k=0 the handover in each cell. */
interface Breaks {
  at(index: number): number;
  /** How many lie at or before a position. */
  countUpTo(position: number): number;
}

function breaksOf({ axis, k }: Cells): Breaks {
  const { coordinates, handover, record } = axis;
  // A method may have put more nodes in the record.
  const nodes = coordinates?.length ?? record.nodes;
  const cells = record.period ? nodes : nodes - 1;
  const count = k === 0 ? cells : cells + 1;
  if (!coordinates) {
    const first = k === 0 ? handover : 0;
    return {
      at: (index) => first + index,
      countUpTo: (position) => Math.min(Math.max(Math.floor(position - first) + 1, 0), count),
    };
  }
  const knot = (node: number): number => (node < nodes ? coordinates[node] * record.scale : record.upper);
  const at = k === 0 ? (index: number): number => (1 - handover) * knot(index) + handover * knot(index + 1) : knot;
  return { at, countUpTo: (position) => countWhile(count, (index) => at(index) <= position) };
}

function positionOf({ isEven, record }: Axis, coordinate: number): number {
  const position = isEven ? (coordinate - record.origin) / record.spacing : coordinate * record.scale;
  return record.period ? position : Math.min(Math.max(position, record.lower), record.upper);
}

/** The positions at which the range starts and ends. Only on an uneven axis are they sure to follow without rounding. */
function endPositions({ isEven, record, range }: Axis): number[] {
  return isEven ? [record.lower, record.upper] : range.map((end) => end * record.scale).sort((a, b) => a - b);
}

/** About how many nodes the cells take in. */
export function countCoveredNodes(cells: Cells): number {
  const breaks = breaksOf(cells);
  const breaksUpTo = (coordinate: number): number => breaks.countUpTo(positionOf(cells.axis, coordinate));
  let crossed = 0;
  for (let cell = 0; cell < cells.count; cell++) {
    for (const { start, end } of cells.stretchesOf(cell)) crossed += Math.abs(breaksUpTo(end) - breaksUpTo(start));
  }
  return crossed + cells.k + 1;
}

export function eachPiece(cells: Cells, visit: (piece: Piece) => void): void {
  const { axis } = cells;
  const { spacing } = axis.record;
  const [low, high] = axis.range;
  const [lower, upper] = endPositions(axis);
  const breaks = breaksOf(cells);

  /** Cuts the part from `first` to `last`, two coordinates in the range and in the order of their positions. */
  const cutInside = (cell: number, first: number, last: number, weight: number, reducedFrom: number): void => {
    const start = positionOf(axis, first);
    const end = positionOf(axis, last);
    // A break that an edge misses only by rounding is passed over, or a sliver would bring in the next stencil's holes.
    const firstBreak = breaks.countUpTo(start + roundingOn(axis, first, reducedFrom) / Math.abs(spacing));
    const limit = end - roundingOn(axis, last, reducedFrom) / Math.abs(spacing);
    const shareOf = (from: number, to: number): number => (end > start ? (to - from) / (end - start) : 1);
    const endBreak = breaks.countUpTo(limit);
    let from = start;
    for (let index = firstBreak; index < endBreak; index++) {
      const to = breaks.at(index);
      if (to >= limit) break;
      visit({ cell, start: from, end: to, weight: weight * shareOf(from, to), isClamped: false });
      from = to;
    }
    visit({ cell, start: from, end, weight: weight * shareOf(from, end), isClamped: false });
  };

  const cut = (cell: number, { start, end, times, reducedFrom }: Stretch, divisor: number): void => {
    const weightOf = (length: number): number => times * (length / divisor);
    const repeatEnd = (position: number, length: number, isClamped: boolean): void => {
      if (length > 0) visit({ cell, start: position, end: position, weight: weightOf(length), isClamped });
    };
    const cutBelow = (position: number): void =>
      repeatEnd(position, Math.min(end, low) - start, start < axis.record.least);
    const cutAbove = (position: number): void =>
      repeatEnd(position, end - Math.max(start, high), end > axis.record.greatest);
    const least = Math.max(start, low);
    const greatest = Math.min(end, high);
    if (spacing > 0) {
      cutBelow(lower);
      if (least < greatest) cutInside(cell, least, greatest, weightOf(greatest - least), reducedFrom);
      cutAbove(upper);
    } else {
      cutAbove(lower);
      if (least < greatest) cutInside(cell, greatest, least, weightOf(greatest - least), reducedFrom);
      cutBelow(upper);
    }
  };

  for (let cell = 0; cell < cells.count; cell++) {
    const stretches = cells.stretchesOf(cell);
    const length = lengthOf(stretches);
    if (length > 0) {
      for (const stretch of stretches) cut(cell, stretch, cells.measure === 'share' ? length : 1);
    } else {
      const position = positionOf(axis, stretches[0].start);
      visit({ cell, start: position, end: position, weight: 1, isClamped: reachesOutside(axis, stretches) });
    }
  }
}
