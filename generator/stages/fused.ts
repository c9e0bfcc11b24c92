// Sums that give several results from one pass over the samples. SIMD only.

import type { ValueType } from '../../runtime/types/generated.js';
import { constant, type Expr, node, weightedSum } from '../ir/expr.js';
import { COUNT, result } from '../ir/memory.js';
import { type Builder, type Routine, routine } from '../ir/routine.js';
import { axisRow } from '../layout.js';
import { range } from '../lists.js';
import { type Stencil, sumColumnPairs, sumColumns } from './columns.js';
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

const int = (value: number): Expr => constant(value, 'int');

/** With an even number of channels, a vector holds two channels of one point all the way to the results. */
function storeChannelPairs(code: Builder, stencil: Stencil, weights: readonly Expr[], channels: number): void {
  const pairsOfLane = sumColumnPairs(code, stencil);
  const pairs = channels / 2;
  for (const lane of [0, 1] as const) {
    const spread = weights.map((weight) => node({ op: 'spread', lane }, 'real', weight));
    for (const pair of range(pairs)) {
      const columns = weights.map((_, tap) => pairsOfLane[lane][tap * pairs + pair]);
      const place = result(int(stencil.outer.length + 1), int(channels), int(0));
      code.store({ ...place, offset: 2 * pair, lane }, weightedSum(spread, columns));
    }
  }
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
  return routine(nameFor(`contract${dimension}dK${k}${name}`, target), doc, [], (code) => {
    code.eachPoint(COUNT, () => {
      if (channels % 2 === 0 && derivatives.length === 1) {
        storeChannelPairs(code, stencil, last.weights, channels);
        return;
      }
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
