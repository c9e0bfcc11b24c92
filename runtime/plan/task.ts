// A call is written once, as a generator that yields wherever it may pause.

/** Yields nothing where it may pause, and a promise where it must. Only a task that may not block yields one. */
export type Task<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}
