// An axis whose coordinates count its cells, and one whose range has a margin.
import { type Axis, changedAxisRecord } from './axis.js';
import { endCells } from './cell-widths.js';

/** How the coordinates of an even axis become cells. */
export interface Counting {
  /** The coordinate that becomes 0, and the distance that becomes 1. */
  readonly origin: number;
  readonly unit: number;
  /** Takes the rounding out of an end of the range. */
  snap(cells: number): number;
}

/** Where the first node of an even axis lies in cells, in the direction of its nodes. */
export function firstNodeOf({ isWindow, record }: Axis): number {
  return isWindow ? record.nodesBefore : 0;
}

/** With `keepsScale`, derivatives are still by the axis's own unit. */
export function countedAxis(axis: Axis, counting: Counting, { keepsScale }: { keepsScale: boolean }): Axis {
  const { origin, unit } = counting;
  const { record } = axis;
  const inCells = (...ends: number[]): number[] => ends.map((end) => (end - origin) / unit).sort((a, b) => a - b);
  const [low, high] = inCells(...axis.range).map((end) => counting.snap(end));
  const [least, greatest] = inCells(record.least, record.greatest);
  const direction = record.spacing / unit;
  const isPeriodic = axis.mode === 'periodic';
  const changes = {
    origin: direction * firstNodeOf(axis),
    wholeOrigin: 0,
    spacing: direction,
    scale: keepsScale ? record.scale : direction,
    period: isPeriodic ? record.nodes : Number.NaN,
    far: (record.far - Math.abs(origin)) / Math.abs(unit),
    least: Math.min(least, low),
    greatest: Math.max(greatest, high),
  };
  const wrap = axis.wrap && (isPeriodic ? record.nodes : axis.wrap / Math.abs(unit));
  return {
    ...axis,
    range: [low, high],
    middle: (axis.middle - origin) / unit,
    wrap,
    record: changedAxisRecord(record, changes),
  };
}

/** `cells` and then `slack` past each end count as inside. Positions are clamped as before, so the edge is repeated. */
export function withMargin(axis: Axis, cells: number, slack: number): Axis {
  if (cells === 0 && slack === 0) return axis;
  const [first, last] = endCells(axis);
  const least = axis.record.least - cells * first - slack;
  const greatest = axis.record.greatest + cells * last + slack;
  return { ...axis, record: changedAxisRecord(axis.record, { least, greatest }) };
}
