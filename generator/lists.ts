/** The integers from 0 up to, but not including, `length`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Every list of `length` items drawn from `choices`. */
export function tuples<T>(choices: readonly T[], length: number): T[][] {
  if (length === 0) return [[]];
  return choices.flatMap((first) => tuples(choices, length - 1).map((rest) => [first, ...rest]));
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function groupBy<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return groups;
}

/** The number of ways to choose k of n. */
export function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}
