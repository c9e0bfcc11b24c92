// Every order and dimension beside the two C peers.
import { setThreads } from 'fast-interp';
import { type Cell, digits, printTable, progress } from '../output.js';
import { NATIVE_PEERS, native } from '../peers/native.js';
import { onUnitCube, perPoint, randomPoints, sampleCube, tolerance } from '../problem.js';
import { type Comparison, compare } from '../timing.js';

const ORDERS = [1, 3, 5, 7, 9];

/** A grid of up to 1 MB fits a core's second-level cache. */
const CACHED_VALUES = 2 ** 17;

type Cube = readonly [dimension: number, nodes: number];

const CUBES: readonly Cube[] = [
  [1, 4096],
  [2, 256],
  [3, 32],
  [2, 2000],
  [3, 160],
];
const SWEPT_CUBES: readonly Cube[] = [
  [2, 1000],
  [3, 64],
];

const RUNS = [
  { name: 'one thread', cubes: CUBES, threads: 1, backend: 'auto' },
  { name: 'two threads', cubes: CUBES, threads: 2, backend: 'auto' },
  { name: "`backend: 'js'`", cubes: CUBES, threads: 1, backend: 'js' },
  { name: 'points in storage order', cubes: SWEPT_CUBES, threads: 1, backend: 'auto' },
] as const;

interface Case {
  readonly isCached: boolean;
  /** One for each peer. */
  readonly comparisons: readonly Comparison[];
}

/** One random point in each cell, in storage order. */
function sweep(points: Float64Array[], cells: number): Float64Array[] {
  return points.map((list, axis) =>
    list.map((within, point) => ((Math.floor(point / cells ** (points.length - 1 - axis)) % cells) + within) / cells),
  );
}

async function measureCube(run: (typeof RUNS)[number], [dimension, nodes]: Cube): Promise<Case[]> {
  const [count, isSwept] = [dimension === 3 ? 2 ** 18 : 2 ** 20, run.cubes === SWEPT_CUBES];
  const [values, random] = [sampleCube(dimension, nodes), randomPoints(dimension, count)];
  const points = isSwept ? sweep(random, nodes - 1) : random;
  const cases: Case[] = [];
  for (const k of ORDERS) {
    const f = onUnitCube(dimension, nodes, values, { k, backend: run.backend });
    const ours = perPoint('fast-interp', points, tolerance(nodes, k), (out) => f(...points, out));
    const peers = NATIVE_PEERS.map((peer) => native(peer, { dimension, k, nodes, points: count, isSwept }));
    cases.push({ isCached: values.length <= CACHED_VALUES, comparisons: await compare(ours, ...peers) });
  }
  return cases;
}

function summary(cases: readonly Case[], peer: number): Cell[] {
  const ratios = (some: readonly Case[]): number[] => some.map(({ comparisons }) => comparisons[peer].ratio);
  const mean = (some: readonly Case[]): number =>
    Math.exp(ratios(some).reduce((sum, ratio) => sum + Math.log(ratio), 0) / some.length);
  const [cached, larger] = [cases.filter(({ isCached }) => isCached), cases.filter(({ isCached }) => !isCached)];
  return [mean(cases), mean(cached), mean(larger), Math.max(...ratios(cases))];
}

const describe = ({ comparisons }: Case): string =>
  `${digits(comparisons[0].ours)} (${comparisons.map(({ ratio }) => digits(ratio, 2)).join(', ')})`;

export async function besideNative(): Promise<void> {
  const summaries: Cell[][] = [];
  for (const run of RUNS) {
    setThreads(run.threads);
    const [rows, cases]: [Cell[][], Case[]] = [[], []];
    for (const cube of run.cubes) {
      const name = Array(cube[0]).fill(cube[1]).join(' x ');
      progress(`C, ${run.name}: ${name}`);
      const own = await measureCube(run, cube);
      cases.push(...own);
      rows.push([name, ...own.map(describe)]);
    }
    printTable(`ns a point (over plain C, over tuned C), ${run.name}`, ['grid', ...ORDERS.map((k) => `k=${k}`)], rows);
    summaries.push(...NATIVE_PEERS.map((peer, index) => [run.name, `${peer} C`, ...summary(cases, index)]));
  }
  const header = ['', 'over', 'all grids', 'in the cache', 'larger', 'worst case'];
  printTable('Geometric means of the time over C', header, summaries);
}
