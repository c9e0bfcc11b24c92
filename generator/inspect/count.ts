// Counts the floating-point operations that routines do for each point.
import { type Expr, nodesOf } from '../ir/expr.js';
import { mapExpressions, type Routine, rootsOf } from '../ir/routine.js';
import { PASSES } from '../passes/pipeline.js';

export interface Counts {
  readonly additions: number;
  readonly multiplications: number;
  readonly divisions: number;
}

function count(routines: readonly Routine[]): Counts {
  const operations = routines.flatMap((routine) => {
    const perPoint = new Set<Expr>();
    for (const expr of nodesOf(rootsOf(routine))) {
      if (expr.op === 'point' || expr.args.some((arg) => perPoint.has(arg))) perPoint.add(expr);
    }
    return [...perPoint].filter(({ type }) => type === 'real');
  });
  const ofKind = (...ops: Expr['op'][]): number => operations.filter(({ op }) => ops.includes(op)).length;
  // A weight that is still a polynomial costs what Horner's rule would.
  const horner = operations.reduce((total, expr) => total + (expr.op === 'weight' ? expr.polynomial.degree : 0), 0);
  return {
    additions: ofKind('add', 'sub', 'neg') + horner,
    multiplications: ofKind('mul') + horner,
    divisions: ofKind('div'),
  };
}

/** The counts as built and after each pass. A routine is listed once for each time that it runs. */
export function countByPass(built: readonly Routine[]): [label: string, counts: Counts][] {
  let routines = built;
  const later = Object.entries(PASSES).map(([name, pass]): [string, Counts] => {
    routines = routines.map((routine) => mapExpressions(routine, pass()));
    return [`after ${name}`, count(routines)];
  });
  return [['before the passes', count(built)], ...later];
}
