// One way to read an array in any accepted form.

import { isFloats } from '../core/arrays.js';
import type { Values } from '../types/generated.js';
import { copyValues } from './copy.js';
import { mustBe } from './describe.js';
import { product, unravel } from './shapes.js';
import { asScalar, type Clock, toNumber } from './times.js';
import { isList, isNumberArray, isTyped, type List, type TypedArray } from './typed.js';

/** A run of elements along an array's last axis. */
export interface Line {
  readonly list: List;
  readonly offset: number;
  readonly step: number;
}

/** Up to this many elements are quicker to read one by one than to tell the kind of their array. */
const LONGEST_SHORT_RUN = 16;

function hintForElement(element: unknown): string {
  if (isList(element)) return 'Are the rows ragged?';
  return typeof element === 'string' ? 'Parse text first.' : '';
}

/** The elements of an array in any accepted form, in row-major order. It copies nothing until it is read. */
export class ArrayView {
  readonly size: number;

  constructor(
    readonly name: string,
    readonly given: unknown,
    readonly shape: readonly number[],
    private readonly lineLength: number,
    readonly line: (index: number) => Line,
    /** The lists that the elements are stored in. Going through those of a nested array checks its rows. */
    readonly lists: () => Iterable<List> = () => [line(0).list],
  ) {
    this.size = product(shape);
  }

  /** The typed array that holds just these elements in order, if there is one. */
  get contiguous(): TypedArray | undefined {
    if (this.lineLength !== this.size || this.size === 0) return undefined;
    const { list, offset, step } = this.line(0);
    if (step !== 1 || !isTyped(list)) return undefined;
    return list.length === this.size ? list : list.subarray(offset, offset + this.size);
  }

  /** Whether the elements are in one typed array, and so need no checking. */
  get isTyped(): boolean {
    return !Array.isArray(this.given) && isTyped(this.line(0).list);
  }

  /** Whether the test holds for each list. */
  everyList(test: (list: List) => boolean): boolean {
    let holds = true;
    for (const list of this.lists()) holds &&= test(list);
    return holds;
  }

  /** The element at a row-major position, as it is stored. */
  at(position: number): unknown {
    const { list, offset, step } = this.line(Math.floor(position / this.lineLength));
    return list[offset + (position % this.lineLength) * step];
  }

  /** Copies `count` elements from `start` on, and throws at one that is not a number. */
  read(target: Values, at: number, start: number, count: number, clock?: Clock): void {
    const keepsNumbers = !clock?.epoch;
    let done = 0;
    while (done < count) {
      const index = Math.floor((start + done) / this.lineLength);
      const within = start + done - index * this.lineLength;
      const length = Math.min(count - done, this.lineLength - within);
      const { list, offset, step } = this.line(index);
      const first = offset + within * step;
      const isBulk = length > LONGEST_SHORT_RUN && keepsNumbers;
      if (isBulk && isFloats(list)) copyValues(list, first, step, target, at + done, length);
      else if (isBulk && step === 1 && isNumberArray(list)) target.set(list.subarray(first, first + length), at + done);
      else {
        for (let i = 0; i < length; i++) {
          const element = list[first + i * step];
          target[at + done + i] =
            typeof element === 'number' && keepsNumbers ? element : this.readElement(element, start + done + i, clock);
        }
      }
      done += length;
    }
  }

  toFloat64Array(clock?: Clock): Float64Array {
    const numbers = new Float64Array(this.size);
    this.read(numbers, 0, 0, this.size, clock);
    return numbers;
  }

  private readElement(element: unknown, position: number, clock: Clock | undefined): number {
    const scalar = element === null ? Number.NaN : asScalar(element);
    if (scalar !== undefined) return clock ? clock.read(scalar) : toNumber(scalar);
    const place = `${this.name}[${unravel(position, this.shape).join('][')}]`;
    throw new TypeError(mustBe(place, 'a number or null', element, hintForElement(element)));
  }
}
