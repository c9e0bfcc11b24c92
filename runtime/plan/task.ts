// A call is written once, as a generator that yields wherever it may pause.

/** Yields nothing where it may pause, and a promise where it must. Only a task that may not block yields one. */
export type Pausable<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

export function runToEnd<Result>(pausable: Pausable<Result>): Result {
  for (;;) {
    const { done, value } = pausable.next();
    if (done) return value;
  }
}
