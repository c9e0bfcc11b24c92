// Sums that give several results from one pass over the samples. SIMD only.

import type { ValueType } from '../../runtime/types/generated.js';
import { constant, weightedSum } from '../ir/expr.js';
import { COUNT, result } from '../ir/memory.js';
import { type Routine, routine } from '../ir/routine.js';
import { axisRow } from '../layout.js';
import { range } from '../lists.js';
import { sumColumns } from './columns.js';
import { withoutNegativeZero } from './combine.js';
import { corner } from './stencil.js';
import { locatedSpans, locatedWeights, loopedSpan } from './sum.js';
import { FLOATS, FLOATS_AND_BYTES, nameFor, type Target } from './target.js';

export interface Fusion {
  readonly name: string;
  readonly k: number;
  readonly channels: number;
  /** The order of differentiation along each axis, for each output. */
  readonly derivatives: readonly (readonly number[])[];
  readonly valueTypes: readonly ValueType[];
}

/** Each adds to a bundle, so only the commonest requests have one: winds, colours, velocities and slopes. */
export function fusions(dimension: number): Fusion[] {
  const value = range(dimension).fill(0);
  const ofChannels = (k: number, channels: number, valueTypes = FLOATS): Fusion => ({
    name: `Channels${channels}`,
    k,
    channels,
    derivatives: [value],
    valueTypes,
  });
  if (dimension === 1) return [];
  if (dimension === 3) return [1, 3].flatMap((k) => [2, 3, 4].map((channels) => ofChannels(k, channels)));
  const winds = [1, 3].map((k) => ofChannels(k, 2));
  const images = [0, 1, 3].flatMap((k) => [3, 4].map((channels) => ofChannels(k, channels, FLOATS_AND_BYTES)));
  const slopes = { name: 'Gradient', k: 3, channels: 1, derivatives: [value, [1, 0], [0, 1]], valueTypes: FLOATS };
  return [...winds, ...images, slopes];
}

export function fusedStage({ name, k, channels, derivatives }: Fusion, target: Target): Routine {
  const doc = `Sums each located point's samples into ${channels * derivatives.length} results.`;
  const dimension = derivatives[0].length;
  const spans = locatedSpans(dimension, k, target);
  const outer = spans.slice(0, -1).map((span, axis) => (k > 1 ? loopedSpan(span, axisRow(axis, 'weights')) : span));
  const last = spans[dimension - 1];
  const width = (k + 1) * channels;
  const derivativeCount = Math.max(...derivatives.map(([derivativeOrder]) => derivativeOrder)) + 1;
  const stencil = { corner: corner(spans), outer, last, width, derivativeCount };
  const int = (value: number): ReturnType<typeof constant> => constant(value, 'int');
  return routine(nameFor(`contract${dimension}dK${k}${name}`, target), doc, [], (code) => {
    code.eachPoint(COUNT, () => {
      const columns = sumColumns(code, stencil, target);
      for (const [output, derivative] of derivatives.entries()) {
        for (const channel of range(channels)) {
          const own = range(k + 1).map((tap) => columns[derivative[0] * width + tap * channels + channel]);
          const sum = weightedSum(locatedWeights(last.axis, k, derivative[dimension - 1]), own);
          const place = result(int(dimension + output * channels), int(channels), int(channel));
          code.store(place, derivative.some((times) => times > 0) ? withoutNegativeZero(sum) : sum);
        }
      }
    });
  });
}
