// What a mean or an integral must look at before it starts.
import type { Grid } from '../grid/grid.js';
import { coordinateName } from '../input/coordinates.js';
import { isNonlinear } from '../plan/steps.js';
import type { Edges } from './edges.js';
import { reachesOutside, stretchesBetween } from './stretches.js';

export function checkMethod({ axes, dispatch }: Grid): void {
  const cubics = axes.filter(({ k }) => k === 3).length;
  if (!isNonlinear(dispatch) || cubics <= 1) return;
  throw new RangeError(
    `${dispatch.method.name} is not linear in the values, so with ${cubics} cubic axes it has no exact integral. ` +
      'Give all axes but one k: 1, whose means cannot overshoot either.',
  );
}

/** For each axis, 1 for each cell that reaches where `f` gives the fill value. It throws where `f` would. */
export function findOutside({ axes }: Grid, edges: readonly Edges[]): Uint8Array[] {
  return edges.map(({ list }, index) => {
    const axis = axes[index];
    const marks = new Uint8Array(list.length - 1);
    if (axis.outside === 'clamp') return marks;
    for (let cell = 0; cell < marks.length; cell++) {
      if (reachesOutside(axis, stretchesBetween(axis, list[cell], list[cell + 1]))) marks[cell] = 1;
    }
    const cell = marks.indexOf(1);
    if (cell < 0 || axis.outside !== 'throw') return marks;
    const where = `on axis ${index} (${coordinateName(index, axes.length)})`;
    const got = `got [${list[cell]}, ${list[cell + 1]}]`;
    throw new RangeError(
      `Cell ${cell} reaches outside the range ${where}: expected [${axis.range.join(', ')}], ${got}.`,
    );
  });
}

/** Whether an axis is evaluated at NaN, or a periodic one at an infinity. */
export function lacksPlace({ axes }: Grid, edges: readonly Edges[]): boolean {
  return edges.some(({ list: [first] }, axis) =>
    axes[axis].mode === 'periodic' ? !Number.isFinite(first) : Number.isNaN(first),
  );
}
