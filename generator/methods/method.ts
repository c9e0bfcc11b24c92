import type { Family } from '../stages/weights.js';
import { type Entry, locateEntries, meanEntries, pointKernelEntries, type Unit, weighEntries } from '../unit.js';

/** A way to interpolate that users import. */
export interface GeneratedMethod {
  readonly family: Family;
  readonly unit: Unit;
  /** Throws unless the derivation keeps the method's promises, and the code computes what was derived. */
  verify(k: number): void;
  /** The steps of the derivation, each under its title. */
  explain(k: number): [title: string, lines: string[]][];
}

/** What every method has: its weights, their means, and whole kernels for the commonest calls on one point. */
export function familyEntries(family: Family): Entry[] {
  const { name } = family;
  return [
    ...locateEntries(`${name}/locate`, family),
    ...weighEntries(`${name}/weigh-even`, 'even', family),
    ...weighEntries(`${name}/weigh-uneven`, 'uneven', family),
    ...meanEntries(`${name}/means`, family),
    ...[1, 2].flatMap((dimension) =>
      pointKernelEntries(`${name}/kernels-${dimension}d`, 'KERNELS', dimension, 3, family),
    ),
  ];
}
