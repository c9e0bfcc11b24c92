import { CORE, type Entry, UNITS, type Unit } from '../catalogue.js';
import { calleesOf, type Routine } from '../ir/routine.js';
import type { Target } from '../stages/target.js';

export interface Linked extends Entry {
  readonly routines: Readonly<Record<Target, Routine>>;
}

export interface LinkedUnit extends Omit<Unit, 'entries'> {
  readonly isCore: boolean;
  readonly entries: readonly Linked[];
  /** The entries that have a place in a dispatch table. Their ids count up from `firstId`. */
  readonly dispatched: readonly Linked[];
  readonly firstId: number;
}

/** Builds every routine for every target, and numbers the stages. */
export function linkUnits(): LinkedUnit[] {
  let nextId = 0;
  return UNITS.map((unit) => {
    const entries = unit.entries.map((entry) => ({
      ...entry,
      routines: { js: entry.build('js'), f64: entry.build('f64'), f32: entry.build('f32') },
    }));
    const dispatched = entries.filter((entry) => entry.path.length > 0);
    const firstId = nextId;
    nextId += dispatched.length;
    return { ...unit, isCore: unit === CORE, entries, dispatched, firstId };
  });
}

/** The entries that a target needs: those in tables, and those that they call. */
export function neededBy(unit: LinkedUnit, target: Target): Linked[] {
  const calledFrom = (entry: Linked): Linked[] => {
    const names = calleesOf(entry.routines[target]);
    return [entry, ...unit.entries.filter(({ routines }) => names.includes(routines[target].name)).flatMap(calledFrom)];
  };
  const needed = new Set(unit.dispatched.filter((entry) => target !== 'js' || !entry.isSimdOnly).flatMap(calledFrom));
  return unit.entries.filter((entry) => needed.has(entry));
}
