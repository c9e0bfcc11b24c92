// Several channels over one, on the grids that usually have them.
import { batch, onUnitCube, randomPoints, sampleCube, withChannels } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios } from './ratios.js';

const POINTS = 2 ** 19;

const GRIDS = [
  { name: 'a colour table: three channels, 24 x 24 x 24, k=1', dimension: 3, nodes: 24, channels: 3, k: 1 },
  { name: 'an image: four channels, 128 x 128, k=1', dimension: 2, nodes: 128, channels: 4, k: 1 },
  { name: 'a velocity field: three channels, 128 x 128 x 128, k=3', dimension: 3, nodes: 128, channels: 3, k: 3 },
];

export function overOneChannel(): Promise<void> {
  return printRatios(
    'Channels over one, for each point',
    GRIDS.map(({ name, dimension, nodes, channels, k }) => ({
      name,
      readings(): [Reading, Reading] {
        const [values, points] = [sampleCube(dimension, nodes), randomPoints(dimension, POINTS)];
        return [
          batch(onUnitCube(dimension, nodes, withChannels(values, channels), { k, channels }), points),
          batch(onUnitCube(dimension, nodes, values, { k }), points),
        ];
      },
    })),
  );
}
