import { type Expr, rewriter } from '../ir/expr.js';
import { mapExpressions, type Routine } from '../ir/routine.js';
import { differentiate } from './differentiate.js';
import { factor } from './factor.js';
import { fold } from './fold.js';
import { onePoint } from './one-point.js';
import { schedule } from './schedule.js';
import { share } from './share.js';
import { vectorize } from './vectorize.js';

/** A pass starts afresh for each routine, and then rewrites its expressions one by one. */
export type Pass = () => (expr: Expr) => Expr;

/** The passes that decide the arithmetic, in order. Every back end gets the same ones. */
export const PASSES: Readonly<Record<string, Pass>> = { factor, differentiate, fold, share };

function apply(source: Routine, passes: readonly Pass[]): Routine {
  return passes.reduce((current, pass) => mapExpressions(current, pass()), source);
}

/** JavaScript has one type of number. */
const dropConversions: Pass = () => rewriter((expr) => (expr.op === 'toReal' ? expr.args[0] : expr));

export function compileScalar(source: Routine): Routine {
  return schedule(apply(source, [...Object.values(PASSES), dropConversions]));
}

export function compileForOnePoint(source: Routine): Routine {
  return compileScalar(apply(source, [onePoint]));
}

export function compileSimd(source: Routine, valueBytes: number): Routine {
  return schedule(apply(vectorize(apply(source, Object.values(PASSES)), valueBytes), [fold, share]));
}
