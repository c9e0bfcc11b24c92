import { MAX_AXES } from '../../generated/layout.js';
import { readInteger, readNumber } from '../input/describe.js';
import { availableCores, canBlock, hasWorkers } from './host.js';

const MAX_THREADS = 1024;

/** The calling thread moves every point in and out, and cannot keep many more than this busy. */
const MAX_DEFAULT_THREADS = 16;

let chosenThreads: number | undefined;
const cutoffs = new Map<number, number>();

export function chooseThreads(threads: unknown): void {
  chosenThreads = readInteger('The number of threads', threads, 1, MAX_THREADS);
}

/** The threads that a large call can use here, with the caller's. */
export function threadCount(mustBlock: boolean): number {
  const isPossible = hasWorkers() && (!mustBlock || canBlock());
  const threads = chosenThreads ?? Math.min(availableCores(), MAX_DEFAULT_THREADS);
  return isPossible ? threads : 1;
}

/**
 * Keeps batches of up to `points` points on one thread, for interpolators with `dimension` axes.
 * `Infinity` keeps them all there. By default the cutoff follows the cost of a point.
 */
export function setSerialCutoff(dimension: number, points: number): void {
  cutoffs.set(
    readInteger('dimension', dimension, 1, MAX_AXES),
    readNumber('points', points, '0 or more, or Infinity', (count) => count >= 0),
  );
}

export function serialCutoff(dimension: number): number | undefined {
  return cutoffs.get(dimension);
}
