// The stored values that count as NaN. A marker such as 9.96921e36 is often rounded on its way through a file.
import type { GridRecord, Values } from '../types/generated.js';
import { type StoredKind, storedKind } from './typed.js';
import type { ArrayView } from './view.js';

export type Markers = Pick<GridRecord, 'noData' | 'secondNoData' | 'thirdNoData'>;

export const NO_MARKERS: Markers = { noData: Number.NaN, secondNoData: Number.NaN, thirdNoData: Number.NaN };

const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** The decimal with the fewest digits that rounds to this number of single precision. */
export function shortestDecimal(single: number, digits = 1): number {
  const decimal = Number(single.toPrecision(digits));
  return Math.fround(decimal) === single ? decimal : shortestDecimal(single, digits + 1);
}

/** The other number that doubles may hold for the marker, if they or it have been in single precision. */
function throughSingle(noData: number): number {
  // Its neighbours are data in an integer array. A row of nines is the usual marker of a float array.
  if (Number.isSafeInteger(noData) && !/^-?9+$/.test(`${noData}`)) return noData;
  const single = Math.fround(noData);
  if (single === noData) return shortestDecimal(single);
  return Math.abs(single / noData - 1) < 2 ** -23 ? single : noData;
}

/** Rounds to half precision, which has 11 significant bits, none below 2^-24, and no finite number over 65504. */
function toHalf(x: number): number {
  if (!Number.isFinite(x)) return x;
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(x))), -14);
  // A double of this size has just the spacing of half precision at x.
  const shift = 1.5 * 2 ** (Math.min(exponent, 16) + 42);
  const rounded = x + shift - shift;
  return Math.abs(rounded) > 65504 ? x * Infinity : rounded;
}

function asStored(x: number, kind: StoredKind): number {
  if (kind === 'Float16Array') return toHalf(x);
  return kind === 'Float32Array' ? Math.fround(x) : x;
}

function spellings(noData: number, view: ArrayView): number[] {
  const firstKind = storedKind(view.line(0).list);
  const kind = view.everyList((list) => storedKind(list) === firstKind) ? firstKind : 'Float64Array';
  if (kind === 'exact') return [noData];
  const found = [asStored(noData, kind), throughSingle(noData)];
  // GeoTIFF tags spell the largest single precision number with anything from two digits on.
  if (Math.abs(Math.abs(noData) / LARGEST_SINGLE - 1) < 1e-3) found.push(Math.sign(noData) * LARGEST_SINGLE);
  return found;
}

export function markersFor(noData: number, view: ArrayView): Markers {
  if (Number.isNaN(noData)) return NO_MARKERS;
  const [first, second = first, third = first] = spellings(noData, view);
  return { noData: first, secondNoData: second, thirdNoData: third };
}

export function replaceNoData(samples: Values, markers: Markers, start: number, end: number): void {
  const { noData, secondNoData, thirdNoData } = markers;
  if (Number.isNaN(noData)) return;
  for (let index = start; index < end; index++) {
    const sample = samples[index];
    if (sample === noData || sample === secondNoData || sample === thirdNoData) samples[index] = Number.NaN;
  }
}

export const hasMarkers = ({ noData }: Markers): boolean => !Number.isNaN(noData);
