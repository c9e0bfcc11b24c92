import { CORE, UNITS } from '../catalogue.js';
import { type Entry, hasSimdForm, type Unit } from '../unit.js';

export interface LinkedUnit extends Unit {
  readonly isCore: boolean;
  /** The entries that have a SIMD form. Their ids count up from `firstId`. */
  readonly inSimd: readonly Entry[];
  readonly inTypeScript: readonly Entry[];
  readonly firstId: number;
}

/** Sorts each unit's entries by language, and numbers those in the WebAssembly function table. */
export function linkUnits(): LinkedUnit[] {
  let nextId = 0;
  return UNITS.map((unit) => {
    const inSimd = unit.entries.filter(hasSimdForm);
    const inTypeScript = unit.entries.filter(({ form }) => form !== 'SimdStage');
    const firstId = nextId;
    nextId += inSimd.length;
    return { ...unit, isCore: unit === CORE, inSimd, inTypeScript, firstId };
  });
}
