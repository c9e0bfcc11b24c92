import type { Samples } from '../types/generated.js';

/** Fewer than this are quicker to copy one by one. */
const LEAST_RUN = 32;

/** Copies between arrays that share no memory. */
export function copyFloats(from: Samples, first: number, step: number, to: Samples, at: number, length: number): void {
  if (step === 1 && length >= LEAST_RUN) {
    to.set(length === from.length ? from : from.subarray(first, first + length), at);
    return;
  }
  const end = at + length;
  // V8 checks the kinds of the arrays once for each round.
  for (; at + 3 < end; at += 4, first += 4 * step) {
    to[at] = from[first];
    to[at + 1] = from[first + step];
    to[at + 2] = from[first + 2 * step];
    to[at + 3] = from[first + 3 * step];
  }
  for (; at < end; first += step) to[at++] = from[first];
}
