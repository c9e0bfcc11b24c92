// Binds steps to a grid, as the TypeScript that points run through. A double that crosses a call is boxed, so all
// numbers travel in `io` and `rows`.
import { FLAG_ROW } from '../../generated/layout.js';
import type { GridRecord, PointCode, PointStage } from '../types/generated.js';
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

function asStep(run: PointCode): BoundStep {
  const loop: BoundStep['loop'] = (_, end, step) => {
    for (let point = 0; point < end; point += step) run(point);
  };
  return { run, loop };
}

function whereFlagged(body: PointCode, rows: Float64Array): BoundStep {
  return asStep((point) => {
    if (rows[point + FLAG_ROW] !== 0) body(point);
  });
}

function untilFlagged(body: PointCode, rows: Float64Array): BoundStep {
  return asStep((point) => {
    do body(point);
    while (rows[point + FLAG_ROW] === 0);
  });
}

export function bindSteps(
  steps: readonly Step[],
  gridRecord: GridRecord,
  io: Float64Array,
  rows: Float64Array,
): BoundStep[] {
  const bound: BoundStep[] = [];
  let next = 0;
  while (next < steps.length) {
    const { stage, args, unlessFlagged: jump } = steps[next++];
    if (!('bind' in stage)) throw new Error('A step for one point has no JavaScript form.');
    const { bind, loop } = stage;
    bound.push({ run: bind(gridRecord, io, rows, ...args), loop });
    if (jump && 'repeat' in jump) {
      const repeated = bound.splice(-jump.repeat);
      bound.push(untilFlagged(joined(repeated), rows));
    } else if (jump) {
      const optional = bindSteps(steps.slice(next, next + jump.skip), gridRecord, io, rows);
      bound.push(whereFlagged(joined(optional), rows));
      next += jump.skip;
    }
  }
  return bound;
}
