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

async function pause(): Promise<void> {
  await yieldToEventLoop();
  lastYield = now();
}

/** Takes one call through its steps. */
class CallRunner<Result> {
  /** Whether the call has been told of the abort, and is going through its `finally` blocks. */
  private isStopping = false;
  private endWait: (() => void) | undefined;

  constructor(
    private readonly pausable: Pausable<Result>,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async run(): Promise<Result> {
    let sliceStart = now();
    let stepsInSlice = 0;
    let step = this.pausable.next();
    while (!step.done) {
      if (step.value) await this.waitFor(step.value);
      const elapsed = now() - sliceStart;
      stepsInSlice++;
      if (elapsed > SLICE_MILLISECONDS || (elapsed === 0 && stepsInSlice > MOST_STEPS_IN_NO_TIME)) {
        await this.waitFor(pause());
        sliceStart = now();
        stepsInSlice = 0;
      }
      step = this.nextStep();
    }
    // Otherwise a loop of short calls would never leave the microtask queue.
    if (Math.abs(now() - lastYield) > SLICE_MILLISECONDS) await pause();
    return step.value;
  }

  /**
   * Ends the wait that an abort finds the call in. A host may end the request as soon as the call has rejected, and
   * with it the wait. The call would then never give back its memory and its place in the queue.
   */
  interrupt(): void {
    if (!this.isStopping) this.endWait?.();
  }

  /** The signal, if it has aborted and the call has not been told yet. */
  private get abortedSignal(): AbortSignal | undefined {
    return this.signal?.aborted && !this.isStopping ? this.signal : undefined;
  }

  private waitFor(event: Promise<unknown>): Promise<unknown> {
    if (!this.signal) return event;
    return new Promise<void>((resolve, reject) => {
      this.endWait = resolve;
      event.then(() => resolve(), reject);
      if (this.abortedSignal) resolve();
    });
  }

  private nextStep(): ReturnType<Pausable<Result>['next']> {
    const { abortedSignal } = this;
    if (!abortedSignal) return this.pausable.next();
    this.isStopping = true;
    // Unlike a return, a throw goes on unwinding the outer generators after an inner `finally` has yielded.
    return this.pausable.throw(abortReason(abortedSignal));
  }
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
  const runner = new CallRunner(pausable, signal);
  if (!signal) return runner.run();
  return new Promise((resolve, reject) => {
    const actions = actionsOf(signal);
    const abort = (): void => {
      runner.interrupt();
      reject(abortReason(signal));
    };
    if (actions.add(abort).size === 1) signal.addEventListener('abort', runAbortActions);
    runner
      .run()
      .finally(() => {
        actions.delete(abort);
        if (actions.size === 0) signal.removeEventListener('abort', runAbortActions);
      })
      .then(resolve, reject);
  });
}
