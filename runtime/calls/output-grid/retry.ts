// `missing: 'reduce'` for `onGrid`. Lowering the order depends on the whole point, so it cannot be done axis by axis.
import { product, rowMajorStrides } from '../../input/shapes.js';
import type { Query } from '../../plan/query.js';
import type { Pausable } from '../../plan/work.js';
import type { OutArray } from '../../types/public.js';
import { type Box, eachRun } from './boxes.js';
import { evaluatePoints } from './point-by-point.js';
import type { Destination } from './results.js';

/** How many points are gathered for one batch. */
const BATCH_POINTS = 2 ** 18;

/** The points that the tiles leave as NaN or infinite. It notes them as their results pass, since integers would not show them. */
export class Retries {
  /** A bit for each point, by its row-major position. */
  private readonly bits: Int32Array;
  private readonly strides: readonly number[];

  constructor(
    private readonly query: Query,
    private readonly lists: readonly Float64Array[],
  ) {
    const shape = lists.map(({ length }) => length);
    this.bits = new Int32Array(Math.ceil(product(shape) / 32));
    this.strides = rowMajorStrides(shape);
  }

  watching(destination: Destination): Destination {
    return {
      resultType: destination.resultType === 'f32' ? 'f32' : 'f64',
      store: (box, results) => {
        this.note(box, results);
        destination.store(box, results);
      },
    };
  }

  *run(out: OutArray): Pausable {
    const { query, lists, bits } = this;
    const positions = new Int32Array(Math.min(BATCH_POINTS, 32 * bits.length));
    let word = 0;
    while (word < bits.length) {
      let count = 0;
      for (; word < bits.length && count + 32 <= positions.length; word++) {
        for (let bit = 0; bit < 32 && bits[word] !== 0; bit++) {
          if (bits[word] & (1 << bit)) positions[count++] = 32 * word + bit;
        }
      }
      if (count > 0) yield* evaluatePoints(query, lists, out, count, (point) => positions[point]);
    }
  }

  private note(box: Box, results: OutArray): void {
    const { bits } = this;
    const { channels } = this.query.grid;
    eachRun(box, this.strides, (inBox, inOutput, points) => {
      for (let at = 0; at < points * channels; at++) {
        if (Number.isFinite(results[inBox * channels + at])) continue;
        const position = inOutput + Math.floor(at / channels);
        bits[position >> 5] |= 1 << (position & 31);
      }
    });
  }
}
