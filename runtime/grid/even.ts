// An axis whose nodes are all the same distance apart.
import { type Axis, type AxisSpec, createAxis, insetsOf } from './axis.js';
import { nodeTolerance, tieFor } from './pick.js';

export interface EvenNodes {
  readonly nodes: number;
  readonly first: number;
  /** The last node, or on a periodic axis where the first comes round again. */
  readonly end: number;
  readonly spacing: number;
}

export function evenAxis(spec: AxisSpec, { nodes, first, end, spacing }: EvenNodes): Axis {
  const [firstInset, lastInset] = insetsOf(spec);
  const cell = nodes > 1 ? Math.abs(spacing) : Infinity;
  const ends = [
    { coordinate: first + firstInset * spacing, cell },
    { coordinate: end - lastInset * spacing, cell },
  ] as const;
  const axis = createAxis(spec, { nodes, origin: first, spacing, scale: 1 / spacing, ends });
  if (axis.handover !== 0.5) {
    // All places of an even axis are known equally well.
    const place = { coordinate: spec.precision.magnitude, cell: Math.abs(spacing) };
    axis.record.tie = tieFor(axis.handover, nodeTolerance(spec, place) / place.cell);
  }
  return axis;
}
