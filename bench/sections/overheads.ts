// Repeated batches, construction and start-up.
import { execFileSync } from 'node:child_process';
import { interp2d } from 'fast-interp';
import { checkError, construction, evenNodes, perPoint, randomPoints, sample, tolerance } from '../problem.js';
import { type Reading, timed } from '../timing.js';
import { printRatios, type Ratio } from './ratios.js';

const snapshots: Ratio = {
  name: "10,000 points a call, k=3, in turns on two 721 x 1440 `copy: true` grids, over `backend: 'js'`",
  readings() {
    const values = sample([evenNodes(721), evenNodes(1440)]);
    const points = randomPoints(2, 200_000);
    const reading = (backend: 'auto' | 'js'): Reading => {
      const grids = [0, 1].map(() => interp2d([0, 0], [1, 1], [1 / 720, 1 / 1439], values, { copy: true, backend }));
      return perPoint(backend, points, tolerance(721, 3), (out) => {
        for (let call = 0; call < 20; call++) {
          const [xs, ys, part] = [...points, out].map((list) => list.subarray(1e4 * call, 1e4 * (call + 1)));
          grids[call % 2](xs, ys, part);
        }
      });
    };
    return [reading('auto'), reading('js')];
  },
};

function startUp(source: string): Reading {
  let printed = '';
  const run = (): void => {
    printed = execFileSync(process.execPath, ['--input-type=module', '-e', source], { encoding: 'utf8' });
  };
  return timed(run, () => checkError('start-up', Math.abs(Number(printed) - 1.5), 0));
}

export function overheads(): Promise<void> {
  const onePoint =
    "import { interp2d } from 'fast-interp'; console.log(interp2d([0, 0], [1, 1], [1, 1], [0, 1, 2, 3], { k: 1 })(0.5, 0.5));";
  return printRatios('Repeated calls and set-up', [
    snapshots,
    {
      name: 'construction on 2000 x 2000, over 20 x 20',
      readings: () => [construction(2000), construction(20)],
    },
    {
      name: 'a process that imports the package and evaluates one point, over one that only prints',
      readings: () => [startUp(onePoint), startUp('console.log(1.5)')],
    },
  ]);
}
