// The array that a warp fills, box by box.
import {
  arrayLike,
  type Box,
  fitted,
  type PlanOptions,
  product,
  resultTypeOf,
  rowMajorStrides,
  scatter,
  store,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';

export class Canvas {
  /** How SIMD code should give its results. */
  readonly narrowing: PlanOptions['narrowing'];
  private readonly strides: readonly number[];

  /** `advance` hears of each number of pixels that are done. */
  constructor(
    readonly out: OutArray,
    shape: readonly number[],
    private readonly channels: number,
    private readonly fill: number,
    private readonly advance: ((pixels: number) => void) | undefined,
  ) {
    const type = resultTypeOf(out);
    this.narrowing = type && { type, fill };
    this.strides = rowMajorStrides([...shape, channels]);
  }

  /** `results` are row-major, and may be changed. */
  paint(box: Box, results: OutArray): void {
    this.copy(box, fitted(this.out, results, this.fill));
  }

  /** Gives every pixel of the boxes one value. It pauses after each box. */
  *flood(boxes: readonly Box[], value: number): Generator<undefined, void, void> {
    const most = boxes.reduce((pixels, { shape }) => Math.max(pixels, product(shape)), 0);
    const results = arrayLike(this.out, most * this.channels);
    store(results, fitted(results, new Float64Array(results.length).fill(value), this.fill), 0);
    for (const box of boxes) {
      this.copy(box, results);
      yield;
    }
  }

  private copy(box: Box, results: OutArray): void {
    scatter(this.out, this.strides, box, results);
    this.advance?.(product(box.shape));
  }
}
