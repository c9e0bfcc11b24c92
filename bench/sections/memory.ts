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

function megabytes(name: string, command: readonly string[], problem: object, limit: number): number {
  progress(`peak memory: ${name}`);
  // A child inherits its parent's peak, so a shell stands in between.
  const args = ['-c', '"$@"; exit', 'sh', ...command, JSON.stringify(problem)];
  const { bytes, error } = JSON.parse(execFileSync('sh', args, { encoding: 'utf8' }));
  checkError(name, error, limit);
  return bytes / MEGABYTE;
}

function onSquares(): void {
  const rows = CONTENDERS.map(([name, command, settings]) => [
    name,
    ...SIZES.map((size) =>
      command ? megabytes(name, command, { ...size, ...settings }, tolerance(size.nodes, settings.k)) : Number.NaN,
    ),
  ]);
  const header = SIZES.map(
    ({ nodes, points }) =>
      `${Math.round((8 * nodes ** 2) / MEGABYTE)} MB grid, ${(8 * points) / MEGABYTE} MB of results`,
  );
  printTable('Peak MB for set-up and one call, with the results', ['', ...header], rows);
}

function onScan(): void {
  const volume = [300, 512, 512];
  const size = volume.reduce((bytes, nodes) => bytes * nodes, Int16Array.BYTES_PER_ELEMENT) / MEGABYTE;
  const rows = [1, 2].map((threads) => {
    const added = megabytes('a CT volume', OURS, { volume, points: 2 ** 18, k: 3, threads }, 1e-9);
    return [threads, added, added / size];
  });
  const title = `Peak MB for 30 batches of 262,144 points on a ${volume.join(' x ')} Int16Array, k=3`;
  printTable(title, ['threads', 'MB', 'over its size'], rows);
}

export function peakMemory(): void {
  onSquares();
  onScan();
}
