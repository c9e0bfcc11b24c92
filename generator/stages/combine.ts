// The parts of a weighted sum, for plans that no single kernel covers: any number of axes, mixed orders,
// channels and derivatives. They keep the kernels' order of summation, and so their bits.
import { add, type Expr, mul, named, toReal, weightedSum } from '../ir/expr.js';
import { AxisView, COUNT, result, row } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { range } from '../lists.js';
import { maskNoData, type Stencil, sumColumns } from './columns.js';
import { offsetAhead } from './locate.js';
import { corner, locatedSpan } from './stencil.js';
import { nameFor, type Target } from './target.js';

function weightsFrom(first: Expr, taps: number): Expr[] {
  return range(taps).map((tap) => named(`weight${tap}`, load(row(first, tap))));
}

/** TypeScript steps along the last axis by its stride. SIMD code reads neighbouring values, channels and all. */
function storeColumns(
  code: Builder,
  [into, base, shift]: Expr[],
  shape: Omit<Stencil, 'corner'>,
  target: Target,
): void {
  const start = corner([...shape.outer, shape.last], add(load(row(base)), named('shiftBy', toReal(shift))));
  const stencil = { ...shape, corner: start, mask: target === 'js' ? maskNoData : undefined };
  code.eachPoint(COUNT, () => {
    for (const [tap, sum] of sumColumns(code, stencil, target).entries()) code.store(row(into, tap), sum);
  });
}

export function gatherStage(width: number, target: Target): Routine {
  const doc = `Copies ${width} samples along the last axis, \`axis\`, into rows.`;
  return routine(nameFor(`gather${width}`, target), doc, ['target', 'base', 'shift', 'axis'], (code, ...args) =>
    storeColumns(code, args, { outer: [], last: locatedSpan(new AxisView(args[3]), target), width }, target),
  );
}

export function sumLinesStage(width: number, target: Target): Routine {
  const doc = `Sums \`taps\` weighted lines along \`axis\`, each of ${width} samples along the last axis, into rows.`;
  const parameters = ['target', 'base', 'shift', 'axis', 'taps', 'weights'];
  return routine(nameFor(`sumLinesOf${width}`, target), doc, parameters, (code, ...args) => {
    const [axis, taps, firstWeightRow] = args.slice(3);
    const outer = [{ ...locatedSpan(new AxisView(axis, 'Outer'), target), taps, firstWeightRow }];
    storeColumns(code, args, { outer, last: locatedSpan(new AxisView(add(axis, 1), 'Last'), target), width }, target);
  });
}

export function stepAlongStage(target: Target): Routine {
  const doc = "Moves each point's base index to one tap of an outer axis. `tap` is below the axis's node count.";
  return routine('stepAlong', doc, ['target', 'base', 'axis', 'tap'], (code, into, base, index, tap) => {
    const offset = offsetAhead(new AxisView(index), tap, { wraps: target === 'js' });
    code.eachPoint(COUNT, () => code.store(row(into), add(load(row(base)), offset)));
  });
}

export function weighRowsStage(action: 'set' | 'add'): Routine {
  const accumulates = action === 'add';
  const doc = `${accumulates ? 'Adds to' : 'Sets'} \`width\` target rows: the source rows times a row of weights.`;
  const parameters = ['target', 'source', 'weights', 'width'];
  return routine(
    accumulates ? 'addWeightedRows' : 'weighRows',
    doc,
    parameters,
    (code, into, source, weights, width) => {
      code.repeat('each', width, (each) => {
        const place = row(add(into, each), 0, 'target');
        const term = mul(load(row(weights)), load(row(add(source, each), 0, 'source')));
        code.eachPoint(COUNT, () => code.store(place, accumulates ? add(load(place), term) : term));
      });
    },
  );
}

/** A clamped derivative is a sum of zeros of either sign. Adding 0 makes it plain 0. */
export function withoutNegativeZero(value: Expr): Expr {
  return add(value, 0);
}

export function finishStage(taps: number, output: 'Value' | 'Derivative'): Routine {
  const isDerivative = output === 'Derivative';
  const name = `finish${output}${taps}`;
  const doc = `Sums ${taps} weighted columns, \`step\` rows apart, into one channel of the results.`;
  const parameters = ['source', 'step', 'weights', 'column', 'channels', 'channel'];
  return routine(name, doc, parameters, (code, source, step, weights, column, channels, channel) => {
    const terms = range(taps).map((tap) => load(row(add(source, mul(step, tap)), 0, `column${tap}`)));
    const sum = weightedSum(weightsFrom(weights, taps), terms);
    code.eachPoint(COUNT, () =>
      code.store(result(column, channels, channel), isDerivative ? withoutNegativeZero(sum) : sum),
    );
  });
}
