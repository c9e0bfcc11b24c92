// Each long asynchronous call holds a copy of its grid, so only a few run at once.
import type { Pausable } from '../plan/work.js';
import { isWorkerd } from './host/event-loop.js';

const MAX_OVERLAP = 4;

/** Running calls that stand still for this long have been dropped. None ever waits for its workers for half of it. */
const PATIENCE_MILLISECONDS = 100;

/** How often a waiting call looks for a free place: if other calls wake it too, and if they do not. */
const LOOK_MILLISECONDS = { woken: 50, unwoken: 2 };

const running = new Set<Pausable>();
/** For each waiting call, the longest waiting first, the function that wakes it. */
const waiting = new Map<Pausable, () => void>();
/** Counts up whenever a running call goes on. */
let progress = 0;

/**
 * A host may drop a call's pending work, as workerd does when its request ends. That call would hold its place for ever.
 * So a waiting call looks up on a timer of its own, and takes the place of calls that it finds standing still.
 */
function* awaitPlace(call: Pausable): Pausable {
  // On workerd, the call that would wake this one may belong to a later request, and must leave its promise alone.
  const mayBeWoken = !isWorkerd();
  const interval = mayBeWoken ? LOOK_MILLISECONDS.woken : LOOK_MILLISECONDS.unwoken;
  let stillFor = 0;
  while (running.size >= MAX_OVERLAP) {
    const progressBefore = progress;
    yield new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, interval);
      if (mayBeWoken) waiting.set(call, () => resolve(clearTimeout(timer)));
    });
    stillFor = progress === progressBefore ? stillFor + interval : 0;
    if (stillFor >= PATIENCE_MILLISECONDS) running.clear();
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
