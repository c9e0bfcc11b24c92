// Puts the results of a warp in their places, box by box.
import {
  arrayLike,
  type Box,
  eachRun,
  fitted,
  isFloats,
  type Narrowing,
  product,
  resultTypeOf,
  rowMajorStrides,
  store,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import type { WarpRequest } from './options.js';
import type { Retouch } from './retouch.js';
import type { Surface } from './surface.js';

/** Visits the runs from `start` up to `end` of a box's results that have a value. */
export type Valued = (start: number, end: number, visit: (from: number, to: number) => void) => void;

/** The results that are not NaN. */
export function numbersAmong(results: Float64Array | Float32Array): Valued {
  return (start, end, visit) => {
    let at = start;
    while (at < end) {
      while (at < end && Number.isNaN(results[at])) at++;
      const from = at;
      while (at < end && !Number.isNaN(results[at])) at++;
      if (at > from) visit(from, at);
    }
  };
}

export class Canvas {
  readonly out: OutArray;
  /** How SIMD code should give its results. */
  readonly narrowing: Narrowing | undefined;
  /** Whether `out` stays as it is where a result is NaN. */
  readonly keeps: boolean;
  private readonly fill: number;
  private readonly strides: readonly number[];

  /** `advance` hears of each number of pixels that are done. */
  constructor(
    private readonly surface: Surface,
    { shape, fill }: WarpRequest,
    private readonly channels: number,
    readonly retouch: Retouch,
    private readonly advance: ((pixels: number) => void) | undefined,
  ) {
    this.out = surface.out;
    this.keeps = surface.keeps;
    this.fill = fill;
    const type = resultTypeOf(this.out);
    this.narrowing = type && { type, fill };
    this.strides = rowMajorStrides([...shape, channels]);
  }

  /** `results` are row-major and retouched, and may be changed. */
  paintDoubles(box: Box, results: Float64Array): void {
    const { out, keeps, fill } = this;
    // Fitted to integers in place, they would no longer show which were NaN.
    const elements = fitted(out, keeps && !isFloats(out) ? results.slice() : results, fill);
    this.paint(box, elements, keeps ? numbersAmong(results) : undefined);
  }

  /** `elements` are row-major and fitted to `out`. With `valued`, only those are written. */
  paint(box: Box, elements: OutArray, valued?: Valued): void {
    const { surface } = this;
    eachRun(box, this.strides, (inBox, inOutput, length) => {
      const write = (from: number, to: number): void =>
        surface.write(inOutput + from - inBox, elements, from, to - from);
      if (valued) valued(inBox, inBox + length, write);
      else write(inBox, inBox + length);
    });
    this.advance?.(product(box.shape));
  }

  /** The pixel that `out` gets if each channel's result is this. */
  pixelFor(result: number): OutArray {
    const pixel = arrayLike(this.out, this.channels);
    const results = this.retouch.applyTo(new Float64Array(this.channels).fill(result));
    store(pixel, fitted(pixel, results, this.fill), 0);
    return pixel;
  }

  /** Gives every pixel of the boxes one result. It pauses after each box. */
  *flood(boxes: readonly Box[], result: number): Generator<undefined, void, void> {
    if (boxes.length === 0) return;
    const most = boxes.reduce((pixels, { shape }) => Math.max(pixels, product(shape)), 0);
    const pixels = arrayLike(this.out, most * this.channels);
    store(pixels, this.pixelFor(result), 0);
    for (let filled = this.channels; filled < pixels.length; filled *= 2) pixels.copyWithin(filled, 0, filled);
    const isKept = this.keeps && Number.isNaN(result);
    for (const box of boxes) {
      if (isKept) this.advance?.(product(box.shape));
      else this.paint(box, pixels);
      yield;
    }
  }
}
