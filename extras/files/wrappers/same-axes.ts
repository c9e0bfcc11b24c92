// Compares the axes of grids that are to become one.
import { roundingOfNodes } from '../../../runtime/for-extras.js';
import type { ChunkBorders, FileAxis, FileGrid } from '../file-grid.js';
import { fromMilliseconds, toMilliseconds } from '../time/scale.js';

/** Programs that work out the same nodes from another corner differ by less than this share of a cell. */
const SAME_PLACE = 1e-6;

/** Why the numbers of two axes cannot be compared, if they are times. */
function findOtherTime(axis: FileAxis, reference: FileAxis): string | undefined {
  const { time } = axis;
  if (time && reference.time) {
    const calendars = [reference.time.calendar, time.calendar];
    const areComparable = calendars[0].name === calendars[1].name || calendars.every(({ isOfDates }) => isOfDates);
    return areComparable ? undefined : `has the calendars ${calendars[0].name} and ${calendars[1].name}`;
  }
  const isTime = [axis, reference].some((each) => each.time || each.whyNoDates);
  return isTime && axis.units !== reference.units ? describeUnits(axis, reference) : undefined;
}

const describeUnits = (axis: FileAxis, reference: FileAxis): string =>
  `has the units "${reference.units ?? ''}" and "${axis.units ?? ''}"`;

/** The same axis, with its times counted as the reference counts them. */
export function onScaleOf(reference: FileAxis, axis: FileAxis): FileAxis {
  const { time: from } = axis;
  const { time: to, units } = reference;
  if (!from || !to) return axis;
  if (from.epoch === to.epoch && from.millisecondsPerUnit === to.millisecondsPerUnit) return { ...axis, units };
  const coordinates = Float64Array.from(axis.coordinates, (count) => fromMilliseconds(toMilliseconds(count, from), to));
  const roundingAt = toleranceOf(axis, 0);
  const rounding = coordinates.reduce((most, _, node) => Math.max(most, roundingAt(node)), 0);
  const hiddenRounding = (rounding * from.millisecondsPerUnit) / to.millisecondsPerUnit;
  return { ...axis, units, time: to, coordinates, hiddenRounding };
}

/** Tells how far each node may be from the one that was meant. */
export function toleranceOf(
  { coordinates, hiddenRounding = 0, pixel = 0 }: FileAxis,
  shareOfCell = SAME_PLACE,
): (node: number) => number {
  const roundingAt = roundingOfNodes(Float64Array.from(coordinates), coordinates instanceof Float32Array);
  const cellAt = (node: number): number => {
    const neighbour = coordinates[node + 1] ?? coordinates[node - 1];
    return Math.abs(neighbour === undefined ? pixel : neighbour - coordinates[node]);
  };
  return (node) => Math.max(roundingAt(node), hiddenRounding) + shareOfCell * cellAt(node);
}

function findOtherNodes(given: FileAxis, reference: FileAxis): string | undefined {
  const expected = reference.coordinates;
  if (given.coordinates.length !== expected.length)
    return `has ${expected.length} and ${given.coordinates.length} nodes`;
  const axis = onScaleOf(reference, given);
  const { coordinates } = axis;
  if (coordinates.every((x, node) => Object.is(x, expected[node]))) return undefined;
  const [own, ofReference] = [axis, reference].map((each) => toleranceOf(each));
  const node = coordinates.findIndex((x, at) => !(Math.abs(x - expected[at]) <= own(at) + ofReference(at)));
  return node < 0 ? undefined : `has ${expected[node]} and ${coordinates[node]} at node ${node}`;
}

/** How a grid's axes differ from the reference's. The nodes of the axis `except` may differ. */
export function findOtherAxis(grid: FileGrid, reference: FileGrid, except?: number): string | undefined {
  const [expected, names] = [reference, grid].map(({ axes }) => axes.map(({ name }) => `"${name}"`).join(', '));
  if (names !== expected) return `their axes are [${expected}] and [${names}]`;
  for (const [index, axis] of grid.axes.entries()) {
    const other = reference.axes[index];
    const difference = findOtherTime(axis, other) ?? (index === except ? undefined : findOtherNodes(axis, other));
    if (difference) return `the axis "${axis.name}" ${difference}`;
  }
  return undefined;
}

/** Along each axis, the borders of the grid with the longest chunks. A read then cuts few chunks of any grid. */
export function coarsestBorders(grids: readonly FileGrid[]): ChunkBorders[] {
  return grids[0].axes.map((_, axis) =>
    grids.map(({ chunkBorders }) => chunkBorders[axis]).reduce((best, own) => (own.length < best.length ? own : best)),
  );
}
