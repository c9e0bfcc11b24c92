// A warp works in cells. Each even axis's origin and spacing are folded into the map, and the grid gets axes without them.
import { type Axis, changedAxisRecord, isDerivative, type Query, withOutside } from '../../runtime/for-extras.js';
import { endCells, firstNodeOf, type Ruler, rulersOf } from './ruler.js';

export interface CellOptions {
  /** If not, the coordinates stay as the map gives them, and only the other options apply. */
  readonly folds: boolean;
  /** How many cells past the range still count as inside. */
  readonly margin: number;
  /** What a pixel gives that is outside on each axis. */
  readonly outsides: readonly Axis['outside'][];
}

/** What `f` is to a warp. */
export interface CellView {
  /** It takes the coordinates that the rulers give. */
  readonly query: Query;
  readonly rulers: readonly Ruler[];
}

function foldedAxis(ruler: Ruler, { keepsScale }: { keepsScale: boolean }): Axis {
  const { axis, origin, unit } = ruler;
  if (ruler.isNeutral) return axis;
  const { record } = axis;
  const inCells = (...ends: number[]): number[] => ends.map((end) => (end - origin) / unit).sort((a, b) => a - b);
  const [low, high] = inCells(...axis.range).map((end) => ruler.snap(end));
  const [least, greatest] = inCells(record.least, record.greatest);
  const direction = record.spacing / unit;
  const isPeriodic = axis.mode === 'periodic';
  const changes = {
    origin: direction * firstNodeOf(axis),
    wholeOrigin: 0,
    spacing: direction,
    scale: keepsScale ? record.scale : direction,
    period: isPeriodic ? record.nodes : Number.NaN,
    far: (record.far - Math.abs(origin)) / Math.abs(unit),
    least: Math.min(least, low),
    greatest: Math.max(greatest, high),
  };
  const wrap = axis.wrap && (isPeriodic ? record.nodes : axis.wrap / Math.abs(unit));
  return {
    ...axis,
    range: [low, high],
    middle: (axis.middle - origin) / unit,
    wrap,
    record: changedAxisRecord(record, changes),
  };
}

/** Positions are still clamped where they were, so the edge is repeated. */
function widenedAxis(axis: Axis, { slack }: Ruler, margin: number): Axis {
  // On an even axis, a coordinate that misses an end by rounding has been snapped to it.
  const allowance = axis.isEven ? 0 : slack;
  if (margin === 0 && allowance === 0) return axis;
  const [first, last] = endCells(axis);
  const least = axis.record.least - margin * first - allowance;
  const greatest = axis.record.greatest + margin * last + allowance;
  return { ...axis, record: changedAxisRecord(axis.record, { least, greatest }) };
}

/** An engine knows its copy of the values by the grid, so a further call with the same options gets the same one. */
const madeViews = new WeakMap<Query, Map<string, CellView>>();

const MOST_KEPT_VIEWS = 4;

export function viewInCells(query: Query, { folds, margin, outsides }: CellOptions): CellView {
  const key = [folds, margin, ...outsides].join();
  const views = madeViews.get(query) ?? new Map<string, CellView>();
  const known = views.get(key);
  if (known) return known;
  // A derivative takes the length and the direction of a cell from `scale`, and the spacing must keep the sign of that.
  const keepsScale = query.derivatives.some(isDerivative);
  const rulers = rulersOf(query.grid, { folds, keepsDirection: keepsScale });
  const axes = rulers.map((ruler, axis) => {
    // A clamp repeats the edge already, and its derivatives must stay 0 beyond the range.
    const widening = outsides[axis] === 'clamp' ? 0 : margin;
    return withOutside(widenedAxis(foldedAxis(ruler, { keepsScale }), ruler, widening), outsides[axis]);
  });
  const view = { query: query.onAxes(axes), rulers };
  if (views.size === MOST_KEPT_VIEWS) views.clear();
  madeViews.set(query, views.set(key, view));
  return view;
}
