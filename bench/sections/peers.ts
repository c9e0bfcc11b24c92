// Set-up and evaluation in 2D beside every peer, by the size of the grid and of the batch.
import type { Figure, Mark } from '../figures.js';
import { printTable, progress } from '../output.js';
import { native } from '../peers/native.js';
import { type SetUp, setUpBicubic, setUpLinear } from '../peers/npm.js';
import { type Problem, scipy, scipyPerPoint } from '../peers/scipy.js';
import { checkError, errorAt, onUnitCube, perPoint, randomPoints, sampleCube, tolerance } from '../problem.js';
import { inTurns, type Reading, timed } from '../timing.js';

const GRIDS = [10, 30, 100, 300, 1000, 2000];
const BATCHES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7];
const GRID_POINTS = 200_000;
const BATCH_NODES = 256;

interface Contender {
  readonly name: string;
  readonly k: number;
  readonly method?: Problem['method'];
  /** The time to set up, and the time for each point. Either may be absent. */
  readings(values: Float64Array, nodes: number, points: Float64Array[]): (Reading | undefined)[];
}

function inJavaScript(name: string, k: number, setUp: SetUp | undefined, accuracy = k): Contender {
  const readings: Contender['readings'] = (values, nodes, points) => {
    if (!setUp) return [];
    let evaluate = setUp(values, nodes);
    const [limit, few] = [tolerance(nodes, accuracy), randomPoints(2, 10)];
    const checkSetUp = (): void => {
      const out = new Float64Array(10);
      evaluate(few[0], few[1], out);
      checkError(name, errorAt(few, out), limit);
    };
    const setUpAgain = (): void => {
      evaluate = setUp(values, nodes);
    };
    return [timed(setUpAgain, checkSetUp), perPoint(name, points, limit, (out) => evaluate(points[0], points[1], out))];
  };
  return { name, k, readings };
}

function ours(k: number): Contender {
  return inJavaScript('fast-interp', k, (values, nodes) => {
    const f = onUnitCube(2, nodes, values, { k });
    return (xs, ys, out) => {
      if (out.length === 1) out[0] = f(xs[0], ys[0]);
      else f(xs, ys, out);
    };
  });
}

function inScipy(method: Problem['method'], k: number): Contender {
  const readings: Contender['readings'] = (_, nodes, [{ length }]) => [
    scipy({ method, k, nodes, points: 10 }, ({ setUp }) => setUp),
    scipyPerPoint({ method, k, nodes, points: length }),
  ];
  return { name: method, k, method, readings };
}

/** Its clock cannot resolve a small batch. */
function inC(k: number): Contender {
  return {
    name: 'plain C',
    k,
    readings: (_, nodes, [{ length }]) => [
      undefined,
      length < 1e3 ? undefined : native('plain', { dimension: 2, k, nodes, points: length }),
    ],
  };
}

const CONTENDERS: readonly Contender[] = [
  ours(1),
  inC(1),
  inJavaScript('ndarray-linear-interpolate', 1, setUpLinear),
  inScipy('RegularGridInterpolator', 1),
  inScipy('RectBivariateSpline', 1),
  ours(3),
  inC(3),
  // It continues the grid linearly past its edges, so it is only as accurate as k=1 there.
  inJavaScript('bicubic-interpolate', 3, setUpBicubic, 1),
  inScipy('RectBivariateSpline', 3),
  inScipy('map_coordinates', 3),
  ours(5),
  inScipy('RectBivariateSpline', 5),
];

/** `columns` holds one number for each contender. */
function print(title: string, header: readonly string[], columns: readonly number[][]): void {
  const rows = CONTENDERS.map(({ name, k }, index) => [`${k}`, name, ...columns.map((column) => column[index])]);
  printTable(
    title,
    ['k', '', ...header],
    rows.filter((row) => row.slice(2).some(Number.isFinite)),
  );
}

function marksOf(columns: readonly number[][]): Mark[] {
  return CONTENDERS.flatMap(({ name, k, method }, index) =>
    name === 'fast-interp' || method === 'RectBivariateSpline'
      ? GRIDS.map((x, grid) => ({ series: `k=${k}`, isPeer: method !== undefined, x, y: columns[grid][index] }))
      : [],
  );
}

export async function byGridSize(): Promise<Figure[]> {
  const [setUps, evaluations]: number[][][] = [[], []];
  for (const nodes of GRIDS) {
    progress(`peers: ${nodes} x ${nodes}`);
    const [values, points] = [sampleCube(2, nodes), randomPoints(2, GRID_POINTS)];
    const readings = CONTENDERS.map((contender) => contender.readings(values, nodes, points));
    setUps.push((await inTurns(readings.map(([setUp]) => setUp))).map((nanoseconds) => nanoseconds / 1000));
    evaluations.push(await inTurns(readings.map(([, evaluation]) => evaluation)));
  }
  const header = GRIDS.map((nodes) => `${nodes}²`);
  print('Set-up in µs, by grid', header, setUps);
  print(`ns a point, by grid, for ${GRID_POINTS} points`, header, evaluations);

  const ratios = (marks: Mark[], what: string): Mark[] =>
    marks
      .filter(({ isPeer }) => !isPeer)
      .map((own) => {
        const peer = marks.find(({ isPeer, series, x }) => isPeer && series === own.series && x === own.x);
        return { ...own, series: `${own.series}, ${what}`, y: (peer?.y ?? Number.NaN) / own.y };
      });
  const [setUp, evaluation] = [marksOf(setUps), marksOf(evaluations)];
  return [
    { file: 'set-up', title: 'Set-up time in 2D, beside RectBivariateSpline', y: 'µs', marks: setUp },
    {
      file: 'evaluation',
      title: 'Evaluation time in 2D, beside RectBivariateSpline',
      y: 'ns a point',
      marks: evaluation,
    },
    {
      file: 'ratio',
      title: "RectBivariateSpline's time over fast-interp's",
      y: 'times as long',
      marks: [...ratios(setUp, 'set-up'), ...ratios(evaluation, 'evaluation')],
    },
  ];
}

export async function byBatchSize(): Promise<void> {
  const values = sampleCube(2, BATCH_NODES);
  const columns: number[][] = [];
  for (const count of BATCHES) {
    progress(`peers: ${count} points a call`);
    const points = randomPoints(2, count);
    columns.push(await inTurns(CONTENDERS.map((contender) => contender.readings(values, BATCH_NODES, points)[1])));
  }
  const header = BATCHES.map((count) => (count < 1e4 ? `${count}` : count.toExponential().replace('+', '')));
  print(`ns a point, by points a call, on ${BATCH_NODES} x ${BATCH_NODES}`, header, columns);
}
