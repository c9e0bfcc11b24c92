import { WEIGH_EVEN } from '../../generated/dispatch/compose.js';
import { LOCATE } from '../../generated/dispatch/core.js';
import { step } from '../plan/plan.js';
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
  readonly inset: number;
  readonly storageError: number;
}

export function evenAxis(spec: EvenSpec): GridAxis {
  const { nodes, k, first, end, spacing, period, overhang, inset, storageError } = spec;
  const mode = axisMode(period !== undefined, overhang);
  const margin = (overhang - inset) * spacing;
  const ends = [first - margin, end + margin] as const;
  const { record, range } = describeAxis({ nodes, origin: first, scale: 1 / spacing, period, ends, storageError });
  record.spacing = spacing;
  record.inset = inset;
  record.overhang = overhang;
  return {
    record,
    range,
    k,
    mode,
    isEven: true,
    locate: (index, order) => [step(LOCATE[mode][order], index)],
    weigh: (index, order, derivative) => step(WEIGH_EVEN[order][derivative], index),
  };
}
