// One point a call, beside straight-line functions and an npm package.
import { interp2dK3BoundedBounded } from 'fast-interp/kernels';
import { pointLoop } from '../loops.js';
import { setUpLinear } from '../peers/npm.js';
import { bicubic, bilinear, colourTable } from '../peers/straight-line.js';
import { onUnitCube, perPoint, randomPoints, sampleCube, tolerance, withChannels } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios } from './ratios.js';

const POINTS = 100_000;
const [NODES, TABLE_NODES] = [256, 24];

type PointFunction = Parameters<typeof pointLoop>[0];

export function onePoint(): Promise<void> {
  const [values, table] = [sampleCube(2, NODES), withChannels(sampleCube(3, TABLE_NODES), 3)];
  const [points, colours] = [randomPoints(2, POINTS), randomPoints(3, POINTS)];
  const onSquare = (k: number, f: PointFunction): Reading =>
    perPoint('one point', points, tolerance(NODES, k), pointLoop(f, points));
  const inTable = (f: PointFunction): Reading =>
    perPoint('one colour', colours, tolerance(TABLE_NODES, 1), pointLoop(f, colours, 3));
  const ours = (k: number): Reading => onSquare(k, onUnitCube(2, NODES, values, { k }));
  const h = 1 / (NODES - 1);
  // V8 specialises a closure only while it is the one of its kind.
  const cubic = bicubic(values, NODES);
  const linear = setUpLinear?.(values, NODES);

  return printRatios('One point a call', [
    {
      name: '256 x 256, k=1, over a straight-line function',
      readings: () => [ours(1), onSquare(1, bilinear(values, NODES))],
    },
    {
      name: "the same, over ndarray-linear-interpolate's `d2`",
      readings: () => [
        ours(1),
        linear && perPoint('d2', points, tolerance(NODES, 1), (out) => linear(points[0], points[1], out)),
      ],
    },
    {
      name: '256 x 256, k=3, over a straight-line function',
      readings: () => [ours(3), onSquare(3, cubic)],
    },
    {
      name: 'the same with the kernel alone',
      readings: () => [onSquare(3, interp2dK3BoundedBounded([0, 0], [1, 1], [h, h], values)), onSquare(3, cubic)],
    },
    {
      name: '24 x 24 x 24 with three channels, k=1, over a straight-line function',
      readings: () => [
        inTable(onUnitCube(3, TABLE_NODES, table, { k: 1, channels: 3 })),
        inTable(colourTable(table, TABLE_NODES)),
      ],
    },
  ]);
}
