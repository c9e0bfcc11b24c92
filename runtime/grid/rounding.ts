// How exactly a list of coordinates is known.
import { type AxisSpec, DOUBLE_ROUNDING } from './axis.js';

/** Twice the spacing of single precision numbers near 1: an end, and each node, may have been rounded. */
const SINGLE_ROUNDING = 2 ** -22;

function fitsBits(x: number, bits: number): boolean {
  const spread = x * (2 ** (53 - bits) + 1);
  return spread - (spread - x) === x;
}

/** Whether doubles can only have come from single precision: all fit in it, and some fill it for no other reason. */
export function cameFromSingle(list: readonly number[] | Float64Array, step: number): boolean {
  const isShort = (x: number): boolean => fitsBits(x, 16) || Number.isInteger(256 * x);
  const isOnBinaryGrid = (x: number): boolean => fitsBits(step, 8) && Number.isInteger((2 * x) / step);
  return list.every((x) => Math.fround(x) === x) && !list.every(isShort) && !list.every(isOnBinaryGrid);
}

export function roundingOf(
  wasSingle: boolean,
  magnitude: number,
  meanCell: number,
): Pick<AxisSpec, 'rounding' | 'storageError'> {
  // Where the storage type can barely tell the nodes apart, their differences are all that there is to go by.
  const rounding = Math.min((wasSingle ? SINGLE_ROUNDING : DOUBLE_ROUNDING) * magnitude, meanCell / 4);
  return { rounding, storageError: wasSingle ? rounding / 2 : 0 };
}
