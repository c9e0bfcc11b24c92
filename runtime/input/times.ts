// Coordinates that are not numbers: bigints and Dates.

/** Gives the number that a coordinate has on its axis. */
export type Clock = (coordinate: number | bigint) => number;

/** A coordinate as it is given, or nothing if this is none. A Date, from any realm, counts in milliseconds. */
export function asCoordinate(given: unknown): number | bigint | undefined {
  if (typeof given === 'number' || typeof given === 'bigint') return given;
  if (ArrayBuffer.isView(given) || Object.prototype.toString.call(given) !== '[object Date]') return undefined;
  return Date.prototype.getTime.call(given);
}

/** Bigints past 2^53 lose digits as numbers, so an axis of them counts from an epoch near its start. */
export function clockBetween(first: unknown, last: unknown): Clock | undefined {
  const isLarge = (end: unknown): boolean => typeof end === 'bigint' && !Number.isSafeInteger(Number(end));
  const start = Number(first);
  if (!(isLarge(first) || isLarge(last)) || !Number.isInteger(start)) return undefined;
  const epoch = BigInt(start);
  const exactly = (time: unknown): number => (typeof time === 'bigint' ? Number(time - epoch) : Number(time) - start);
  const ends = [first, last].map(exactly).sort((a, b) => a - b);
  return (time) => {
    const since = exactly(time);
    const inside = Math.min(Math.max(since, ends[0]), ends[1]);
    // The number nearest to an end stands for that end.
    return inside + start === time ? inside : since;
  };
}
