import { printTable, progress } from '../output.js';
import { compare, type Reading } from '../timing.js';

/** One time over another. */
export interface Ratio {
  readonly name: string;
  readings(): [ours: Reading, theirs: Reading | undefined];
}

export async function printRatios(title: string, ratios: readonly Ratio[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const { name, readings } of ratios) {
    progress(name);
    const [{ ours, theirs, ratio }] = await compare(...readings());
    rows.push([name, ours, theirs, ratio]);
  }
  printTable(title, ['measure', 'ns', 'over ns', 'ratio'], rows);
}
