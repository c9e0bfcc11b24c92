// Reads several boxes at a time, with pauses in which the event loop can turn and an abort is heard.
import { type Pausable, runAsync } from '../../../runtime/for-extras.js';
import type { BoxData, ChunkBorders, FileGrid, NodeBox } from '../file-grid.js';
import { boxOf, combinations, copyStrips, emptyBox, type Strip, stripsOfBox } from './boxes.js';
import { cutAtBorders } from './chunks.js';

export const READS_AT_ONCE = 8;

/** `await` for a call that runs in slices. */
export function* awaited<Result>(promise: Promise<Result>): Pausable<Result> {
  const results: Result[] = [];
  yield promise.then((result) => results.push(result));
  return results[0];
}

/** Reads ahead, but uses the results in the order of the items. At most `atOnce` are being read or held. */
export function* readInOrder<Item>(
  items: readonly Item[],
  atOnce: number,
  read: (item: Item) => Promise<BoxData>,
  use: (item: Item, data: BoxData) => Pausable | undefined,
): Pausable {
  const pending: Promise<BoxData>[] = [];
  for (const [index, item] of items.entries()) {
    while (pending.length < Math.min(atOnce, items.length - index)) {
      const reading = read(items[index + pending.length]);
      // A failure is reported when its turn comes, unless an earlier one has ended the call.
      reading.catch(() => undefined);
      pending.push(reading);
    }
    yield* use(item, yield* awaited(pending[0])) ?? [];
    pending.shift();
  }
}

/** Reads each box that a strip of every axis makes, and gives them all as one. A single box is given as it was read. */
export function* readStrips(
  { Type, channels }: Pick<FileGrid, 'Type' | 'channels'>,
  stripsByAxis: readonly (readonly Strip[])[],
  atOnce: number,
  read: (box: NodeBox) => Promise<BoxData>,
): Pausable<BoxData> {
  const parts = combinations(stripsByAxis);
  if (parts.length === 1) return yield* awaited(read(boxOf(parts[0])));
  const shape = stripsByAxis.map((strips) => strips.reduce((nodes, { length }) => nodes + length, 0));
  const whole = emptyBox(Type, shape, channels);
  const copyPart = (strips: Strip[], part: BoxData): undefined => {
    copyStrips(part, whole, strips, channels);
  };
  yield* readInOrder(parts, atOnce, (strips) => read(boxOf(strips)), copyPart);
  return whole;
}

/** Reads any box, with a function that takes only those which cross none of the borders. */
export function readerAcross(
  borders: readonly ChunkBorders[],
  layout: Pick<FileGrid, 'Type' | 'channels'>,
  readPart: FileGrid['read'],
): FileGrid['read'] {
  return (box, signal) => {
    const strips = stripsOfBox(box).map((strip, axis) => cutAtBorders(strip, borders[axis]));
    const read = (part: NodeBox): Promise<BoxData> => readPart(part, signal);
    if (strips.every(({ length }) => length === 1)) return read(box);
    return runAsync(readStrips(layout, strips, READS_AT_ONCE, read), { signal });
  };
}

const usersErrors = new WeakSet<object>();

/** An error of the user's own store or client, or of the host, reaches the user as it is. */
export function markAsUsers(error: unknown): void {
  usersErrors.add(Object(error));
}

export const isUsersError = (error: unknown): boolean => usersErrors.has(Object(error));

export const messageOf = (error: unknown): string => String(Object(error).message ?? error);

/** A reader's own errors are often obscure, so this says what was being read. */
export function failedRead(what: string, cause: unknown): Error {
  const messages: string[] = [];
  for (let error = cause; error !== undefined && messages.length < 3; error = Object(error).cause) {
    messages.push(messageOf(error));
  }
  return new Error(`Could not read ${what}. The reader said: ${messages.join(': ')}`, { cause });
}

/** Says what was being read when a reader has failed. */
export async function explained<Result>(what: string, reading: Promise<Result>): Promise<Result> {
  try {
    return await reading;
  } catch (cause) {
    throw isUsersError(cause) ? cause : failedRead(what, cause);
  }
}
