// An axis whose nodes are all the same distance apart.
import { insetOf } from '../core/axis.js';
import { type Axis, type AxisSpec, createAxis } from './axis.js';

export interface EvenNodes {
  readonly nodes: number;
  readonly first: number;
  /** The last node, or on a periodic axis where the first comes round again. */
  readonly end: number;
  readonly spacing: number;
}

export function evenAxis(spec: AxisSpec, { nodes, first, end, spacing }: EvenNodes): Axis {
  const inset = insetOf(spec);
  const cell = nodes > 1 ? Math.abs(spacing) : Infinity;
  const ends = [
    { coordinate: first + inset * spacing, cell },
    { coordinate: end - inset * spacing, cell },
  ] as const;
  return createAxis(spec, { nodes, origin: first, spacing, scale: 1 / spacing, ends });
}
