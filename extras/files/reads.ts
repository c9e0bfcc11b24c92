// Runs several reads at a time, and stops at an abort.

export const READS_AT_ONCE = 8;

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Rejects as soon as the signal aborts, even if the reader takes no notice of it. */
export async function untilAborted<Result>(
  signal: AbortSignal | undefined,
  run: () => Promise<Result>,
): Promise<Result> {
  if (signal === undefined) return run();
  if (typeof signal?.addEventListener !== 'function')
    throw new TypeError(`signal must be an AbortSignal, got ${signal}.`);
  throwIfAborted(signal);
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    run()
      .finally(() => signal.removeEventListener('abort', abort))
      .then(resolve, reject);
  });
}

/** Reads ahead, but uses the results in the order of the items. At most `atOnce` are being read or held. */
export async function readInOrder<Item, Data>(
  items: readonly Item[],
  atOnce: number,
  read: (item: Item) => Promise<Data>,
  use: (item: Item, data: Data) => Promise<void> | void,
): Promise<void> {
  const pending = new Map<number, Promise<Data>>();
  const start = (index: number): Promise<Data> => {
    const reading = pending.get(index) ?? read(items[index]);
    // A failure is reported when its turn comes, unless an earlier one has ended the call.
    if (!pending.has(index)) reading.catch(() => undefined);
    pending.set(index, reading);
    return reading;
  };
  for (const [index, item] of items.entries()) {
    for (let ahead = index; ahead < Math.min(index + atOnce, items.length); ahead++) start(ahead);
    await use(item, await start(index));
    pending.delete(index);
  }
}
