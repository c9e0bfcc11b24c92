import { axisMode, describeAxis, type GridAxis } from './axis.js';

export interface EvenSpec {
  readonly nodes: number;
  readonly k: number;
  readonly first: number;
  /** The last node, or on a periodic axis where the first comes round again. */
  readonly end: number;
  readonly spacing: number;
  readonly period: number | undefined;
  readonly overhang: number;
  readonly isInteriorOnly?: boolean;
  readonly storageError: number;
}

export function evenAxis(spec: EvenSpec): GridAxis {
  const { nodes, k, first, end, spacing, period, overhang, storageError } = spec;
  const inset = spec.isInteriorOnly ? k >> 1 : 0;
  const mode = axisMode(period !== undefined, overhang);
  const margin = (overhang - inset) * spacing;
  const ends = [first - margin, end + margin] as const;
  const { record, range } = describeAxis({ nodes, origin: first, scale: 1 / spacing, period, ends, storageError });
  record.spacing = spacing;
  record.lower = inset - overhang;
  record.upper = nodes - 1 - record.lower;
  return { record, range, k, mode, isEven: true };
}
