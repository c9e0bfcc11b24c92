// Gathers points into groups whose stencils lie in the same chunks.
import { type AxisPart, type Pausable, rowMajorStrides, type WholeAxis } from '../../../../runtime/for-extras.js';
import type { ChunkBorders } from '../../file-grid.js';
import { chunkOf, chunksOf } from '../../grid/chunks.js';
import type { FileCall } from '../call.js';
import { SLICE_POINTS } from './points.js';

export interface Group {
  /** Their places in the columns. */
  readonly points: number[];
  /** The first node of the first point's stencil, along each axis. */
  readonly firstNodes: readonly number[];
}

/** The same number for two stencils along an axis just if they lie in the same chunks. It is below 3 for each chunk. */
function classOf(whole: WholeAxis, borders: ChunkBorders, first: number): number {
  const start = whole.storedAt(first);
  const end = whole.storedAt(first + whole.taps - 1);
  // Neither chunk ever goes back as the stencil moves on, so their sum tells both.
  const acrossSeam = end < start ? borders.length - 1 : 0;
  return chunkOf(borders, start) + chunkOf(borders, end) + acrossSeam;
}

/** Adds the points from `start` on to their groups, and gives the groups that are new. */
export function groupSlice(
  { grid, axes }: FileCall,
  columns: readonly Float64Array[],
  start: number,
  groups: Map<number, Group>,
): Group[] {
  const firstNodes = columns.map((column, axis) => axes[axis].firstNodes(column.subarray(start, start + SLICE_POINTS)));
  const keys = new Float64Array(firstNodes[0].length);
  for (const [axis, borders] of grid.chunkBorders.entries()) {
    for (let at = 0; at < keys.length; at++) {
      keys[at] = keys[at] * 3 * borders.length + classOf(axes[axis], borders, firstNodes[axis][at]);
    }
  }
  const added: Group[] = [];
  for (let at = 0; at < keys.length; at++) {
    const known = groups.get(keys[at]);
    if (known) known.points.push(start + at);
    else {
      const group = { points: [start + at], firstNodes: firstNodes.map((column) => column[at]) };
      groups.set(keys[at], group);
      added.push(group);
    }
  }
  return added;
}

export function* groupPoints(call: FileCall, columns: readonly Float64Array[]): Pausable<Group[]> {
  const groups = new Map<number, Group>();
  for (let start = 0; start < columns[0].length; start += SLICE_POINTS) {
    groupSlice(call, columns, start, groups);
    yield;
  }
  return [...groups.values()];
}

/** The indices along one axis of the chunks that some runs lie in. */
export function chunksOfRuns(borders: ChunkBorders, runs: AxisPart['runs']): number[] {
  return runs.length === 1 ? chunksOf(borders, runs[0]) : [...new Set(runs.flatMap((run) => chunksOf(borders, run)))];
}

/** The row-major numbers of the chunks that a group's stencils lie in. */
export function chunksOfGroup({ grid, axes }: FileCall, { firstNodes }: Group): number[] {
  const strides = rowMajorStrides(grid.chunkBorders.map(({ length }) => length - 1));
  let chunks = [0];
  for (const [axis, whole] of axes.entries()) {
    const along = chunksOfRuns(grid.chunkBorders[axis], whole.runsOf(firstNodes[axis], whole.taps));
    const extended: number[] = [];
    for (const chunk of chunks) for (const index of along) extended.push(chunk + index * strides[axis]);
    chunks = extended;
  }
  return chunks;
}
