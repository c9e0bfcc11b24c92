// Evaluates points of a product of coordinate lists as a batch, where they cannot be done axis by axis.
import { runWork } from '../../engines/choose.js';
import { fitted } from '../../input/results.js';
import { rowMajorStrides } from '../../input/shapes.js';
import type { Query } from '../../plan/query.js';
import type { Pausable } from '../../plan/work.js';
import type { OutArray } from '../../types/public.js';
import { type PointStream, pointWork } from '../chunks.js';

/** `positionOf` gives the row-major position of each of the `count` points. */
export function evaluatePoints(
  query: Query,
  lists: readonly Float64Array[],
  out: OutArray,
  count: number,
  positionOf: (point: number) => number,
): Pausable {
  const { channels } = query.grid;
  const strides = rowMajorStrides(lists.map(({ length }) => length));
  const stream: PointStream = {
    count,
    read: (axis, start, some) => {
      const list = lists[axis];
      const stride = strides[axis];
      const column = new Float64Array(some);
      for (let point = 0; point < some; point++) {
        column[point] = list[((positionOf(start + point) / stride) | 0) % list.length];
      }
      return column;
    },
    write: (_, part, start) => {
      const results = fitted(out, part);
      for (let point = 0; point * channels < results.length; point++) {
        const to = positionOf(start + point) * channels;
        for (let channel = 0; channel < channels; channel++) out[to + channel] = results[point * channels + channel];
      }
    },
  };
  return runWork(pointWork(query, stream, { mayBlock: true }));
}
