// Compares what grids say that their numbers mean. A grid that states nothing contradicts no other.
import { findOtherSystem } from '../crs/same-system.js';
import type { FileAxis, FileGrid } from '../file-grid.js';
import { firstStated } from '../grid/about.js';
import { areSameUnits, canBeSameUnits } from '../grid/units.js';

/** Two grids that do not belong together, by their places in a list. */
export interface Clash {
  readonly first: number;
  readonly second: number;
  readonly difference: string;
}

/** Compares each two statements that are not the very same. Many files usually make only a few different ones. */
function findClash<Statement>(
  statements: readonly (Statement | undefined)[],
  findDifference: (first: Statement, second: Statement) => string | undefined,
): Clash | undefined {
  const earlier = new Map<string, { first: number; statement: Statement }>();
  for (const [second, own] of statements.entries()) {
    const key = JSON.stringify(own);
    if (!own || earlier.has(key)) continue;
    for (const { first, statement } of earlier.values()) {
      const difference = findDifference(statement, own);
      if (difference) return { first, second, difference };
    }
    earlier.set(key, { first: second, statement: own });
  }
  return undefined;
}

function findOtherUnits(
  subject: string,
  units: readonly (string | undefined)[],
  agree: (a: string, b: string) => boolean,
): Clash | undefined {
  return findClash(units, (a, b) => (agree(a, b) ? undefined : `${subject} the units "${a}" and "${b}"`));
}

function findOtherLabels(axes: readonly FileAxis[]): Clash | undefined {
  const findDifference = (a: readonly string[], b: readonly string[]): string | undefined => {
    const node = a.findIndex((label, at) => label !== b[at]);
    return node < 0 ? undefined : `the axis "${axes[0].name}" has "${a[node]}" and "${b[node]}" at node ${node}`;
  };
  return findClash(
    axes.map(({ labels }) => labels),
    findDifference,
  );
}

const axesAt = (grids: readonly FileGrid[], axis: number): FileAxis[] => grids.map(({ axes }) => axes[axis]);

/** The grids have axes of the same names. Times are compared with their nodes, as they may count from other epochs. */
export function findOtherPlaces(grids: readonly FileGrid[]): Clash | undefined {
  const ofAxes = grids[0].axes.map(({ name }, axis) => {
    const axes = axesAt(grids, axis);
    const units = axes.map((own) => (own.time ? undefined : own.units));
    return findOtherUnits(`the axis "${name}" has`, units, canBeSameUnits) ?? findOtherLabels(axes);
  });
  const systems = grids.map(({ about }) => about.system);
  return firstStated(ofAxes) ?? findClash(systems, findOtherSystem);
}

/** The grids have the same number of channels. */
export function findOtherValues(grids: readonly FileGrid[]): Clash | undefined {
  const unitsOf = (channel: number): (string | undefined)[] => grids.map(({ about }) => about.units[channel]);
  return firstStated(
    grids[0].about.units.map((_, channel) => findOtherUnits('they have', unitsOf(channel), areSameUnits)),
  );
}

/** The first grid's axes, with what only the others state of them. */
export function sharedAxes(grids: readonly FileGrid[]): FileAxis[] {
  return grids[0].axes.map((own, axis) => {
    const axes = axesAt(grids, axis);
    const units = firstStated(axes.map((each) => each.units));
    const labels = firstStated(axes.map((each) => each.labels));
    return units === own.units && labels === own.labels ? own : { ...own, units, labels };
  });
}
