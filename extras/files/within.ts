// Which part of an axis the option `within` asks for.
import {
  type AxisPart,
  asScalar,
  isOutside,
  turner,
  turnOf,
  viewArray,
  type WholeAxis,
} from '../../runtime/for-extras.js';

type Interval = readonly [low: number, high: number];

function readLimits(name: string, given: unknown, { axis }: WholeAxis): Float64Array {
  const isSingle = asScalar(given) !== undefined;
  const limits = viewArray(name, isSingle ? [given, given] : given, 'a number, ').toFloat64Array(axis.clock);
  if (limits.length === 2 && !limits.some(Number.isNaN)) return limits;
  throw new RangeError(`${name} must be two limits or one coordinate, got [${limits.join(', ')}].`);
}

/** On an axis with turns, the coordinates run upward from the first limit. */
function intervalsOf({ axis }: WholeAxis, limits: Float64Array): Interval[] {
  const [from, to] = limits;
  const turn = turnOf(axis);
  if (turn === 0) return [[Math.min(from, to), Math.max(from, to)]];
  if (!(Math.abs(to - from) < turn)) return [[-Infinity, Infinity]];
  const towardsRegion = turner(axis);
  if (!towardsRegion) return [[from, to < from ? to + turn : to]];

  const turned = limits.slice();
  towardsRegion(turned, 0);
  towardsRegion(turned, 1);
  const [start, end] = turned;
  if (start <= end) return [[start, end]];
  const areInside = !isOutside(axis.record, turned, 0) && !isOutside(axis.record, turned, 1);
  const areSwapped = areInside && from > to && start - end < turn / 2;
  if (areSwapped) return [[end, start]];
  // The coordinates leave the region at its upper end, and come back to it from below.
  return [
    [start, Infinity],
    [-Infinity, end],
  ];
}

/** With `clamps`, coordinates outside the range need the nodes of the end that they are taken to. */
export function partWithin(name: string, given: unknown, whole: WholeAxis, clamps: boolean): AxisPart {
  const limits = readLimits(name, given, whole);
  const { least, greatest } = whole.axis.record;
  const intervals = intervalsOf(whole, limits);
  const meeting = intervals.filter(([low, high]) => low <= greatest && least <= high);
  if (meeting.length === 0) {
    const [first, last] = whole.ends;
    throw new RangeError(`${name} is [${limits.join(', ')}], but that axis only runs from ${first} to ${last}.`);
  }
  const ends = (clamps ? intervals : meeting).flat();
  return whole.between(Math.min(...ends), Math.max(...ends));
}
