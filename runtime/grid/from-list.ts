// Makes an axis of listed nodes: an even one if they are even to within their rounding.
import { type Axis, type ListedSpec, orderFor, PARABOLA } from './axis.js';
import { evenAxis } from './even.js';
import { roundingOfDistance } from './precision.js';
import { unevenAxis } from './uneven.js';
import { wrapped } from './wrap.js';

function asEven(spec: ListedSpec): Axis | undefined {
  const { nodes, period, direction, precision } = spec;
  const first = nodes[0];
  const cells = period ? nodes.length : nodes.length - 1;
  const span = period ? direction * period : nodes[cells] - first;
  const spacing = cells === 0 ? 1 : span / cells;
  // All places of an even axis are known equally well.
  const tolerance = roundingOfDistance(precision, { coordinate: first, cell: Math.abs(spacing) });
  if (!nodes.every((node, index) => Math.abs(node - first - index * spacing) <= tolerance)) return undefined;
  const end = period ? first + span : nodes[cells];
  // A single node has no cell to count an overhang in.
  const overhang = cells === 0 && spec.overhang < Infinity ? 0 : spec.overhang;
  return evenAxis({ ...spec, overhang }, { nodes: nodes.length, first, end, spacing });
}

export function axisFromList(given: ListedSpec): Axis {
  const placed = given.wrap ? wrapped(given, given.wrap) : given;
  const spec = { ...placed, k: orderFor(placed, placed.nodes.length) };
  // Only the stages for uneven axes take a stencil of any width.
  if (spec.k === PARABOLA) return { ...unevenAxis(spec), evenNodes: asEven(spec)?.evenNodes };
  return asEven(spec) ?? unevenAxis(spec);
}
