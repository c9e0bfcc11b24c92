// Evaluates the single point whose coordinates are in `io`.
import { io } from '../../generated/primitives.js';
import { block, runSteps } from '../engines/javascript.js';
import { checkAttached } from '../grid/field.js';
import { resultColumn } from '../plan/columns.js';
import type { Query } from '../plan/query.js';
import { kernelFor } from '../plan/steps.js';
import type { Samples } from '../types/contract.js';
import { checkInside } from './checks.js';

const ONE_POINT = block(0, 1, 1);

/** A part of the work on one point. The last one gives the result. */
export type Action = (out: unknown) => unknown;

/**
 * This call site meets several functions, so V8 inlines none of them. Otherwise they would use up the budget that
 * lets it inline the interpolator into its caller.
 */
export function perform(actions: readonly Action[], out?: unknown): unknown {
  let result: unknown;
  for (let index = 0; index < actions.length; index++) result = actions[index](out);
  return result;
}

export function pointActions(query: Query): Action[] {
  const { field } = query;
  const check = (): void => {
    checkAttached(field);
    if (field.settings.outside !== 'throw') return;
    for (let axis = 0; axis < field.axes.length; axis++) checkInside(field, axis, io, axis, 0);
  };
  return [check, () => runSteps(query.plan(false).plan[0].steps, field.grid, ONE_POINT)];
}

/** Calls the named kernel directly, where that is all that is needed. */
export function pointRunner(query: Query): () => void {
  const { field, derivatives } = query;
  const { grid, settings } = field;
  const kernel =
    settings.outside === 'clamp' && settings.missing === 'propagate' && kernelFor(field, derivatives, false);
  if (!kernel) {
    const actions = pointActions(query);
    return () => perform(actions);
  }
  const { run, bind } = kernel;
  return bind ? bind(grid, io) : () => run(grid, ONE_POINT);
}

/** Copies one output of the point that was just evaluated. */
export function takeChannels({ field }: Query, output: number, out: Samples): Samples {
  const first = resultColumn(field, output);
  for (let channel = 0; channel < out.length; channel++) out[channel] = io[first + channel];
  return out;
}
