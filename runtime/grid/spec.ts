// Makes an axis of listed nodes: an even one if they are even to within their rounding.
import { type AxisSpec, type GridAxis, orderFor } from './axis.js';
import { evenAxis } from './even.js';
import { unevenAxis } from './uneven.js';
import { wrapped } from './wrap.js';

function asEven(spec: AxisSpec): GridAxis | undefined {
  const { nodes, period, direction, rounding } = spec;
  const first = nodes[0];
  const cells = period ? nodes.length : nodes.length - 1;
  const span = period ? direction * period : nodes[cells] - first;
  const spacing = cells === 0 ? 1 : span / cells;
  if (!nodes.every((node, index) => Math.abs(node - first - index * spacing) <= rounding)) return undefined;
  const end = period ? first + span : nodes[cells];
  return evenAxis({ first, end, spacing, ...spec, nodes: nodes.length, overhang: cells === 0 ? 0 : spec.overhang });
}

export function axisFromSpec(given: AxisSpec, index: number, wrap: number | undefined): GridAxis {
  const placed = wrap ? wrapped(given, wrap, index) : given;
  const { nodes, k, period, clock, turn, skipped, rotation } = placed;
  const spec = { ...placed, k: orderFor(index, nodes.length, k, period !== undefined) };
  return { clock, turn, skipped, rotation, ...(asEven(spec) ?? unevenAxis(spec, index)) };
}
