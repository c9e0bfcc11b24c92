import { availableCores, hasWorkers } from '../host/threads.js';

export const MAX_THREADS = 1024;

/** The calling thread moves every point in and out, and cannot keep many more than this busy. */
const MAX_DEFAULT_THREADS = 16;

/** What the user has set. The cutoffs are by dimension. */
export const chosen: { threads?: number; readonly cutoffs: Map<number, number> } = { cutoffs: new Map() };

/** The threads that a large call can use here, with the caller's. */
export function threadCount(): number {
  if (!hasWorkers()) return 1;
  return chosen.threads ?? Math.min(availableCores(), MAX_DEFAULT_THREADS);
}
