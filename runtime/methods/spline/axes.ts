// The axes of a spline's coefficients.
import { type Axis, changedAxisRecord, PARABOLA } from '../../grid/axis.js';

/** How many places on from its node a coefficient is stored. An uneven axis has spare ones only for end conditions. */
export function shiftOf({ k, coordinates, record }: Axis): number {
  return coordinates ? (record.nodes - coordinates.length) / 2 : k >> 1;
}

/**
 * An uneven axis whose table has each end twice. The nodes next to the ends are no knots, and those are now the copies.
 * So every node is a knot, and there are two more coefficients.
 */
function withDoubledEnds(axis: Axis, table: Float64Array): Axis {
  const { nodes } = axis.record;
  const doubled = new Float64Array(table.length + 2);
  doubled.set(table.subarray(0, nodes), 1);
  doubled[0] = table[0];
  doubled[nodes + 1] = table[nodes - 1];
  // The buckets follow the positions, and each names a cell.
  doubled.set(
    table.subarray(nodes).map((cell) => cell + 1),
    nodes + 2,
  );
  const record = changedAxisRecord(axis.record, { nodes: nodes + 2, buckets: axis.record.buckets + 2 });
  return { ...axis, table: doubled, record };
}

/** An uneven axis's table, with the spline's knots after it: for each first node, 2k of them from that index on. */
function withKnots(axis: Axis, table: Float64Array): Axis {
  const { k, mode, record } = axis;
  const { nodes } = record;
  const margin = mode === 'periodic' ? k + 1 : 0;
  const reach = k >> 1;
  const knotAt = (node: number): number => {
    const positionOf = (index: number): number => table[margin + index];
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
export function coefficientAxis(axis: Axis, { hasConditions }: { hasConditions: boolean }): Axis {
  if (axis.k === PARABOLA && axis.coordinates) {
    return coefficientAxis(withFourEvenNodes(axis, axis.coordinates), { hasConditions });
  }
  const { table } = axis;
  if (table && hasConditions) return coefficientAxis(withDoubledEnds(axis, table), { hasConditions: false });
  if (table) return withKnots(axis, table);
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
