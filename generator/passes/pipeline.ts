import { constant, type Expr, rewriter } from '../ir/expr.js';
import { mapExpressions, type Routine, rootsOf } from '../ir/routine.js';
import { ROW_LENGTH } from '../layout.js';
import { branch } from './branch.js';
import { differentiate } from './differentiate.js';
import { factor } from './factor.js';
import { fold } from './fold.js';
import { forShaders, tidy } from './for-shaders.js';
import { onePoint } from './one-point.js';
import { schedule } from './schedule.js';
import { share } from './share.js';
import { vectorize } from './vectorize.js';

/** A pass starts afresh for each routine, and then rewrites its expressions one by one. */
export type CompilerPass = () => (expr: Expr) => Expr;

/** The passes that decide the arithmetic, in order. Every back end gets the same ones. */
export const PASSES: Readonly<Record<string, CompilerPass>> = { factor, differentiate, fold, share };

function apply(source: Routine, passes: readonly CompilerPass[]): Routine {
  return passes.reduce((current, pass) => mapExpressions(current, pass()), source);
}

/** JavaScript has one type of number. */
const dropConversions: CompilerPass = () =>
  rewriter((expr) => {
    const [operand] = expr.args;
    return expr.op === 'toReal' || (expr.op === 'toInt' && operand.op === 'truncate') ? operand : expr;
  });

function withRowLength(length: number): CompilerPass {
  return () => rewriter((expr) => (expr.op === 'rowLength' ? constant(length, 'int') : expr));
}

const SCALAR_PASSES = [withRowLength(1), ...Object.values(PASSES), branch, dropConversions];

export function compileScalar(source: Routine): Routine {
  return schedule(apply(source, SCALAR_PASSES));
}

/** What follows from the grid's fields alone gets a name only if it is used twice: there is no loop to leave. */
export function compileForOnePoint(source: Routine): Routine {
  const isFixed = ({ op, args }: Expr): boolean =>
    op === 'constant' || op === 'field' || (['add', 'sub', 'mul'].includes(op) && args.every(isFixed));
  return schedule(apply(source, [onePoint, ...SCALAR_PASSES]), (expr) => expr.label !== undefined && !isFixed(expr));
}

export function compileSimd(source: Routine, valueBytes: number): Routine {
  const optimised = apply(source, [withRowLength(ROW_LENGTH), ...Object.values(PASSES)]);
  return schedule(apply(vectorize(optimised, valueBytes), [fold, share]));
}

/** `last` may rewrite the optimised arithmetic. An output needs no name, unless another one uses it. */
export function compileForShaders(source: Routine, last: readonly CompilerPass[]): Routine {
  const optimised = apply(source, [...Object.values(PASSES), forShaders, fold, tidy, ...last, share]);
  const outputs = rootsOf(optimised);
  return schedule(optimised, (expr) => expr.label !== undefined && !outputs.includes(expr));
}
