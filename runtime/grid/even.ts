// An axis whose nodes are all the same distance apart.
import { type Axis, type AxisSpec, createAxis, insetsOf } from './axis.js';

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
  return createAxis(spec, { nodes, origin: first, spacing, scale: 1 / spacing, ends });
}
