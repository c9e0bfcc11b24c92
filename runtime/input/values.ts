// Turns the caller's values into the array that kernels read.
import type { Samples } from '../types/contract.js';
import { viewArray } from './arrays.js';
import { describeShape } from './describe.js';
import type { Settings } from './options.js';
import { checkSize, product, sameShape } from './shapes.js';
import { isSamples, isSingle, isTyped, type List } from './typed.js';
import type { ArrayView } from './view.js';

export interface Values {
  readonly samples: Samples;
  /** Whether `samples` is the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** The sample that counts as NaN. In an array of our own it has been replaced already, and this is NaN. */
  readonly noData: number;
}

/** What the axes ask of the values. */
export interface Expectation {
  readonly shape: readonly number[];
  /** The arguments that gave the shape. */
  readonly source: string;
  /** Other shapes that a known mistake would explain. Asked for only when the values do not fit. */
  readonly mistakes?: () => Mistake[];
}

export type Mistake = readonly [shape: readonly number[], hint: string];

function likelyCause(view: ArrayView, { shape, mistakes }: Expectation, channels: number | undefined): string {
  const fits = (other: readonly number[]): boolean =>
    view.shape.length === 1
      ? view.size === product(other) * (channels ?? 1)
      : sameShape(view.shape, other) || sameShape(view.shape, [...other, channels ?? 1]);
  const mistake = mistakes?.().find(([other]) => fits(other));
  if (mistake) return mistake[1];
  const sorted = (lengths: readonly number[]): number[] => [...lengths].sort((a, b) => a - b);
  if (sameShape(sorted(view.shape), sorted(channels ? [...shape, channels] : shape))) {
    return 'Are the values transposed? The last axis varies fastest.';
  }
  const perNode = view.size / product(shape);
  if (Number.isInteger(perNode) && perNode > 0 && perNode !== (channels ?? 1)) {
    return `That is ${perNode} for each node: is channels: ${perNode} meant?`;
  }
  return 'The values are row-major, with one for each node.';
}

function checkShape(view: ArrayView, expected: Expectation, channels: number | undefined): void {
  const { shape, source } = expected;
  const whole = channels ? [...shape, channels] : shape;
  const interleavedRows = [...shape.slice(0, -1), shape[shape.length - 1] * (channels ?? 1)];
  if ([whole, interleavedRows, [product(whole)]].some((allowed) => sameShape(view.shape, allowed))) return;
  const got = view.shape.length === 1 ? `${view.size} values` : `values of shape ${describeShape(view.shape)}`;
  const wanted = `the shape ${describeShape(whole)}, ${product(whole)} values`;
  throw new RangeError(`Expected ${wanted}, from ${source}, got ${got}. ${likelyCause(view, expected, channels)}`);
}

export function replaceNoData(samples: Samples, noData: number, start: number, end: number): void {
  if (Number.isNaN(noData)) return;
  for (let index = start; index < end; index++) if (samples[index] === noData) samples[index] = Number.NaN;
}

const fitsSingle = (list: List): boolean => isSingle(list) || (isTyped(list) && list.BYTES_PER_ELEMENT <= 2);

function convert(view: ArrayView): Samples {
  if (!view.everyList(isTyped)) {
    // Finds a bad element before the large allocation.
    const scratch = new Float64Array(Math.min(view.size, 4096));
    for (let start = 0; start < view.size; start += scratch.length) {
      view.read(scratch, 0, start, Math.min(scratch.length, view.size - start));
    }
  }
  const samples = view.everyList(fitsSingle) ? new Float32Array(view.size) : new Float64Array(view.size);
  view.read(samples, 0, 0, view.size);
  return samples;
}

export function readValues(given: unknown, expected: Expectation, settings: Settings): Values {
  const { channels, copy } = settings;
  checkSize('The grid', channels ? [...expected.shape, channels] : expected.shape);
  const view = viewArray('values', given);
  // A marker such as 9.96921e36 was rounded when it was stored.
  const noData = view.everyList(isSingle) ? Math.fround(settings.noData) : settings.noData;
  checkShape(view, expected, channels);
  const { contiguous } = view;
  if (!copy && isSamples(contiguous)) {
    // A view of our own realm and class keeps the kernels' loads at two kinds of array.
    const { buffer, byteOffset, length } = contiguous;
    const samples = isSingle(contiguous)
      ? new Float32Array(buffer, byteOffset, length)
      : new Float64Array(buffer, byteOffset, length);
    return { samples, isLive: true, noData };
  }
  const samples = convert(view);
  replaceNoData(samples, noData, 0, samples.length);
  return { samples, isLive: false, noData: Number.NaN };
}
