import { FIND_TILES, RANK, SORT_COLUMN, UNSORT_COLUMN } from '../../generated/dispatch/core.js';
import { SORT_TILES } from '../../generated/layout.js';
import type { Field } from '../grid/field.js';
import { range } from '../input/shapes.js';
import { type Plan, resultColumn, step } from './plan.js';
import { PointRunner } from './point-runner.js';
import { compose } from './steps.js';

/** A plan, with the columns of `io` in which it takes coordinates and leaves results. */
export interface PointPlan {
  readonly plan: Plan;
  readonly firstCoordinate: number;
  readonly firstResult: number;
  readonly columns: number;
}

/** The two longest axes, which are cut into tiles. Cutting a third measures no faster. */
export function tiledAxes({ axes }: Field): number[] {
  const longestFirst = range(axes.length).sort((a, b) => axes[b].record.nodes - axes[a].record.nodes);
  return longestFirst.slice(0, 2).sort();
}

function inGivenOrder(query: Query, isSimd: boolean): PointPlan {
  const { field, derivatives } = query;
  const eachPoint = query.eachPoint.bind(query);
  return {
    plan: [isSimd ? { steps: compose(field, derivatives, true).steps, inBlocks: true } : { steps: [], eachPoint }],
    firstCoordinate: 0,
    firstResult: resultColumn(field, 0),
    columns: query.columns,
  };
}

/** Sorts a chunk's points, runs the plan on them, and puts the results back in the given order. For one channel. */
function sortedByTile({ field, derivatives }: Query, { plan, firstResult, columns }: PointPlan): PointPlan {
  const [axes, outputs] = [range(field.axes.length), range(derivatives.length)];
  const [ranks, given] = [columns, columns + 1];
  const parts = Math.sqrt(SORT_TILES);
  const sort = [
    ...tiledAxes(field).map((axis, index) => step(FIND_TILES, ranks, given + axis, axis, parts, index * parts)),
    step(RANK, ranks),
    ...axes.map((axis) => step(SORT_COLUMN, axis, given + axis, ranks)),
  ];
  const unsort = outputs.map((output) => step(UNSORT_COLUMN, given + output, firstResult + output, ranks));
  return {
    plan: [{ steps: sort }, ...plan, { steps: unsort }],
    firstCoordinate: given,
    firstResult: given,
    columns: given + Math.max(axes.length, outputs.length),
  };
}

/** The query behind each interpolator, for the functions that take one. */
export const queries = new WeakMap<object, Query>();

/** The outputs that are wanted at each point of a field, and the generated code that gives them. */
export class Query extends PointRunner {
  private readonly plans: PointPlan[] = [];

  plan(isSimd: boolean, sorts = false): PointPlan {
    const key = Number(isSimd) + 2 * Number(sorts);
    this.plans[key] ??= sorts ? sortedByTile(this, this.plan(isSimd)) : inGivenOrder(this, isSimd);
    return this.plans[key];
  }
}
