// Finds the stencil of each point of a `sample` call, before anything is read.
import type { ArrayData, Coordinate } from '../../../runtime/index.js';
import { FARTHEST, toNumbers } from '../points.js';
import type { AxisSettings, Settings } from '../settings.js';

/** Of a point's states along the axes, the highest counts. */
export const STATE = { needsValues: 0, infiniteTurns: 1, filled: 2, notANumber: 3 } as const;

/** Where the points lie along one axis. */
export interface Located {
  readonly settings: AxisSettings;
  /** The number of nodes in a stencil. */
  readonly taps: number;
  /** Each point's first node. It is below the axis's count, but on a periodic axis the stencil may run on past that. */
  readonly firstNodes: Int32Array;
  /** Each point's distance from that node, in cells. */
  readonly offsets: Float64Array;
}

export interface LocatedPoints {
  readonly count: number;
  readonly axes: readonly Located[];
  /** A STATE for each point. */
  readonly states: Uint8Array;
}

function readColumns(points: readonly (Coordinate | ArrayData)[], { axes }: Settings): Float64Array[] {
  if (!Array.isArray(points) || points.length !== axes.length) {
    const names = axes.map(({ axis }) => axis.name).join(', ');
    const got = Array.isArray(points) ? `${points.length} entries` : typeof points;
    throw new TypeError(`points must be an array with the coordinates along each axis, [${names}], got ${got}.`);
  }
  const columns = axes.map(({ axis }, index) => toNumbers(points[index], axis));
  const lengths = columns.flatMap((column) => (typeof column === 'number' ? [] : [column.length]));
  if (new Set(lengths).size > 1) {
    throw new RangeError(`The point arrays must have the same length, got ${lengths.join(' and ')}.`);
  }
  return columns.map((column) =>
    typeof column === 'number' ? new Float64Array(lengths[0] ?? 1).fill(column) : column,
  );
}

function refuseOutside({ axis, nodes }: AxisSettings, point: number, coordinate: number): never {
  const range = `expected ${nodes.coordinateAt(0)} to ${nodes.coordinateAt(nodes.count - 1)}`;
  throw new RangeError(`Point ${point} is outside the range on the axis "${axis.name}": ${range}, got ${coordinate}.`);
}

function stateOf(coordinate: number, probed: number, outside: Settings['outside']): number {
  if (Number.isNaN(coordinate)) return STATE.notANumber;
  if (Number.isNaN(probed)) return STATE.infiniteTurns;
  return probed < 0 && outside !== 'clamp' ? STATE.filled : STATE.needsValues;
}

/** It overwrites the coordinates, and marks in `states` the points that need no values. */
function locateAlong(
  settings: AxisSettings,
  coordinates: Float64Array,
  outside: Settings['outside'],
  states: Uint8Array,
): Located {
  const { nodes, k } = settings;
  const firstNodes = new Int32Array(coordinates.length);
  const probed = nodes.probe(coordinates.map((x) => (Math.abs(x) < FARTHEST ? x : x * Infinity)));
  for (let point = 0; point < coordinates.length; point++) {
    const coordinate = coordinates[point];
    if (probed[point] < 0 && outside === 'throw') refuseOutside(settings, point, coordinate);
    states[point] = Math.max(states[point], stateOf(coordinate, probed[point], outside));
    const cells = nodes.cellsAt(Math.abs(coordinate) < FARTHEST ? nodes.towardsRegion(coordinate) : coordinate);
    const first = nodes.firstNodeAt(cells, k);
    firstNodes[point] = ((first % nodes.count) + nodes.count) % nodes.count;
    coordinates[point] = k === 0 ? 0 : cells - first;
  }
  return { settings, taps: nodes.tapsFor(k), firstNodes, offsets: coordinates };
}

export function locatePoints(points: readonly (Coordinate | ArrayData)[], settings: Settings): LocatedPoints {
  const columns = readColumns(points, settings);
  const count = columns[0].length;
  const states = new Uint8Array(count);
  const axes = settings.axes.map((axis, index) => locateAlong(axis, columns[index], settings.outside, states));
  return { count, axes, states };
}
