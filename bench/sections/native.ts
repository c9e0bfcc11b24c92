// Every order and dimension beside native C.
import { setThreads } from 'fast-interp';
import { digits, printTable, progress } from '../output.js';
import { native } from '../peers/native.js';
import { onUnitCube, perPoint, randomPoints, sampleCube, tolerance } from '../problem.js';
import { type Comparison, compare } from '../timing.js';

const ORDERS = [1, 3, 5, 7, 9];

type Cube = readonly [dimension: number, nodes: number];

const CUBES: readonly Cube[] = [
  [1, 4096],
  [2, 256],
  [2, 2000],
  [3, 32],
  [3, 160],
];
const SWEPT_CUBES: readonly Cube[] = [
  [2, 1000],
  [3, 64],
];

const RUNS = [
  { name: 'one thread', cubes: CUBES, threads: 1, backend: 'auto' },
  { name: 'two threads', cubes: CUBES, threads: 2, backend: 'auto' },
  { name: "backend: 'js'", cubes: CUBES, threads: 1, backend: 'js' },
  { name: 'points in storage order', cubes: SWEPT_CUBES, threads: 1, backend: 'auto' },
] as const;

/** One random point in each cell, in storage order. */
function sweep(points: Float64Array[], cells: number): Float64Array[] {
  return points.map((list, axis) =>
    list.map((within, point) => ((Math.floor(point / cells ** (points.length - 1 - axis)) % cells) + within) / cells),
  );
}

async function measureCube(run: (typeof RUNS)[number], [dimension, nodes]: Cube): Promise<Comparison[]> {
  const [count, isSwept] = [dimension === 3 ? 2 ** 18 : 2 ** 20, run.cubes === SWEPT_CUBES];
  const [values, random] = [sampleCube(dimension, nodes), randomPoints(dimension, count)];
  const points = isSwept ? sweep(random, nodes - 1) : random;
  const comparisons: Comparison[] = [];
  for (const k of ORDERS) {
    const f = onUnitCube(dimension, nodes, values, { k, backend: run.backend });
    const ours = perPoint('fast-interp', points, tolerance(nodes, k), (out) => f(...points, out));
    comparisons.push(await compare(ours, native(dimension, k, nodes, count, isSwept)));
  }
  return comparisons;
}

export async function besideNative(): Promise<void> {
  for (const run of RUNS) {
    setThreads(run.threads);
    const [rows, ratios]: [string[][], number[]] = [[], []];
    for (const cube of run.cubes) {
      const name = Array(cube[0]).fill(cube[1]).join(' x ');
      progress(`native C, ${run.name}: ${name}`);
      const comparisons = await measureCube(run, cube);
      ratios.push(...comparisons.map(({ ratio }) => ratio));
      rows.push([
        name,
        ...comparisons.map(({ ours, ratio }) => `${digits(ours)} (${Number.isNaN(ratio) ? '-' : ratio.toFixed(2)})`),
      ]);
    }
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    const summary = `geometric mean ${digits(mean)}, worst ${digits(Math.max(...ratios))}`;
    printTable(`ns a point (over native C), ${run.name}: ${summary}`, ['grid', ...ORDERS.map((k) => `k=${k}`)], rows);
  }
}
