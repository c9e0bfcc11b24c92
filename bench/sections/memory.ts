// Peak memory, each reading in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable, progress } from '../output.js';
import { SCIPY_SCRIPT, scipyVersion } from '../peers/scipy.js';
import { checkError, tolerance } from '../problem.js';

const SIZES = [
  { nodes: 2000, points: 1e6 },
  { nodes: 6325, points: 1e7 },
];
const MEGABYTE = 1e6;

const OURS = [process.execPath, '--import', 'tsx', fileURLToPath(new URL('../weigh.ts', import.meta.url))];
const SCIPY = scipyVersion ? ['python3', SCIPY_SCRIPT] : undefined;

const CONTENDERS: readonly [
  name: string,
  command: string[] | undefined,
  settings: { k: number; [name: string]: unknown },
][] = [
  ['fast-interp, k=3', OURS, { k: 3, threads: 1 }],
  ['fast-interp, k=5, two threads', OURS, { k: 5, threads: 2 }],
  ["fast-interp, k=3, `backend: 'js'`", OURS, { k: 3, threads: 1, backend: 'js' }],
  ['RegularGridInterpolator, k=1', SCIPY, { k: 1, method: 'RegularGridInterpolator' }],
  ['RectBivariateSpline, k=3', SCIPY, { k: 3, method: 'RectBivariateSpline' }],
  ['map_coordinates, k=3', SCIPY, { k: 3, method: 'map_coordinates' }],
];

export function peakMemory(): void {
  const rows = CONTENDERS.map(([name, command, settings]) => {
    progress(`peak memory: ${name}`);
    const weigh = (size: (typeof SIZES)[number]): number => {
      if (!command) return Number.NaN;
      // A child inherits its parent's peak, so a shell stands in between.
      const args = ['-c', '"$@"; exit', 'sh', ...command, JSON.stringify({ ...size, ...settings })];
      const { bytes, error } = JSON.parse(execFileSync('sh', args, { encoding: 'utf8' }));
      checkError(name, error, tolerance(size.nodes, settings.k));
      return bytes / MEGABYTE;
    };
    return [name, ...SIZES.map(weigh)];
  });
  const header = SIZES.map(
    ({ nodes, points }) =>
      `${Math.round((8 * nodes ** 2) / MEGABYTE)} MB grid, ${(8 * points) / MEGABYTE} MB of results`,
  );
  printTable('Peak MB for set-up and one call, with the results', ['', ...header], rows);
}
