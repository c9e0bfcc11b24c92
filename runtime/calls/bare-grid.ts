// An interpolator as an extra searches it: by its nodes and cells, and with coordinates that have been read already.
import { type Axis, changedAxisRecord, withOutside } from '../grid/axis.js';
import { readMethod } from '../grid/method.js';
import { AxisNodes } from '../grid/nodes.js';
import { inPositions } from '../grid/pixels.js';
import { Clock } from '../input/times.js';
import type { Query } from '../plan/query.js';
import { runToEnd } from '../plan/work.js';
import type { Method } from '../types/public.js';
import { batchCall } from './batch.js';
import { evaluateOnGrid } from './output-grid/on-grid.js';

/** Fills `out` with the value at each point. There is a column of coordinates for each axis. */
export type Evaluate = (columns: readonly Float64Array[], out: Float64Array) => void;

/** For points that lie on the nodes of one axis. */
export interface OnNodes {
  readonly evaluate: Evaluate;
  /** What stands for a node in the column of that axis. */
  placeOf(node: number): number;
}

/** The same axis for numbers that need no epoch, turn or check. */
export function bareAxis(axis: Axis): Axis {
  return { ...withOutside(axis, 'clamp'), clock: Clock.between(), wrap: undefined };
}

function withGhostsInside(axis: Axis): Axis {
  const { isEven, record } = axis;
  if (!isEven || record.lower <= 0) return axis;
  return { ...axis, record: changedAxisRecord(record, { lower: 0, upper: record.upper + record.lower }) };
}

/** The same axis, on which a point can lie on a node without rounding. */
function exactAtNodes(axis: Axis, k: number): Axis {
  return { ...(axis.isEven ? inPositions(axis) : axis), k };
}

function evaluatorOf(query: Query): Evaluate {
  const batch = batchCall(query);
  return (columns, out) => batch(columns, [out]);
}

export class BareGrid {
  readonly axes: readonly AxisNodes[];
  /** Whether the values at nodes are the stored ones. A fit and a derivative give them only to rounding. */
  readonly isExactAtNodes: boolean;
  readonly evaluate: Evaluate;
  /** The option of that name, as it was given. */
  readonly method: Method | undefined;
  private readonly query: Query;

  constructor(query: Query) {
    const { axes, dispatch } = query.grid;
    this.axes = axes.map((axis) => new AxisNodes(axis));
    this.isExactAtNodes = !dispatch.method?.isFitted && !query.isDerivative;
    this.method = dispatch.method && readMethod(dispatch.method);
    this.query = query.onAxes(axes.map(bareAxis));
    this.evaluate = evaluatorOf(this.query);
  }

  /** A hole at another node of this axis does not spoil a point on a node. */
  onNodesOf(along: number): OnNodes {
    const placeOf = this.placesOn(along);
    if (!this.isExactAtNodes) return { evaluate: this.evaluate, placeOf };
    const { axes, settings } = this.query.grid;
    // 'reduce' lowers the order of all axes together, so it must see the whole stencil to agree with the cell.
    const k = settings.missing === 'reduce' ? axes[along].k : 0;
    const query = this.query.onAxes(axes.map((axis, index) => (index === along ? exactAtNodes(axis, k) : axis)));
    return { evaluate: evaluatorOf(query), placeOf };
  }

  /** The values at the nodes from `start` up to `end` on one axis, and at all nodes of the others. They are row-major. */
  valuesAtNodes(along = 0, start = 0, end = this.axes[along].count): Float64Array {
    const { grid } = this.query;
    const lists = this.axes.map(({ count }, axis) => {
      const [first, length] = axis === along ? [start, end - start] : [0, count];
      const placeOf = this.placesOn(axis);
      return new Float64Array(length).map((_, node) => placeOf(first + node));
    });
    const axes = grid.axes.map((axis) => withGhostsInside(this.isExactAtNodes ? exactAtNodes(axis, 0) : axis));
    return runToEnd(evaluateOnGrid(this.query.onAxes(axes), lists)) as Float64Array;
  }

  private placesOn(axis: number): OnNodes['placeOf'] {
    const isCounted = this.isExactAtNodes && this.query.grid.axes[axis].isEven;
    return isCounted ? (node) => node : (node) => this.axes[axis].coordinateOf(node);
  }
}
