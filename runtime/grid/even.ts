// An axis whose nodes are all the same distance apart.
import { type Axis, type AxisSpec, createAxis } from './axis.js';

export interface EvenNodes {
  readonly nodes: number;
  readonly first: number;
  /** The last node, or on a periodic axis where the first comes round again. */
  readonly end: number;
  readonly spacing: number;
}

export function evenAxis(spec: AxisSpec, { nodes, first, end, spacing }: EvenNodes): Axis {
  const inset = spec.isInteriorOnly ? spec.k >> 1 : 0;
  const margin = (spec.overhang - inset) * spacing;
  const cell = nodes > 1 ? Math.abs(spacing) : Infinity;
  const ends = [
    { coordinate: first - margin, cell },
    { coordinate: end + margin, cell },
  ] as const;
  const axis = createAxis(spec, { nodes, origin: first, scale: 1 / spacing, ends });
  const { record } = axis;
  record.spacing = spacing;
  record.lower = inset - spec.overhang;
  record.upper = nodes - 1 - record.lower;
  return axis;
}
