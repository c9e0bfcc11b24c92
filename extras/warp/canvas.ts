// Puts the results of a warp in their places, box by box.
import { type Box, type CellView, type Output, product } from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import type { WarpRequest } from './options.js';
import type { Retouch } from './retouch.js';

/** Visits the runs from `start` up to `end` of a box's results that have a value. */
export type Valued = (start: number, end: number, visit: (from: number, to: number) => void) => void;

/** The results that are not NaN. */
export function numbersAmong(results: OutArray): Valued {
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
  readonly output: Output;
  /** Whether `out` stays as it is where a result is NaN. */
  readonly keeps: boolean;
  /** What NaN becomes in integers. */
  readonly fill: number;

  /** `advance` hears of each number of pixels that are done. */
  constructor(
    { output, fill, background }: WarpRequest,
    private readonly channels: number,
    readonly retouch: Retouch,
    private readonly advance: ((pixels: number) => void) | undefined,
  ) {
    this.output = output;
    this.keeps = background === 'keep';
    this.fill = fill;
  }

  /** `results` are row-major and retouched, and may be changed. */
  paintDoubles(box: Box, results: Float64Array): void {
    const { output, keeps, fill } = this;
    // Fitted to integers in place, they would no longer show which were NaN.
    const elements = output.fitted(keeps && output.integers ? results.slice() : results, fill);
    this.paint(box, elements, keeps ? numbersAmong(results) : undefined);
  }

  /** `elements` are row-major and fitted to `out`. With `valued`, only those are written. */
  paint(box: Box, elements: OutArray, valued?: Valued): void {
    this.output.write(box, elements, valued);
    this.advance?.(product(box.shape));
  }

  /** `count` pixels as `out` gets them, if each channel's result is this. */
  pixelsFor(result: number, count: number): OutArray {
    const results = this.retouch.applyTo(new Float64Array(this.channels).fill(result));
    return this.output.repeated(results, this.fill, count);
  }

  /** Gives every pixel of the boxes one result. It pauses after each box. */
  *flood(boxes: readonly Box[], result: number): Generator<undefined, void, void> {
    if (boxes.length === 0) return;
    const most = boxes.reduce((pixels, { shape }) => Math.max(pixels, product(shape)), 0);
    const pixels = this.pixelsFor(result, most);
    const isKept = this.keeps && Number.isNaN(result);
    for (const box of boxes) {
      if (isKept) this.advance?.(product(box.shape));
      else this.paint(box, pixels);
      yield;
    }
  }
}

/** The result of a pixel that is outside, if all axes give the same number for that. Otherwise NaN. */
export function outsideResult({ outside }: CellView): number {
  return typeof outside === 'number' ? outside : Number.NaN;
}
