// The pieces of a contraction, for plans that no single kernel covers: any number of axes, mixed orders,
// channels and derivatives. They keep the kernels' order of summation, and so their bits.
import { add, type Expr, less, mul, named, select, sub, toReal, weightedSum } from '../ir/expr.js';
import { AxisView, COUNT, result, row } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { range } from '../lists.js';
import { columns, type Span, type Stencil } from './contract.js';
import { nameFor, type Target } from './target.js';

function span(axis: AxisView, taps: number, target: Target): Stencil['last'] {
  return { axis, taps, start: load(axis.row('offset')), stride: axis.field('stride'), wraps: target === 'js' };
}

function weightsFrom(first: Expr, taps: number): Expr[] {
  return range(taps).map((tap) => named(`weight${tap}`, load(row(first, tap))));
}

function storeColumns(
  code: Builder,
  [into, base, shift]: Expr[],
  outer: Span[],
  last: Stencil['last'],
  target: Target,
): void {
  const start = add(load(row(base)), named('shiftBy', toReal(shift)));
  code.eachPoint(COUNT, () => {
    const sums = columns(code, { base: start, outer, last, masksNoData: target === 'js' }, target);
    for (const [tap, sum] of sums.entries()) code.store(row(into, tap), sum);
  });
}

/** TypeScript steps along the last axis by its stride; SIMD code reads neighbouring values, channels and all. */
export function gatherStage(width: number, target: Target): Routine {
  const doc = `Copies ${width} samples along the last axis, \`axis\`, into rows.`;
  return routine(nameFor(`gather${width}`, target), doc, ['target', 'base', 'shift', 'axis'], (code, ...args) =>
    storeColumns(code, args, [], span(new AxisView(args[3]), width, target), target),
  );
}

export function sumLinesStage(taps: number, width: number, target: Target): Routine {
  const doc = `Sums ${taps} weighted lines along \`axis\`, each of ${width} samples along the last axis, into rows.`;
  const parameters = ['target', 'base', 'shift', 'axis', 'weights'];
  return routine(nameFor(`sum${taps}LinesOf${width}`, target), doc, parameters, (code, ...args) => {
    const [, , , axis, weights] = args;
    const outer = { ...span(new AxisView(axis, 'Outer'), taps, target), weights: weightsFrom(weights, taps) };
    storeColumns(code, args, [outer], span(new AxisView(add(axis, 1), 'Last'), width, target), target);
  });
}

export function stepAlongStage(target: Target): Routine {
  const doc = "Moves each point's base index to one tap of an outer axis. `tap` is below the axis's node count.";
  return routine('stepAlong', doc, ['target', 'base', 'axis', 'tap'], (code, into, base, index, tap) => {
    const axis = new AxisView(index);
    const stride = axis.field('stride');
    const ahead = named('ahead', add(load(axis.row('offset')), named('distance', toReal(mul(tap, stride)))));
    const extent = named('extent', toReal(mul(axis.field('nodes'), stride)));
    const offset = target === 'js' ? select(less(ahead, extent), ahead, sub(ahead, extent)) : ahead;
    code.eachPoint(COUNT, () => code.store(row(into), add(load(row(base)), offset)));
  });
}

export function weighRowsStage(accumulates: boolean): Routine {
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

export function finishStage(taps: number, isDerivative: boolean): Routine {
  const name = `finish${isDerivative ? 'Derivative' : 'Value'}${taps}`;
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
