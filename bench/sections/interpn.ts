// Coordinate arrays, uneven axes and four dimensions.
import { type Interpolator, interpn } from 'fast-interp';
import { scipy } from '../peers/scipy.js';
import { evenNodes, onUnitCube, perPoint, randomPoints, sample, sampleCube, tolerance } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios, type Ratio } from './ratios.js';

const NODES = 256;
const POINTS = 2 ** 19;
const HYPERCUBE = { dimension: 4, nodes: 20, points: 100_000 } as const;

function overInterp2d(name: string, list: Float64Array): Ratio {
  const points = randomPoints(2, POINTS);
  const batch = (f: Interpolator): Reading =>
    perPoint(name, points, tolerance(NODES / 2, 3), (out) => f(...points, out));
  const lists: Float64Array[] = [list, list];
  return {
    name,
    readings: () => [batch(interpn(lists, sample(lists))), batch(onUnitCube(2, NODES, sampleCube(2, NODES), {}))],
  };
}

function overScipy(k: number): Ratio {
  const { dimension, nodes, points: count } = HYPERCUBE;
  const [values, points] = [sampleCube(dimension, nodes), randomPoints(dimension, count)];
  const lists: Float64Array[] = Array(dimension).fill(evenNodes(nodes));
  return {
    name: `${nodes}⁴ nodes, 100,000 points, k=${k}, with set-up, over RegularGridInterpolator`,
    readings: () => [
      perPoint('4D', points, tolerance(nodes, k), (out) => interpn(lists, values, { k })(...points, out)),
      scipy(
        { ...HYPERCUBE, method: 'RegularGridInterpolator', k },
        ({ setUp, evaluation }) => (setUp + evaluation) / count,
      ),
    ],
  };
}

export function listedAxes(): Promise<void> {
  return printRatios('`interpn`, for each point', [
    overInterp2d('even coordinate arrays, 256 x 256, k=3, over `interp2d`', evenNodes(NODES)),
    overInterp2d(
      'two uneven axes, over the same',
      evenNodes(NODES).map((share) => (share + 2 * share ** 2) / 3),
    ),
    overScipy(1),
    overScipy(3),
  ]);
}
