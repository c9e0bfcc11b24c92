// Sorts each unit's entries by language, and gives the SIMD forms their places in the WebAssembly function table.
import type { ValueType } from '../../runtime/types/generated.js';
import { BASE, UNITS } from '../catalogue.js';
import { FLOATS } from '../stages/target.js';
import { type Entry, hasSimdForm, type Unit } from '../unit.js';

export interface SimdEntry {
  readonly entry: Entry;
  /** Its first place in the function table. It takes one for each of its types. */
  readonly id: number;
  /** Just 'f64' for a routine that reads no values. */
  readonly types: readonly ValueType[];
}

export interface LinkedUnit extends Unit {
  readonly isBase: boolean;
  readonly inSimd: readonly SimdEntry[];
  readonly inTypeScript: readonly Entry[];
}

function typesOf({ build, valueTypes }: Entry): readonly ValueType[] {
  const readsValues = build('f64').name !== build('f32').name;
  return valueTypes ?? (readsValues ? FLOATS : ['f64']);
}

export function linkUnits(): { units: LinkedUnit[]; tableLength: number } {
  let tableLength = 0;
  const link = (entry: Entry): SimdEntry => {
    const linked = { entry, id: tableLength, types: typesOf(entry) };
    tableLength += linked.types.length;
    return linked;
  };
  const units = UNITS.map((unit) => ({
    ...unit,
    isBase: unit === BASE,
    inSimd: unit.entries.filter(hasSimdForm).map(link),
    inTypeScript: unit.entries.filter(({ form }) => form !== 'SimdStage'),
  }));
  return { units, tableLength };
}
