// Contractions on two axes that give several results from one pass over the samples. SIMD only.
import { constant, weightedSum } from '../ir/expr.js';
import { COUNT, result } from '../ir/memory.js';
import { type Routine, routine } from '../ir/routine.js';
import { axisRow } from '../layout.js';
import { range } from '../lists.js';
import { sumColumns } from './columns.js';
import { withoutNegativeZero } from './combine.js';
import { locatedSpans, locatedWeights, loopedSpan } from './contract.js';
import { corner } from './stencil.js';
import { nameFor, type Target } from './target.js';

export interface Fusion {
  readonly name: string;
  readonly k: number;
  readonly channels: number;
  /** The order of differentiation along each axis, for each output. */
  readonly derivatives: readonly (readonly [number, number])[];
}

/** Each adds to every bundle, so only the commonest requests have one, at the default order. */
export const FUSIONS: readonly Fusion[] = [
  { name: 'TwoChannels', k: 3, channels: 2, derivatives: [[0, 0]] },
  {
    name: 'Gradient',
    k: 3,
    channels: 1,
    derivatives: [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
  },
];

export function fusedStage({ name, k, channels, derivatives }: Fusion, target: Target): Routine {
  const doc = `Sums each located point's samples into ${channels * derivatives.length} results.`;
  const [x, y] = locatedSpans(2, k, target);
  const [width, orders] = [(k + 1) * channels, Math.max(...derivatives.map(([order]) => order)) + 1];
  const stencil = { corner: corner([x, y]), outer: [loopedSpan(x, axisRow(0, 'weights'))], last: y, width, orders };
  const int = (value: number): ReturnType<typeof constant> => constant(value, 'int');
  return routine(nameFor(`contract2dK${k}${name}`, target), doc, [], (code) => {
    code.eachPoint(COUNT, () => {
      const columns = sumColumns(code, stencil, target);
      for (const [output, [alongX, alongY]] of derivatives.entries()) {
        for (const channel of range(channels)) {
          const own = range(k + 1).map((tap) => columns[alongX * width + tap * channels + channel]);
          const sum = weightedSum(locatedWeights(y.axis, k, alongY), own);
          const place = result(int(2 + output * channels), int(channels), int(channel));
          code.store(place, alongX + alongY > 0 ? withoutNegativeZero(sum) : sum);
        }
      }
    });
  });
}
