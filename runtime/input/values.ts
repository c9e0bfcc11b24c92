// Turns the caller's values into the array that kernels read.
import type { Narrowing, Samples } from '../types/generated.js';
import { viewArray } from './arrays.js';
import { checkShape, type Expectation } from './expectation.js';
import { type Markers, markersFor, NO_MARKERS, replaceNoData } from './no-data.js';
import type { Settings } from './options.js';
import { checkSize } from './shapes.js';
import { isSamples, isSingle, kindOf } from './typed.js';
import type { ArrayView } from './view.js';

export interface Values {
  readonly samples: Samples;
  /** Whether `samples` is the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** The samples that count as NaN. In an array of our own they have been replaced already, and these are NaN. */
  readonly markers: Markers;
}

const SLICE_VALUES = 4096;

/** Reads an array in slices, with NaN for the markers. */
function eachSlice(view: ArrayView, noData: number, visit?: (slice: Float64Array, start: number) => void): void {
  const scratch = new Float64Array(Math.min(view.size, SLICE_VALUES));
  const markers = markersFor(noData, view);
  for (let start = 0; start < view.size; start += scratch.length) {
    const slice = scratch.subarray(0, view.size - start);
    view.read(slice, 0, start, slice.length);
    replaceNoData(slice, markers, 0, slice.length);
    visit?.(slice, start);
  }
}

/** The parts follow each other, and hold `planes` channels one after another. */
function convert(parts: readonly ArrayView[], planes: number, noData: number, narrowing?: Narrowing): Samples {
  // Finds a bad row or element before the large allocation.
  for (const part of parts) if (!part.everyList((list) => !Array.isArray(list))) eachSlice(part, Number.NaN);
  const first = parts[0];
  const { size } = parts[0];
  const allAre = (kinds: RegExp): boolean =>
    parts.every((part) => part.everyList((list) => kinds.test(kindOf(list) ?? '')));
  // An integer cannot be NaN, which is what a marker becomes.
  const Narrow = Number.isNaN(noData) && narrowing?.snapshotType(size, allAre);
  const samples = new (Narrow || (allAre(/8|16|Float32/) ? Float32Array : Float64Array))(
    size * parts.length,
  ) as Samples;
  if (planes === 1) {
    first.read(samples, 0, 0, size);
    replaceNoData(samples, markersFor(noData, first), 0, size);
    return samples;
  }
  let plane = 0;
  let to = 0;
  const interleave = (slice: Float64Array): void => {
    for (let index = 0; index < slice.length; index++) {
      samples[to] = slice[index];
      to += planes;
      if (to >= samples.length) to = ++plane;
    }
  };
  for (const part of parts) eachSlice(part, noData, interleave);
  return samples;
}

/** Planar values may be a list of arrays, one for each channel, each in a form of its own. */
function viewParts(given: unknown, expected: Expectation, { channels, planar }: Settings): ArrayView[] {
  const isListed =
    planar && Array.isArray(given) && given.length === channels && given[0] && typeof given[0] === 'object';
  const parts = isListed
    ? Array.from(given, (plane, at) => viewArray(`values[${at}]`, plane))
    : [viewArray('values', given)];
  for (const part of parts) checkShape(part, expected, isListed ? undefined : channels, planar);
  return parts;
}

export function readValues(given: unknown, expected: Expectation, settings: Settings, narrowing?: Narrowing): Values {
  const { channels, copy, planar, noData } = settings;
  checkSize('The grid', channels ? [...expected.shape, channels] : expected.shape);
  const parts = viewParts(given, expected, settings);
  const planes = (planar && channels) || 1;
  const { contiguous } = parts[0];
  if (copy || planes > 1 || !isSamples(contiguous)) {
    return { samples: convert(parts, planes, noData, narrowing), isLive: false, markers: NO_MARKERS };
  }
  // A view of our own realm and class keeps the kernels' loads at two kinds of array.
  const { buffer, byteOffset, length } = contiguous;
  const samples = new (isSingle(contiguous) ? Float32Array : Float64Array)(buffer as ArrayBuffer, byteOffset, length);
  return { samples, isLive: true, markers: markersFor(noData, parts[0]) };
}
