// The imported methods: beside the default one on the terrain, and beside other packages in 1D.
import { type Interpolator, interp2d, interpn, type Method, monotone, smooth, spline } from 'fast-interp';
import { loadTerrain } from '../../examples/load-data.js';
import { pointLoop } from '../loops.js';
import { type Cell, printTable, progress } from '../output.js';
import { type Fit, fitCommonsAkima, fitCommonsCubic, fitCubicSpline } from '../peers/npm.js';
import { scipy, scipyPerPoint } from '../peers/scipy.js';
import {
  batch,
  checkError,
  checked,
  construction,
  cosines,
  evenNodes,
  perPoint,
  randomList,
  sample,
  tolerance,
} from '../problem.js';
import { inTurns, type Reading, timed } from '../timing.js';
import { printRatios } from './ratios.js';

const POINTS = 2 ** 18;
const LINE_NODES = 500;

function onTerrain(): Promise<void> {
  const points = [randomList(POINTS, 0, 343), randomList(POINTS, 0, 402)];
  const make = (method?: Method): Interpolator<2> => interp2d([0, 0], [343, 402], [1, 1], loadTerrain(), { method });
  const oneByOne = (f: Interpolator<2>): Reading => {
    const [loop, out, want] = [pointLoop(f, points), new Float64Array(POINTS), f(points[0], points[1])];
    const run = (): Float64Array => {
      loop(out);
      return out;
    };
    return checked(run, (point) => want[point], POINTS);
  };
  return printRatios('Methods at k=3', [
    ...[smooth, spline, monotone].flatMap((method) =>
      Object.entries({ 'a batch': (f: Interpolator<2>) => batch(f, points), 'one point a call': oneByOne }).map(
        ([form, reading]) => ({
          name: `\`${method.name}\` over the default on the terrain, ${form}`,
          readings: (): [Reading, Reading] => [reading(make(method)), reading(make())],
        }),
      ),
    ),
    {
      name: "`spline` set-up on 2000 x 2000, over RectBivariateSpline's",
      readings: () => [
        construction(2000, { method: spline }),
        scipy({ method: 'RectBivariateSpline', k: 3, nodes: 2000, points: 10 }, ({ setUp }) => setUp),
      ],
    },
  ]);
}

async function onLine(): Promise<void> {
  const [nodes, points] = [evenNodes(LINE_NODES), [randomList(POINTS)]];
  const [values, limit] = [sample([nodes]), tolerance(LINE_NODES, 1)];
  const inJavaScript = (name: string, fit: Fit | undefined): (Reading | undefined)[] => {
    if (!fit) return [];
    let f = fit(nodes, values);
    const fitAgain = (): void => {
      f = fit(nodes, values);
    };
    const check = (): void => checkError(name, Math.abs(f(0.3) - cosines([0.3])), limit);
    return [timed(fitAgain, check), perPoint(name, points, limit, pointLoop(f, points))];
  };
  const contenders = [
    ...[smooth, spline, monotone].map((method) => ({
      name: `fast-interp, \`${method.name}\``,
      readings: [
        ...inJavaScript(method.name, (x, y) => interpn([x], y, { method })),
        batch(interpn([nodes], values, { method }), points),
      ],
    })),
    ...Object.entries({
      'cubic-spline': fitCubicSpline,
      'commons-math-interpolation, cubic': fitCommonsCubic,
      'commons-math-interpolation, Akima': fitCommonsAkima,
    }).map(([name, fit]) => ({ name, readings: inJavaScript(name, fit) })),
    ...(['make_interp_spline', 'PchipInterpolator'] as const).map((method) => {
      const problem = { method, k: 3, nodes: LINE_NODES, dimension: 1, points: POINTS };
      return {
        name: method,
        readings: [scipy({ ...problem, points: 10 }, ({ setUp }) => setUp), undefined, scipyPerPoint(problem)],
      };
    }),
  ];
  progress('methods in 1D');
  const column = (index: number): Promise<number[]> => inTurns(contenders.map(({ readings }) => readings[index]));
  const [setUps, singles, batches] = [await column(0), await column(1), await column(2)];
  const rows = contenders.map(({ name }, at): Cell[] => [name, setUps[at] / 1000, singles[at], batches[at]]);
  printTable(
    `Cubics on ${LINE_NODES} nodes in 1D`,
    ['', 'set-up, µs', 'one point a call, ns', 'a batch, ns a point'],
    rows,
  );
}

export async function methods(): Promise<void> {
  await onTerrain();
  await onLine();
}
