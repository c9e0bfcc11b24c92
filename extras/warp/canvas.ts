// The array that a warp fills, box by box.
import {
  arrayLike,
  type Box,
  fitted,
  isFloats,
  type Narrowing,
  product,
  resultTypeOf,
  rowMajorStrides,
  scatter,
  store,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { eachLine } from './boxes.js';
import type { WarpRequest } from './options.js';
import type { Retouch } from './retouch.js';

export class Canvas {
  /** How SIMD code should give its results. */
  readonly narrowing: Narrowing | undefined;
  /** Whether `out` stays as it is where a result is NaN. */
  readonly keeps: boolean;
  private readonly fill: number;
  private readonly strides: readonly number[];

  /** `advance` hears of each number of pixels that are done. */
  constructor(
    readonly out: OutArray,
    { shape, fill, background }: WarpRequest,
    private readonly channels: number,
    readonly retouch: Retouch,
    private readonly advance: ((pixels: number) => void) | undefined,
  ) {
    this.keeps = background === 'keep';
    this.fill = fill;
    // Integers would no longer show which results were NaN.
    const type = this.keeps && !isFloats(out) ? undefined : resultTypeOf(out);
    this.narrowing = type && { type, fill };
    this.strides = rowMajorStrides([...shape, channels]);
  }

  /** `results` are row-major and retouched, and may be changed. */
  paint(box: Box, results: OutArray): void {
    if (this.keeps && isFloats(results) && results.includes(Number.NaN)) this.copyValid(box, results);
    else scatter(this.out, this.strides, box, fitted(this.out, results, this.fill));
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
      if (!isKept) scatter(this.out, this.strides, box, pixels);
      this.advance?.(product(box.shape));
      yield;
    }
  }

  private copyValid(box: Box, results: Float64Array | Float32Array): void {
    const { start, shape } = box;
    const { out, strides } = this;
    const elements = isFloats(out) ? results : fitted(out, results.slice());
    const last = shape.length - 1;
    const width = shape[last] * this.channels;
    eachLine(box, (line, index) => {
      const from = index * width;
      const to = line.reduce((at, pixel, axis) => at + pixel * strides[axis], start[last] * strides[last]);
      for (let at = 0; at < width; at++) if (!Number.isNaN(results[from + at])) out[to + at] = elements[from + at];
    });
  }
}
