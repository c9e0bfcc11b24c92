// What lies around the kernels: copying the grid in, sorting the points, and converting the results.
import { interp2d } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { batch, checked, onUnitCube, randomList, randomPoints, sampleCube, withChannels } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios } from './ratios.js';

const TILE = 256;
const POINTS = 2 ** 16;

/** A plane, counted in nodes, which every k gives exactly. */
function plane(nodes: number): ReturnType<typeof interp2d<undefined>> {
  const values = new Float32Array(nodes ** 2).map((_, at) => Math.floor(at / nodes) + (at % nodes));
  return interp2d([0, 0], [nodes - 1, nodes - 1], [1, 1], values);
}

function tile(nodes: number): Reading {
  const f = plane(nodes);
  const out = new Float64Array(TILE ** 2);
  const matrix = [
    [0.9, -0.3, 100],
    [0.3, 0.9, 20],
  ];
  const expected = (pixel: number): number => 1.2 * Math.floor(pixel / TILE) + 0.6 * (pixel % TILE) + 120;
  return checked(() => warp(f, [TILE, TILE], matrix, { out }), expected, TILE ** 2);
}

const corner = (nodes: number): Reading =>
  batch(plane(nodes), [randomList(POINTS, 0, 299), randomList(POINTS, 0, 299)]);

function scattered(nodes: number, k: number, count: number): Reading {
  return batch(onUnitCube(2, nodes, sampleCube(2, nodes), { k }), randomPoints(2, count));
}

function colours(out: Float64Array | Uint8ClampedArray): Reading {
  const values = withChannels(sampleCube(2, 256), 4).map((value) => 128 + 100 * value);
  const f = interp2d([0, 0], [1, 1], [1 / 255, 1 / 255], values, { k: 1, channels: 4 });
  const [xs, ys] = randomPoints(2, out.length / 4);
  const exact = f(xs, ys);
  return checked(
    () => f(xs, ys, out),
    (index) => exact[index],
    xs.length,
    0.5,
  );
}

export function copies(): Promise<void> {
  return printRatios('Around the kernels, for each point', [
    { name: 'a 256 x 256 warp from 8000 x 8000, over one from 400 x 400', readings: () => [tile(8000), tile(400)] },
    {
      name: '65,536 points in a corner of 8000 x 8000, over the same on 300 x 300',
      readings: () => [corner(8000), corner(300)],
    },
    {
      name: 'a million points on 2000 x 2000 at k=3, over k=5',
      readings: () => [scattered(2000, 3, 1e6), scattered(2000, 5, 1e6)],
    },
    {
      name: 'a million points on 256 x 256 at k=0, over k=1',
      readings: () => [scattered(256, 0, 1e6), scattered(256, 1, 1e6)],
    },
    {
      name: 'four channels at k=1 into a Uint8ClampedArray, over into a Float64Array',
      readings: () => [colours(new Uint8ClampedArray(4e6)), colours(new Float64Array(4e6))],
    },
  ]);
}
