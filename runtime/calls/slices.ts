// Runs a call with pauses for the event loop, until it ends or is aborted.
import { now, yieldToEventLoop } from '../engines/host/event-loop.js';
import type { Pausable } from '../plan/work.js';

const SLICE_MILLISECONDS = 4;

/** workerd stops its clock while code runs. A step takes up to half a millisecond, so counting them serves there. */
const MOST_STEPS_IN_NO_TIME = 64;

/** When an asynchronous call last let the event loop turn. */
let lastYield = 0;

/** One listener for each signal, as Node warns of more than ten. */
const abortActions = new WeakMap<AbortSignal, Set<() => void>>();

export function abortReason(signal: AbortSignal): unknown {
  // React Native's signals carry no reason.
  return 'reason' in signal ? signal.reason : Object.assign(new Error('The call was aborted.'), { name: 'AbortError' });
}

async function pause(): Promise<number> {
  await yieldToEventLoop();
  lastYield = now();
  return lastYield;
}

async function drive<Result>(pausable: Pausable<Result>, signal: AbortSignal | undefined): Promise<Result> {
  let sliceStart = now();
  let stepsInSlice = 0;
  let isStopping = false;
  let step = pausable.next();
  while (!step.done) {
    if (step.value) await step.value;
    const elapsed = now() - sliceStart;
    stepsInSlice++;
    if (elapsed > SLICE_MILLISECONDS || (elapsed === 0 && stepsInSlice > MOST_STEPS_IN_NO_TIME)) {
      sliceStart = await pause();
      stepsInSlice = 0;
    }
    if (signal?.aborted && !isStopping) {
      isStopping = true;
      // Unlike a return, a throw goes on unwinding the outer generators after an inner `finally` has yielded.
      step = pausable.throw(abortReason(signal));
    } else step = pausable.next();
  }
  // Otherwise a loop of short calls would never leave the microtask queue.
  if (Math.abs(now() - lastYield) > SLICE_MILLISECONDS) await pause();
  return step.value;
}

function actionsOf(signal: AbortSignal): Set<() => void> {
  const known = abortActions.get(signal);
  if (known) return known;
  const actions = new Set<() => void>();
  abortActions.set(signal, actions);
  return actions;
}

function runAbortActions(this: AbortSignal): void {
  for (const action of actionsOf(this)) action();
}

/** An abort rejects at once. The call then finishes its `finally` blocks unobserved. */
export function runInSlices<Result>(pausable: Pausable<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return drive(pausable, signal);
  return new Promise((resolve, reject) => {
    const actions = actionsOf(signal);
    const abort = (): void => reject(abortReason(signal));
    if (actions.add(abort).size === 1) signal.addEventListener('abort', runAbortActions);
    drive(pausable, signal)
      .finally(() => {
        actions.delete(abort);
        if (actions.size === 0) signal.removeEventListener('abort', runAbortActions);
      })
      .then(resolve, reject);
  });
}
