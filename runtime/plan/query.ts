import { mustBe } from '../input/describe.js';
import { type PointPlan, resultColumn } from './plan.js';
import { PointRunner } from './point-runner.js';
import { sortedByBucket } from './sorted.js';
import { compose } from './steps.js';

function unsortedPlan(query: Query, isSimd: boolean, isUncached: boolean): PointPlan {
  const { grid, derivatives } = query;
  const eachPoint = query.eachPoint.bind(query);
  return {
    plan: [
      isSimd ? { steps: compose(grid, derivatives, true, isUncached).steps, inBlocks: true } : { steps: [], eachPoint },
    ],
    firstCoordinate: 0,
    firstResult: resultColumn(grid, 0),
    columns: query.columns,
  };
}

/** The key of an interpolator's getter for its query. A WeakMap would double the time of a construction. */
export const QUERY: unique symbol = Symbol('query');

/** The query behind an interpolator. It throws for anything else. */
export function queryOf(f: unknown): Query {
  const getQuery = typeof f === 'function' && QUERY in f ? f[QUERY] : undefined;
  if (typeof getQuery !== 'function') throw new TypeError(mustBe('f', 'an interpolator of fast-interp', f));
  return getQuery();
}

/** The outputs that are wanted at each point of a field, and the generated code that gives them. */
export class Query extends PointRunner {
  private readonly plans: PointPlan[] = [];

  plan(isSimd: boolean, sorts = false): PointPlan {
    const key = Number(isSimd) + 2 * Number(sorts);
    this.plans[key] ??= sorts
      ? sortedByBucket(this.grid, unsortedPlan(this, isSimd, true))
      : unsortedPlan(this, isSimd, false);
    return this.plans[key];
  }
}
