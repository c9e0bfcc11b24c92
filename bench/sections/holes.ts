// What `missing: 'reduce'` costs where there are holes to mend.
import { interp2d } from 'fast-interp';
import { checkError, randomList } from '../problem.js';
import { type Reading, timed } from '../timing.js';
import { printRatios } from './ratios.js';

const SIDE = 400;
const POINTS = 2 ** 20;

const HOLES: Readonly<Record<string, (row: number, column: number) => boolean>> = {
  'a third is land': (row, column) => Math.sin(row / 23) + Math.cos(column / 31 + row / 50) > 0.45,
  'one node in 100 is a hole': () => Math.random() < 0.01,
};

function batchOn(values: Float32Array, k: number, missing: 'reduce' | 'propagate'): Reading {
  const f = interp2d([0, 0], [SIDE - 1, SIDE - 1], [1, 1], values, { k, missing });
  const [rows, columns] = [randomList(POINTS, 0, SIDE - 1), randomList(POINTS, 0, SIDE - 1)];
  const out = new Float64Array(POINTS);
  const check = (): void => {
    const differences = out.map((result, point) =>
      point % 499 ? 0 : Number(!Object.is(result, f(rows[point], columns[point]))),
    );
    checkError(missing, Number(differences.includes(1)), 0);
  };
  return timed(() => f(rows, columns, out), check, POINTS);
}

export function holes(): Promise<void> {
  const ratios = Object.entries(HOLES).flatMap(([name, isHole]) => {
    const values = new Float32Array(SIDE ** 2).map((_, at) =>
      isHole(Math.floor(at / SIDE), at % SIDE) ? Number.NaN : at % 251,
    );
    return [1, 3, 5].map((k) => ({
      name: `${name}, k=${k}`,
      readings: (): [Reading, Reading] => [batchOn(values, k, 'reduce'), batchOn(values, k, 'propagate')],
    }));
  });
  return printRatios("'reduce' over 'propagate' on 400 x 400, for each point", ratios);
}
