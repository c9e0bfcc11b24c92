// Puts the public methods on a field.
import { MAX_DERIVATIVE } from '../generated/layout.js';
import { io } from '../generated/primitives.js';
import { perform, pointActions, takeChannels } from './calls/actions.js';
import { evaluateAsync } from './calls/async.js';
import { evaluateBatch } from './calls/batch.js';
import { createCall, put } from './calls/one-point.js';
import { evaluateOnGrid } from './calls/output-grid/on-grid.js';
import type { Field } from './grid/field.js';
import { checkArgumentCount, readPoints } from './input/coordinates.js';
import { describeShape, mustBe, readInteger } from './input/describe.js';
import { perAxis } from './input/options.js';
import { isList } from './input/typed.js';
import { resultColumn } from './plan/columns.js';
import type { Derivative } from './plan/plan.js';
import { Query } from './plan/query.js';
import { runToEnd } from './plan/task.js';
import type { KernelInfo } from './types/public.js';

function describeKernel({ axes, kernel, channels }: Field): KernelInfo {
  const orders = axes.map(({ k }) => k);
  const parts = axes.map(({ k, mode, isEven }) => `k${k} ${isEven ? '' : 'uneven '}${mode}`);
  return Object.freeze({
    name: kernel?.name ?? `composed(${parts.join(', ')}${channels > 1 ? `; ${channels} channels` : ''})`,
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
  const readOrder = (name: string, order: unknown): number => readInteger(name, order, 0, MAX_DERIVATIVE);
  const total = perAxis('derivative order', given, current.length, readOrder).map(
    (order, axis) => order + current[axis],
  );
  if (Math.max(...total) <= MAX_DERIVATIVE) return total;
  throw new RangeError(
    `A derivative may have order ${MAX_DERIVATIVE} at most on each axis, got ${describeShape(total)} in all.`,
  );
}

function gradientQuery(field: Field, derivative: Derivative): Query {
  const unit = (along: number): number[] => derivative.map((_, axis) => Number(axis === along));
  return new Query(field, [derivative, ...derivative.map((_, axis) => differentiate(derivative, unit(axis)))]);
}

function evaluateGradient(query: Query, args: readonly unknown[]): unknown[] {
  const { field, derivatives } = query;
  const dimension = field.axes.length;
  checkArgumentCount(args, dimension);
  if (!field.axes.every((_, axis) => put(io, axis, args[axis]))) {
    return runToEnd(evaluateBatch(query, readPoints(args, dimension), { mayBlock: true }));
  }
  perform(pointActions(query));
  const { channels } = field.settings;
  return derivatives.map((_, output) =>
    channels ? takeChannels(query, output, new Float64Array(channels)) : io[resultColumn(field, output)],
  );
}

/** The caller names the type, which follows from its arguments in ways that this function cannot see. */
export function createInterpolator<Result>(
  field: Field,
  derivative: Derivative = field.axes.map(() => 0),
  kernel = describeKernel(field),
): Result {
  const dimension = field.axes.length;
  const query = new Query(field, [derivative]);
  let gradient: Query | undefined;

  const call = createCall(query, (...args) => {
    checkArgumentCount(args, dimension, 'out');
    return runToEnd(evaluateBatch(query, readPoints(args, dimension), { mayBlock: true, out: args[dimension] }))[0];
  });
  return Object.assign(call, {
    kernel,
    derivative: (orders: unknown): Result => createInterpolator(field, differentiate(derivative, orders), kernel),
    valueAndGradient: (...args: unknown[]): object => {
      gradient ??= gradientQuery(field, derivative);
      const results = evaluateGradient(gradient, args);
      return { value: results[0], gradient: results.slice(1) };
    },
    onGrid: (...args: unknown[]): object => runToEnd(evaluateOnGrid(query, args)),
    evaluateAsync: (...args: unknown[]): Promise<unknown> => evaluateAsync(query, args),
  }) as Result;
}
