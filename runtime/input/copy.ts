import type { Values } from '../types/generated.js';

/** Fewer than this are quicker to copy one by one. */
const LEAST_RUN = 32;

/** Copies `length` numbers that lie `step` apart, between arrays that share no memory. */
export function copyValues(from: Values, first: number, step: number, to: Values, at: number, length: number): void {
  if (step === 1 && length >= LEAST_RUN) {
    to.set(length === from.length ? from : from.subarray(first, first + length), at);
    return;
  }
  const end = at + length;
  let source = first;
  let target = at;
  // V8 checks the kinds of the arrays once for each round, so a round copies four.
  while (target + 3 < end) {
    to[target] = from[source];
    to[target + 1] = from[source + step];
    to[target + 2] = from[source + 2 * step];
    to[target + 3] = from[source + 3 * step];
    target += 4;
    source += 4 * step;
  }
  while (target < end) {
    to[target++] = from[source];
    source += step;
  }
}
