// A call is written once, as a generator that yields wherever it may pause. These run it with or without pauses.

/** Yields nothing where it may pause, and a promise where it must. Only a task that may not block yields one. */
export type Task<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

const SLICE_MILLISECONDS = 4;

/** Each long asynchronous call holds a copy of its grid, so only this many run at once. */
export const MAX_OVERLAP = 4;

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** Lets timers, input and rendering run. A timer would be slowed to 4 ms, and far more in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function drive<Result>(task: Task<Result | undefined>, signal: AbortSignal | undefined): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  let isStopping = false;
  let step = task.next();
  while (!step.done) {
    if (step.value) await step.value;
    if (performance.now() > sliceEnd) {
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    const stopsNow: boolean = !isStopping && signal?.aborted === true;
    isStopping ||= stopsNow;
    step = stopsNow ? task.return(undefined) : task.next();
  }
  // Otherwise a loop of short calls would never leave the microtask queue.
  await nextTurn();
  return step.value as Result;
}

/** An abort rejects at once. The task then finishes its `finally` blocks unobserved. */
export function runInSlices<Result>(task: Task<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    drive<Result>(task, signal)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}

let admitted = 0;
const queue: (() => void)[] = [];

/** Runs the task once fewer than MAX_OVERLAP others are in here. */
export function* inTurn(task: Task): Task {
  try {
    if (admitted++ >= MAX_OVERLAP) yield new Promise<void>((resolve) => queue.push(resolve));
    yield* task;
  } finally {
    admitted--;
    queue.shift()?.();
  }
}
