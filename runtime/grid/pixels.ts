// An even axis as a row of pixels, whose centres are its nodes.
import { NEAR_TURNS } from '../../generated/layout.js';
import { type Axis, changedAxisRecord } from './axis.js';
import { precisionOf } from './precision.js';

export interface PixelAxis {
  /** It repeats its edge up to the border of the outer pixels, unless it is periodic. */
  readonly axis: Axis;
  /** Ghost nodes are no pixels. */
  readonly pixels: number;
  /** The coordinate on that axis of a place that counts pixels from the centre of the first. */
  coordinateOf(place: number): number;
}

/** The same axis with its positions as coordinates, so that a node is met without rounding. `scale` stays, for slopes. */
export function inPositions(axis: Axis): Axis {
  const { nodes } = axis.record;
  const period = axis.mode === 'periodic' ? nodes : Number.NaN;
  const record = changedAxisRecord(axis.record, { origin: 0, spacing: 1, period, far: NEAR_TURNS * nodes });
  const precision = precisionOf({ coordinates: [0, nodes], step: 1, nodes, turn: period || undefined });
  return { ...axis, record, precision, isWindow: false };
}

/** The same axis with a range between two nodes, and with what lies less than `margin` beyond them inside. */
function withEdgesAt(axis: Axis, ends: readonly number[], margin: number): Axis {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const limits = { least: low - margin, greatest: high + margin };
  const positions = axis.isEven ? { lower: low, upper: high } : {};
  const record = changedAxisRecord(axis.record, { ...limits, ...positions });
  return { ...axis, record, range: [low, high], wrap: undefined };
}

export function asPixels(given: Axis): PixelAxis {
  if (!given.evenNodes) throw new Error('An uneven axis has no pixels.');
  const { isEven, mode, record, evenNodes } = given;
  if (mode === 'periodic') {
    const axis = { ...inPositions(given), wrap: undefined };
    return { axis, pixels: evenNodes.count, coordinateOf: (place) => place };
  }
  const ghosts = isEven ? Math.max(record.lower, 0) : 0;
  const pixels = evenNodes.count - 2 * ghosts;
  const first = isEven ? ghosts : record.origin;
  const step = isEven ? evenNodes.spacing / record.spacing : evenNodes.spacing;
  const coordinateOf = (place: number): number => first + place * step;
  const axis = withEdgesAt(isEven ? inPositions(given) : given, [first, coordinateOf(pixels - 1)], Math.abs(step));
  return { axis, pixels, coordinateOf };
}
