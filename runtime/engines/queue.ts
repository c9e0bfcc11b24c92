// Each long asynchronous call holds a copy of its grid, so only a few run at once.
import type { Pausable } from '../plan/work.js';

const MAX_OVERLAP = 4;

/** Longer than a running call ever waits for its workers. */
const PATIENCE_MILLISECONDS = 50;

const running = new Set<Pausable>();
/** For each waiting call, the longest waiting first, the function that wakes it. */
const waiting = new Map<Pausable, () => void>();
/** Counts up whenever a running call goes on. */
let progress = 0;

/**
 * A host may drop a call's pending work, as workerd does when its request ends. That call would hold its place for ever.
 * So a waiting call looks up on a timer of its own, and takes the place of calls that it twice finds standing still.
 */
function* awaitPlace(call: Pausable): Pausable {
  let timesStill = 0;
  while (running.size >= MAX_OVERLAP) {
    const progressBefore = progress;
    yield new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MILLISECONDS);
      waiting.set(call, () => resolve(clearTimeout(timer)));
    });
    timesStill = progress === progressBefore ? timesStill + 1 : 0;
    if (timesStill === 2) running.clear();
  }
}

/** The same call, which also counts its steps. */
function counted(call: Pausable): Iterable<Promise<unknown> | undefined, void, void> {
  const next = (): ReturnType<Pausable['next']> => {
    progress++;
    return call.next();
  };
  return { [Symbol.iterator]: () => ({ next, throw: (reason: unknown) => call.throw(reason) }) };
}

function wakeLongestWaiting(): void {
  for (const [call, wake] of waiting) {
    waiting.delete(call);
    wake();
    return;
  }
}

/** Runs the call once fewer than MAX_OVERLAP others are in here. */
export function* queued(call: Pausable): Pausable {
  try {
    yield* awaitPlace(call);
    waiting.delete(call);
    running.add(call);
    yield* counted(call);
  } finally {
    waiting.delete(call);
    running.delete(call);
    if (running.size < MAX_OVERLAP) wakeLongestWaiting();
  }
}
