// Each long asynchronous call holds a copy of its grid, so only a few run at once.
import type { Pausable } from '../plan/task.js';

const MAX_OVERLAP = 4;

/** Longer than a running call ever waits for its workers. */
const PATIENCE_MILLISECONDS = 50;

const running = new Set<Pausable>();
/** Wakes each waiting call, the longest waiting first. */
const waiting = new Map<Pausable, () => void>();
let steps = 0;

/**
 * A host may drop a call's pending work, as workerd does when its request ends. So a waiting call looks up on a timer
 * of its own, and takes the place of calls that it twice finds standing still.
 */
function* awaitPlace(pausable: Pausable): Pausable {
  for (let stillFor = 0; running.size >= MAX_OVERLAP; ) {
    const seen = steps;
    yield new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MILLISECONDS);
      waiting.set(pausable, () => resolve(clearTimeout(timer)));
    });
    stillFor = steps === seen ? stillFor + 1 : 0;
    if (stillFor === 2) running.clear();
  }
}

/** Runs the task once fewer than MAX_OVERLAP others are in here. */
export function* queued(pausable: Pausable): Pausable {
  const next = (): ReturnType<Pausable['next']> => {
    steps++;
    return pausable.next();
  };
  try {
    yield* awaitPlace(pausable);
    waiting.delete(pausable);
    running.add(pausable);
    yield* { [Symbol.iterator]: () => ({ next, throw: (reason: unknown) => pausable.throw(reason) }) };
  } finally {
    waiting.delete(pausable);
    running.delete(pausable);
    const [first] = waiting;
    if (first && running.size < MAX_OVERLAP) {
      waiting.delete(first[0]);
      first[1]();
    }
  }
}
