// The error against the size of the grid, on clean and on noisy data, and on the example grids.
import { type InterpOptions, interp1d, interp2d, monotone, smooth, spline } from 'fast-interp';
import { loadGeoid, loadTerrain } from '../../examples/load-data.js';
import type { Figure, Mark } from '../figures.js';
import { printTable, progress } from '../output.js';
import { askScipy, scipyVersion } from '../peers/scipy.js';
import { evenNodes, type Formula, onUnitCube, randomPoints, sampleCube } from '../problem.js';

const ORDERS = [1, 3, 5, 7, 9];
const SCIPY_ORDERS = [1, 3, 5];
const GRIDS = [10, 20, 50, 100, 200, 500, 1000, 2000];
const POINTS = 20_000;
const NOISE = 1e-6;

const ripple: Formula = ([x, y]) => Math.exp(Math.sin(7 * x + 4 * y));

async function errors(noise: number): Promise<Mark[]> {
  const marks: Mark[] = [];
  const [xs, ys] = randomPoints(2, POINTS);
  for (const nodes of GRIDS) {
    progress(`error with noise ${noise}: ${nodes} x ${nodes}`);
    const values = sampleCube(2, nodes, (point) => ripple(point) + noise * (2 * Math.random() - 1));
    for (const k of ORDERS) {
      const results = onUnitCube(2, nodes, values, { k })(xs, ys);
      const error = results.reduce(
        (most, got, point) => Math.max(most, Math.abs(got - ripple([xs[point], ys[point]]))),
        0,
      );
      marks.push({ series: `k=${k}`, isPeer: false, x: nodes, y: error });
      if (!scipyVersion || !SCIPY_ORDERS.includes(k)) continue;
      const answer = await askScipy({
        method: 'RectBivariateSpline',
        k,
        nodes,
        points: POINTS,
        formula: 'ripple',
        noise,
      });
      marks.push({ series: `k=${k}`, isPeer: true, x: nodes, y: answer.error });
    }
  }
  return marks;
}

/** The RMS error at the nodes that are left out when every other row and column is kept. */
function holdOutError(
  { data, shape }: { data: Float32Array | Int16Array; shape: number[] },
  options: InterpOptions,
  wraps: boolean,
): number {
  const [rows, columns] = shape.map((nodes) => Math.ceil(nodes / 2));
  const ends = [2 * rows - 2, 2 * columns - (wraps ? 0 : 2)];
  const kept = { data, shape: [rows, columns], stride: [2 * shape[1], 2] };
  const lists = [ends[0] + 1, shape[1]].map((length) => Float64Array.from({ length }, (_, node) => node));
  const results = interp2d([0, 0], ends, [2, 2], kept, { ...options, periodic: [false, wraps] }).onGrid(
    lists[0],
    lists[1],
  );
  const squares = results.reduce((sum, got, node) => sum + (got - data[node]) ** 2, 0);
  return Math.sqrt(squares / (results.length - rows * columns));
}

const METHODS = { default: undefined, smooth, spline, monotone };

/** The largest error on exp(sin 6x) with 60 nodes, over the middle half. */
function waveError(options: InterpOptions): number {
  const wave = (x: number): number => Math.exp(Math.sin(6 * x));
  const xs = evenNodes(10_001).map((share) => 0.25 + share / 2);
  return interp1d(
    0,
    1,
    1 / 59,
    evenNodes(60).map(wave),
    options,
  )(xs).reduce((most, got, at) => Math.max(most, Math.abs(got - wave(xs[at]))), 0);
}

function compareMethods(): Figure {
  const entries = Object.entries(METHODS);
  const row = (name: string, error: (options: InterpOptions) => string | number): (string | number)[] => [
    name,
    ...entries.map(([, method]) => error({ method })),
  ];
  printTable(
    'Errors by method',
    ['', ...Object.keys(METHODS)],
    [
      row('geoid, RMS in metres', (options) => holdOutError(loadGeoid(), options, true)),
      row('terrain, RMS in metres', (options) => holdOutError(loadTerrain(), options, false)),
      row('exp(sin 6x), largest', (options) => waveError(options).toExponential(1)),
      row('the same at k=5', (options) =>
        options.method === monotone ? '-' : waveError({ ...options, k: 5 }).toExponential(1),
      ),
    ],
  );
  const xs = evenNodes(141).map((share) => 2 + 7 * share);
  const marks = entries.flatMap(([series, method]) => {
    const f = interp1d(0, 11, 1, [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1], { method });
    return Array.from(xs, (x) => ({ series, isPeer: false, x, y: f(x) }));
  });
  return { file: 'step', title: 'Each method at k=3 on a step from 0 to 1', y: 'value', marks, isCurve: true };
}

export async function accuracy(): Promise<Figure[]> {
  printTable(
    'RMS error in metres at the nodes left out',
    ['grid', ...ORDERS.map((k) => `k=${k}`)],
    [
      ['geoid, 1° predicting 0.5°', ...ORDERS.map((k) => holdOutError(loadGeoid(), { k }, true))],
      ['terrain, 6″ predicting 3″', ...ORDERS.map((k) => holdOutError(loadTerrain(), { k }, false))],
    ],
  );
  const y = 'largest error';
  return [
    compareMethods(),
    { file: 'error', title: 'Error on exp(sin(7x + 4y)), beside RectBivariateSpline', y, marks: await errors(0) },
    {
      file: 'noise',
      title: `The same with noise of up to ${NOISE.toExponential()} in the values`,
      y,
      marks: await errors(NOISE),
    },
  ];
}
