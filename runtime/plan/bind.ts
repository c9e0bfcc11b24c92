// Binds steps to a grid, as the TypeScript that points run through. A double that crosses a call is boxed, so all
// numbers travel in `io` and `rows`.
import { MISSING_ROW } from '../../generated/layout.js';
import type { Grid, PointCode, PointStage } from '../types/contract.js';
import type { Step } from './plan.js';

export interface BoundStep {
  readonly run: PointCode;
  readonly loop: PointStage['loop'];
}

/** A few steps get a call site each, at which V8 knows the callee once it has inlined the interpolator. */
export function inSequence(steps: readonly PointCode[]): PointCode {
  const [first, second, third] = steps;
  if (steps.length === 1) return first;
  if (steps.length === 2) {
    return (point) => {
      first(point);
      second(point);
    };
  }
  if (steps.length === 3) {
    return (point) => {
      first(point);
      second(point);
      third(point);
    };
  }
  if (steps.length <= 7) return inSequence([first, second, inSequence(steps.slice(2))]);
  return (point) => {
    for (let index = 0; index < steps.length; index++) steps[index](point);
  };
}

export const joined = (steps: readonly BoundStep[]): PointCode => inSequence(steps.map(({ run }) => run));

function whereMissing(retry: PointCode, rows: Float64Array): BoundStep {
  const run: PointCode = (point) => rows[point + MISSING_ROW] === 0 || retry(point);
  const loop: BoundStep['loop'] = (_, end, step) => {
    for (let point = 0; point < end; point += step) run(point);
  };
  return { run, loop };
}

export function bindSteps(steps: readonly Step[], grid: Grid, io: Float64Array, rows: Float64Array): BoundStep[] {
  const bound: BoundStep[] = [];
  for (let index = 0; index < steps.length; index += 1 + steps[index].skip) {
    const { args, skip } = steps[index];
    const { bind, loop } = steps[index].stage as PointStage;
    bound.push({ run: bind(grid, io, rows, ...args), loop });
    if (skip > 0)
      bound.push(whereMissing(joined(bindSteps(steps.slice(index + 1, index + 1 + skip), grid, io, rows)), rows));
  }
  return bound;
}
