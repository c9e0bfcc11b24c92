import { printTable, progress } from '../output.js';
import { compare, type Reading } from '../timing.js';

/** One time over another, and the most that it should be. */
export interface Ratio {
  readonly name: string;
  readonly target: number;
  readings(): [ours: Reading, theirs: Reading | undefined];
}

export async function printRatios(title: string, ratios: readonly Ratio[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const { name, target, readings } of ratios) {
    progress(name);
    const { ours, theirs, ratio } = await compare(...readings());
    rows.push([name, ours, theirs, ratio, `${target}${ratio > target ? ', missed' : ''}`]);
  }
  printTable(title, ['measure', 'ns', 'over ns', 'ratio', 'target'], rows);
}
