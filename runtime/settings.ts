// The public settings for threads.
import { MAX_AXES } from '../generated/layout.js';
import { dismissSpareWorkers } from './engines/arenas.js';
import { chosen, MAX_THREADS } from './engines/threads/count.js';
import { readInteger, readNumber } from './input/describe.js';

/**
 * Sets how many threads a large batch is split over, counting the caller's: 1 means no workers.
 * The default is the number of available cores, up to 16.
 */
export function setThreads(threads: number): void {
  chosen.threads = readInteger('The number of threads', threads, 1, MAX_THREADS);
  dismissSpareWorkers();
}

/**
 * Keeps batches of up to `points` points on one thread, for interpolators with `dimension` axes.
 * `Infinity` keeps them all there. By default the cutoff follows the cost of a point.
 */
export function setSerialCutoff(dimension: number, points: number): void {
  chosen.cutoffs.set(
    readInteger('dimension', dimension, 1, MAX_AXES),
    readNumber('points', points, '0 or more, or Infinity', (count) => count >= 0),
  );
}
