// The `out` of an extra's call: a row-major array of any type, which is written box by box.
import { isFloats } from '../../core/arrays.js';
import type { Grid } from '../../grid/grid.js';
import {
  arrayLike,
  copyFitted,
  fitted,
  limitsOf,
  readOut,
  resultLength,
  resultsIn,
  resultTypeOf,
} from '../../input/results.js';
import { product, rowMajorStrides } from '../../input/shapes.js';
import type { Step } from '../../plan/plan.js';
import { narrowingStep } from '../../plan/query.js';
import type { Pausable } from '../../plan/work.js';
import type { ResultType } from '../../types/generated.js';
import type { OutArray } from '../../types/public.js';
import { copyInSlices, overwritesValues } from '../batch.js';
import { type Box, type BoxLimits, cutBox, eachRun, wholeBox } from './boxes.js';

/** Visits the runs from `start` up to `end` of a box's elements that are to be written. */
export type ChosenRuns = (start: number, end: number, visit: (from: number, to: number) => void) => void;

/** Fewer elements than this are quicker to copy one by one. */
const LEAST_RUN = 32;

/** The elements of a draft that are looked at between two chances to pause. */
const SLICE_ELEMENTS = 2 ** 17;

function copyRun(target: OutArray, to: number, elements: OutArray, from: number, length: number): void {
  if (length >= LEAST_RUN) copyFitted(target, elements.subarray(from, from + length), to);
  else for (let index = 0; index < length; index++) target[to + index] = elements[from + index];
}

function withoutLastOnes(shape: readonly number[]): readonly number[] {
  return shape.length > 1 && shape.at(-1) === 1 ? withoutLastOnes(shape.slice(0, -1)) : shape;
}

export class Output {
  /** All of it. Boxes leave out the last axes if those have a length of one, so that their lines are long. */
  readonly whole: Box;
  /** Whether the array is the caller's. */
  readonly isGiven: boolean;
  /** Whether writing the array would change the values that the results come from. */
  readonly overwritesValues: boolean;
  /** The least and the greatest element, if it holds integers. */
  readonly integers: { readonly least: number; readonly greatest: number } | undefined;
  /** The type that SIMD code can give its elements in. Nothing for doubles and bigints. */
  readonly narrowType: ResultType | undefined;
  private readonly length: number;
  private readonly strides: readonly number[];
  /** A new array is made only once the call's other arguments have been checked. */
  private target: OutArray | undefined;
  private draft: OutArray | undefined;
  /** 1 for each element of the draft that has been written, if not all will be. */
  private written: Uint8Array | undefined;

  /** It throws if `given` is no array for the results of the grid at so many points. Without one, it makes doubles. */
  constructor(grid: Grid, shape: readonly number[], given: unknown) {
    const { channels } = grid;
    this.length = resultLength(shape, channels);
    const out = given === undefined ? undefined : readOut(given, product(shape), channels);
    this.target = out;
    this.whole = wholeBox(withoutLastOnes(shape));
    this.strides = rowMajorStrides([...this.whole.shape, channels]);
    this.isGiven = out !== undefined;
    this.overwritesValues = out !== undefined && overwritesValues(grid, out);
    this.integers = out && !isFloats(out) ? limitsOf(out) : undefined;
    this.narrowType = out && resultTypeOf(out);
  }

  get array(): OutArray {
    this.target ??= new Float64Array(this.length);
    return this.target;
  }

  /** Boxes within the limits that cover it, row by row. */
  boxes(limits: BoxLimits): Iterable<Box> {
    return cutBox(this.whole, limits);
  }

  /** Results as `write` takes them: for integers, rounded and saturated, with `fill` for NaN. They may be changed. */
  fitted(results: Float64Array, fill: number): OutArray {
    return fitted(this.array, results, fill);
  }

  /** An array of the same type, in which these results follow each other `times` times. They may be changed. */
  repeated(results: Float64Array, fill: number, times: number): OutArray {
    const elements = arrayLike(this.array, times * results.length);
    copyFitted(elements, this.fitted(results, fill), 0);
    for (let done = results.length; done < elements.length; done *= 2) elements.copyWithin(done, 0, done);
    return elements;
  }

  /** The SIMD steps that take the results in one column of `io` to the narrow type, in that column or another. */
  narrowing(fill: number, column: number, target: number): Step[] {
    return this.narrowType ? [narrowingStep({ type: this.narrowType, fill }, column, target)] : [];
  }

  /** `length` elements of the narrow type, which start at an index of `io`. */
  narrowedIn(io: Float64Array, at: number, length: number): OutArray {
    return resultsIn(io, at, length, this.narrowType);
  }

  /** `elements` are row-major, and fitted or narrowed. */
  write(box: Box, elements: OutArray, chosen?: ChosenRuns): void {
    const { written } = this;
    const target = this.draft ?? this.array;
    eachRun(box, this.strides, (inBox, inOutput, length) => {
      const writeRun = (from: number, to: number): void => {
        const at = inOutput + from - inBox;
        copyRun(target, at, elements, from, to - from);
        written?.fill(1, at, at + to - from);
      };
      if (chosen) chosen(inBox, inBox + length, writeRun);
      else writeRun(inBox, inBox + length);
    });
  }

  /**
   * From now on, the array changes only in `finish`. With `isPartial`, an element that is never written stays as it is,
   * even if another call has written it since.
   */
  startDraft({ isPartial }: { isPartial: boolean }): void {
    this.draft ??= arrayLike(this.array, this.length);
    if (isPartial) this.written ??= new Uint8Array(this.length);
  }

  *finish(): Pausable {
    const { array, draft, written } = this;
    if (!draft) return;
    if (!written) return yield* copyInSlices(draft, array);
    for (let offset = 0; offset < array.length; offset += SLICE_ELEMENTS) {
      yield;
      const marks = written.subarray(offset, offset + SLICE_ELEMENTS);
      let start = marks.indexOf(1);
      while (start >= 0) {
        const gap = marks.indexOf(0, start);
        const end = gap < 0 ? marks.length : gap;
        copyRun(array, offset + start, draft, offset + start, end - start);
        start = marks.indexOf(1, end);
      }
    }
  }
}
