// Puts the public methods on a grid.
import { MAX_DERIVATIVE } from '../generated/layout.js';
import { evaluateAsync } from './calls/async.js';
import { asOuts, batchCall, evaluateBatch } from './calls/batch.js';
import { gradientCall, valueCall } from './calls/one-point.js';
import { evaluateOnGrid } from './calls/output-grid/on-grid.js';
import type { Callable } from './core/point.js';
import type { Grid } from './grid/grid.js';
import { checkArgumentCount } from './input/coordinates.js';
import { describeShape, mustBe, readInteger } from './input/describe.js';
import { perAxis } from './input/options.js';
import { readPointRows } from './input/point-rows.js';
import { readGradientOut } from './input/results.js';
import { isList } from './input/typed.js';
import type { Derivative } from './plan/plan.js';
import { QUERY, Query } from './plan/query.js';
import { kernelIn } from './plan/steps.js';
import { runToEnd } from './plan/work.js';
import type { KernelInfo, OutArray } from './types/public.js';

function describeKernel(grid: Grid): KernelInfo {
  const { axes, channels, dispatch } = grid;
  const orders = axes.map(({ k }) => k);
  const parts = axes.map(({ k, mode, isEven }) => `k${k} ${isEven ? '' : 'uneven '}${mode}`);
  const composition = [parts.join(', ')];
  if (dispatch.method) composition.unshift(dispatch.method.name);
  if (channels > 1) composition.push(`${channels} channels`);
  return Object.freeze({
    name: kernelIn(dispatch.kernels, grid)?.name ?? `composed(${composition.join('; ')})`,
    dimension: axes.length,
    k: new Set(orders).size === 1 ? orders[0] : Object.freeze(orders),
    periodic: Object.freeze(axes.map(({ mode }) => mode === 'periodic')),
    extrapolate: Object.freeze(axes.map(({ mode }) => mode === 'extrapolating')),
  });
}

/** Orders add up when a derivative is differentiated again. */
function differentiate(current: Derivative, given: unknown): Derivative {
  if (current.length > 1 && !isList(given)) {
    throw new TypeError(mustBe('The derivative', `an array of ${current.length} orders, one for each axis`, given));
  }
  const readDerivativeOrder = (name: string, derivativeOrder: unknown): number =>
    readInteger(name, derivativeOrder, 0, MAX_DERIVATIVE);
  const total = perAxis('derivative order', given, current.length, readDerivativeOrder).map(
    (derivativeOrder, axis) => derivativeOrder + current[axis],
  );
  if (Math.max(...total) <= MAX_DERIVATIVE) return total;
  throw new RangeError(
    `A derivative may have order ${MAX_DERIVATIVE} at most on each axis, got ${describeShape(total)} in all.`,
  );
}

function valueAndGradient(grid: Grid, derivative: Derivative): Callable {
  const unit = (along: number): number[] => derivative.map((_, axis) => Number(axis === along));
  const query = new Query(grid, [derivative, ...derivative.map((_, axis) => differentiate(derivative, unit(axis)))]);
  const batch = batchCall(query);
  const { length } = derivative;
  return gradientCall(query, (...args) => {
    const out = isList(args[length]) ? undefined : args[length];
    checkArgumentCount(args, length, out === undefined ? undefined : '{ value, gradient }');
    const results = batch(args, out === undefined ? undefined : readGradientOut(out, length));
    return out ?? { value: results[0], gradient: results.slice(1) };
  });
}

/** The caller names the type, which follows from its arguments in ways that this function cannot see. */
export function createInterpolator<Result>(
  grid: Grid,
  derivative: Derivative = grid.axes.map(() => 0),
  kernel = describeKernel(grid),
): Result {
  const query = new Query(grid, [derivative]);
  const batch = batchCall(query);
  const { length } = derivative;
  const call = valueCall(query, (...args) => {
    checkArgumentCount(args, length, 'out');
    return batch(args, asOuts(args[length]))[0];
  });
  // A property that is set once, unlike a variable, is a constant to V8.
  const made: { withGradient?: Callable } = {};
  return Object.assign(call, {
    [QUERY]: (): Query => query,
    kernel,
    derivative: (given: unknown): Result => createInterpolator(grid, differentiate(derivative, given), kernel),
    valueAndGradient: (...args: unknown[]): unknown => {
      made.withGradient ??= valueAndGradient(grid, derivative);
      return made.withGradient(...args);
    },
    atPoints: (points: unknown, out?: unknown): unknown =>
      runToEnd(evaluateBatch(query, readPointRows(points, length), { mayBlock: true, outs: asOuts(out) }))[0],
    onGrid: (...args: unknown[]): OutArray => runToEnd(evaluateOnGrid(query, args)),
    evaluateAsync: (...args: unknown[]): Promise<unknown> => evaluateAsync(query, args),
  }) as Result;
}
