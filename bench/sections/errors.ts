// A table of times in which each side also shows how far off it is.
import { printTable, progress } from '../output.js';
import { checkError } from '../problem.js';
import { compare, type Reading } from '../timing.js';

/** One run: its time in nanoseconds for each pixel, and its largest error. */
export type Trial = () => Promise<{ readonly nanoseconds: number; readonly error: number }>;

export interface Match {
  readonly name: string;
  /** An error above this means that a contender was given the wrong problem. */
  readonly limit: number;
  trials(): [ours: Trial, theirs: Trial | undefined];
}

const RUNS = 3;

/** The best of a few runs. */
export function trialOf<Results extends ArrayLike<number>>(
  run: () => Results | Promise<Results>,
  pixels: number,
  errorOf: (results: Results) => number,
): Trial {
  return async () => {
    const runs: { nanoseconds: number; error: number }[] = [];
    while (runs.length < RUNS) {
      const start = performance.now();
      const results = await run();
      runs.push({ nanoseconds: (1e6 * (performance.now() - start)) / pixels, error: errorOf(results) });
    }
    return runs.sort((a, b) => a.nanoseconds - b.nanoseconds)[0];
  };
}

export async function printMatches(title: string, matches: readonly Match[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const { name, limit, trials } of matches) {
    progress(name);
    const errors = [Number.NaN, Number.NaN];
    const readingOf =
      (trial: Trial, side: number): Reading =>
      async () => {
        const { nanoseconds, error } = await trial();
        checkError(name, error, limit);
        errors[side] = error;
        return nanoseconds;
      };
    const [own, other] = trials();
    const [{ ours, theirs, ratio }] = await compare(readingOf(own, 0), other && readingOf(other, 1));
    rows.push([name, ours, theirs, ratio, ...errors]);
  }
  printTable(title, ['measure', 'ns', 'over ns', 'ratio', 'our error', 'its error'], rows);
}
