// Turns the caller's values into the array that kernels read.

import { isFloats } from '../core/arrays.js';
import type { Values } from '../types/generated.js';
import { viewArray } from './arrays.js';
import { checkShape, type Expectation } from './expectation.js';
import { type Markers, markersFor, NO_MARKERS, replaceNoData } from './no-data.js';
import type { Settings } from './options.js';
import { checkSize } from './shapes.js';
import { kindOf, VALUE_ARRAYS, valueTypeOf } from './typed.js';
import type { ArrayView } from './view.js';

export interface StoredValues {
  readonly values: Values;
  /** Whether `values` is the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** The values that count as NaN. Among floats of our own they have been replaced already, and these are NaN. */
  readonly markers: Markers;
}

const SLICE_VALUES = 4096;

/** Reads an array in slices, with NaN for the markers. */
function eachSlice(view: ArrayView, noData: number, visit?: (slice: Float64Array) => void): void {
  const scratch = new Float64Array(Math.min(view.size, SLICE_VALUES));
  const markers = markersFor(noData, view);
  for (let start = 0; start < view.size; start += scratch.length) {
    const slice = scratch.subarray(0, view.size - start);
    view.read(slice, 0, start, slice.length);
    replaceNoData(slice, markers, 0, slice.length);
    visit?.(slice);
  }
}

const BYTES = ['Uint8Array', 'Uint8ClampedArray'];

/** From the narrowest on: the types that a copy may have, each with the kinds of array that are stored as it. */
const STORAGE_TYPES = [
  { Type: Uint8Array, kinds: BYTES },
  { Type: Int16Array, kinds: [...BYTES, 'Int8Array', 'Int16Array'] },
  { Type: Uint16Array, kinds: ['Uint16Array'] },
  { Type: Float32Array, kinds: [...BYTES, 'Int8Array', 'Int16Array', 'Uint16Array', 'Float16Array', 'Float32Array'] },
];

/** An array of the narrowest type that holds all the parts' numbers. */
function allocateFor(parts: readonly ArrayView[]): Values {
  const allAre = (kinds: readonly string[]): boolean =>
    parts.every((part) => part.everyList((list) => kinds.includes(kindOf(list) ?? '')));
  const Type = STORAGE_TYPES.find(({ kinds }) => allAre(kinds))?.Type ?? Float64Array;
  return new Type(parts.length * parts[0].size);
}

/** The parts follow each other, and hold `planes` channels one after another. */
function convert(parts: readonly ArrayView[], planes: number, noData: number): StoredValues {
  // Finds a bad row or element before the large allocation.
  for (const part of parts) if (!part.everyList((list) => !Array.isArray(list))) eachSlice(part, Number.NaN);
  const values = allocateFor(parts);
  // An integer cannot be NaN, so its marker stays until the values are widened.
  const replaced = isFloats(values) ? noData : Number.NaN;
  const stored = { values, isLive: false, markers: isFloats(values) ? NO_MARKERS : markersFor(noData, parts[0]) };
  if (planes === 1) {
    parts[0].read(values, 0, 0, values.length);
    replaceNoData(values, markersFor(replaced, parts[0]), 0, values.length);
    return stored;
  }
  let plane = 0;
  let to = 0;
  const interleave = (slice: Float64Array): void => {
    for (let index = 0; index < slice.length; index++) {
      values[to] = slice[index];
      to += planes;
      if (to >= values.length) to = ++plane;
    }
  };
  for (const part of parts) eachSlice(part, replaced, interleave);
  return stored;
}

/** Planar values may be a list of arrays, one for each channel, each in a form of its own. */
function viewParts(given: unknown, expected: Expectation, { channels, planar }: Settings): ArrayView[] {
  const hasPlanes = planar && Array.isArray(given) && given.length === channels;
  if (hasPlanes && typeof given[0] === 'object' && given[0] !== null) {
    const planes = Array.from(given, (plane, at) => viewArray(`values[${at}]`, plane));
    for (const plane of planes) checkShape(plane, expected, { channels: undefined, planar });
    return planes;
  }
  const view = viewArray('values', given);
  checkShape(view, expected, { channels, planar });
  return [view];
}

export function readValues(given: unknown, expected: Expectation, settings: Settings): StoredValues {
  const { channels, copy, planar, noData } = settings;
  checkSize('The grid', channels ? [...expected.shape, channels] : expected.shape);
  const parts = viewParts(given, expected, settings);
  const planes = planar ? (channels ?? 1) : 1;
  const { contiguous } = parts[0];
  if (copy || planes > 1 || !isFloats(contiguous)) return convert(parts, planes, noData);
  // A view of our own realm and class keeps the kernels' loads at two kinds of array.
  const values = new VALUE_ARRAYS[valueTypeOf(contiguous)](contiguous.buffer, contiguous.byteOffset, contiguous.length);
  return { values, isLive: true, markers: markersFor(noData, parts[0]) };
}
