// Which part of an axis the option `within` asks for.
import { type AxisPart, asScalar, viewArray, type WholeAxis } from '../../../runtime/for-extras.js';

/** Its code lets a caller tell a request for a place without data from a fault. */
export function missesGrid(message: string): RangeError {
  return Object.assign(new RangeError(message), { code: 'ERR_OUTSIDE_GRID' });
}

function readLimits(name: string, given: unknown, { axis }: WholeAxis): Float64Array {
  const isSingle = asScalar(given) !== undefined;
  const limits = viewArray(name, isSingle ? [given, given] : given, 'a number, ').toFloat64Array(axis.clock);
  if (limits.length === 2 && !limits.some(Number.isNaN)) return limits;
  throw new RangeError(`${name} must be two limits or one coordinate, got [${limits.join(', ')}].`);
}

export function partWithin(name: string, given: unknown, whole: WholeAxis): AxisPart {
  const limits = readLimits(name, given, whole);
  const part = whole.within(limits);
  if (part) return part;
  const [first, last] = whole.ends;
  throw missesGrid(`${name} is [${limits.join(', ')}], but that axis only runs from ${first} to ${last}.`);
}
