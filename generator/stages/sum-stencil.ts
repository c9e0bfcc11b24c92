// The weighted sum of one located point in TypeScript, for any modes, spacing and channels.
import { add, constant, less, mul, named, neg, select, toReal, weightedSum } from '../ir/expr.js';
import { AxisView, COUNT, gridField, result, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { range } from '../lists.js';
import { maskNoData, sumColumns } from './columns.js';
import { withoutNegativeZero } from './combine.js';
import { locatedSpan } from './stencil.js';
import { locatedWeights, loopedSpan } from './sum.js';

/** A stencil of more samples loops over its outer axes, as it measures no faster in one straight run. */
function mostUnrolled(k: number): number {
  return k <= 3 ? 64 : 36;
}

export function sumStencilStage(dimension: number, k: number, masks: boolean): Routine {
  const axes = AxisView.fixed(dimension);
  const samples = `${(k + 1) ** dimension} samples${masks ? ', with NaN for those that mark no data,' : ''}`;
  const doc = `Sums the located point's ${samples} for each channel. Each axis's weights start at the given row.`;
  const parameters = ['column', 'isDerivative', ...axes.map(({ stem }) => `weights${stem}`)];
  const name = `sumStencil${dimension}dK${k}${masks ? 'Masked' : ''}`;
  return routine(name, doc, parameters, (code, first, isDerivative, ...weightRows) => {
    const spans = axes.map((axis, index) => ({
      ...locatedSpan(axis, 'js'),
      weights: range(k + 1).map((tap) => named(`weight${axis.stem}${tap}`, load(row(weightRows[index], tap)))),
    }));
    const outer = spans
      .slice(0, -1)
      .map((span, axis) =>
        (k + 1) ** (dimension - axis) > mostUnrolled(k) ? loopedSpan(span, weightRows[axis]) : span,
      );
    const last = spans[dimension - 1];
    const channels = gridField('channels');
    // Adding -0 changes nothing. Adding 0 makes a clamped derivative's -0 plain 0.
    const zero = named('zero', select(less(0, toReal(isDerivative)), constant(0), neg(constant(0))));
    code.eachPoint(COUNT, () =>
      code.repeat('channel', channels, (channel) => {
        const stencil = { corner: channel, outer, last, width: k + 1, mask: masks ? maskNoData : undefined };
        const sum = weightedSum(last.weights, sumColumns(code, stencil, 'js'));
        code.store(result(first, channels, channel), add(sum, zero));
      }),
    );
  });
}

/** The sums are written out for each output, and the passes share what they have in common. */
export function sumGradientStage(dimension: number, k: number): Routine {
  const doc = `Sums the located point's ${(k + 1) ** dimension} samples into the value and the gradient of each channel.`;
  const channels = gridField('channels');
  return routine(`sumGradient${dimension}dK${k}`, doc, [], (code) => {
    code.eachPoint(COUNT, () =>
      code.repeat('channel', channels, (channel) => {
        for (const output of range(dimension + 1)) {
          const spans = AxisView.fixed(dimension).map((axis, index) => ({
            ...locatedSpan(axis, 'js'),
            weights: locatedWeights(axis, k, Number(index === output - 1)),
          }));
          const stencil = { corner: channel, outer: spans.slice(0, -1), last: spans[dimension - 1], width: k + 1 };
          const sum = weightedSum(stencil.last.weights, sumColumns(code, stencil, 'js'));
          const place = result(add(mul(channels, output), dimension), channels, channel);
          code.store(place, output > 0 ? withoutNegativeZero(sum) : sum);
        }
      }),
    );
  });
}
