// The axes of a spline's coefficients.
import { type Axis, changedAxisRecord, PARABOLA } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';

/** How many places on from its node a coefficient is stored. */
export const shiftOf = ({ isEven, k }: Axis): number => (isEven ? k >> 1 : 0);

/** An uneven axis's table, with the spline's knots after it: for each first node, 2k of them from that index on. */
function withKnots(axis: Axis, table: Float64Array, { record: gridRecord }: Grid): Axis {
  const { k, mode, record } = axis;
  const { nodes } = record;
  const margin = mode === 'periodic' ? k + 1 : 0;
  const reach = k >> 1;
  const knotAt = (node: number): number => {
    const positionOf = (index: number): number => gridRecord.tables[record.knots + index];
    if (mode === 'periodic') return positionOf(node);
    // The ends repeat, and the nodes next to them are no knots.
    if (node <= reach) return positionOf(0);
    return positionOf(node >= nodes - 1 - reach ? nodes - 1 : node);
  };
  const knots = new Float64Array(k < 3 ? 0 : nodes + 2 * k).map((_, at) => knotAt(at - 2 * reach));
  const whole = new Float64Array(table.length + knots.length);
  whole.set(table);
  whole.set(knots, table.length);
  const changes = {
    knots: margin,
    buckets: record.buckets - record.knots + margin,
    methodTable: table.length - margin + reach,
  };
  return { ...axis, table: whole, record: changedAxisRecord(record, changes), rotation: 0, skipped: 0 };
}

/** The spline through three nodes is their parabola, which the cubic through four even nodes reproduces. */
function withFourEvenNodes(axis: Axis, coordinates: Float64Array): Axis {
  const [origin, , end] = coordinates;
  const spacing = (end - origin) / 3;
  const limits = axis.range.map((limit) => (limit - origin) / spacing);
  const record = changedAxisRecord(axis.record, {
    nodes: 4,
    spacing,
    scale: 1 / spacing,
    lower: Math.min(...limits),
    upper: Math.max(...limits),
  });
  return { ...axis, record, k: 3, isEven: true, coordinates: undefined, table: undefined };
}

/** An even, bounded axis has k - 1 more coefficients than nodes, so that all its cells have the same weights. */
export function coefficientAxis(axis: Axis, grid: Grid): Axis {
  if (axis.k === PARABOLA && axis.coordinates) return coefficientAxis(withFourEvenNodes(axis, axis.coordinates), grid);
  if (axis.table) return withKnots(axis, axis.table, grid);
  const nodes = axis.record.nodes + (axis.mode === 'periodic' ? 0 : 2 * shiftOf(axis));
  // Its knots are the whole numbers around the cell.
  return {
    ...axis,
    record: changedAxisRecord(axis.record, { nodes, methodTable: 1 - axis.k }),
    rotation: 0,
    skipped: 0,
    isWindow: false,
  };
}
