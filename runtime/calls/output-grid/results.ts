// Takes a tile's results to their places.

import { unpack } from '../../grid/grid.js';
import { copyFitted, fillWith, fitted, narrowTypeFor } from '../../input/results.js';
import { product, rowMajorStrides } from '../../input/shapes.js';
import type { Query } from '../../plan/query.js';
import type { ValueType } from '../../types/generated.js';
import type { OutArray } from '../../types/public.js';
import { type Box, eachRun } from './boxes.js';

/** Applies each channel's scale and offset. `totalWeight` is what the weights of a value add up to. */
export function unpackResults(query: Query, results: Float64Array, totalWeight = 1): void {
  unpack(query.grid, results, query.isDerivative ? 0 : totalWeight);
}

/** Copies a box's results, which are row-major and fitted to `out`, to their places. */
export function scatter(out: OutArray, outStrides: readonly number[], box: Box, results: OutArray): void {
  eachRun(box, outStrides, (inBox, inOutput, length) =>
    copyFitted(out, results.subarray(inBox, inBox + length), inOutput),
  );
}

/** Where the results of some tiles go. */
export interface Destination {
  /** The type that it would like them in. They may come as doubles all the same. */
  readonly resultType: ValueType;
  /** Takes the results of a box of outputs, row-major. It may change them. */
  store(box: Box, results: OutArray): void;
}

/** The destination that puts results in a row-major `out` of this shape. */
export function destinationIn(out: OutArray, shape: readonly number[], channels: number): Destination {
  const strides = rowMajorStrides([...shape, channels]);
  return { resultType: narrowTypeFor(out), store: (box, results) => scatter(out, strides, box, fitted(out, results)) };
}

/** The same destination, for results that still lack the query's scale and offset. */
export function unpacking(query: Query, destination: Destination): Destination {
  if (!query.grid.settings.packing) return destination;
  return {
    resultType: 'f64',
    store: (box, results) => {
      unpackResults(query, results as Float64Array);
      destination.store(box, results);
    },
  };
}

/** The same destination, for boxes that count from this output on. */
export function shifted({ resultType, store }: Destination, origin: readonly number[]): Destination {
  return {
    resultType,
    store: ({ start, shape }, results) => store({ start: start.map((at, axis) => origin[axis] + at), shape }, results),
  };
}

/** Gives each output the result of the first axis that marks it. `marks` has a 1 or a 0 for each index of each axis. */
export function fillMarked(out: OutArray, marks: readonly Uint8Array[], results: readonly number[]): void {
  for (const [axis, along] of [...marks.entries()].reverse()) {
    if (!along.includes(1)) continue;
    const runs = product(marks.slice(0, axis + 1).map(({ length }) => length));
    const runLength = out.length / runs;
    for (let run = 0; run < runs; run++) {
      if (along[run % along.length]) fillWith(out.subarray(run * runLength, (run + 1) * runLength), results[axis]);
    }
  }
}
