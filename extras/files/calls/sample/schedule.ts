// Decides in which sequence the chunks are read, and which tasks each of them serves.
import { type Pausable, rowMajorStrides, unravel } from '../../../../runtime/for-extras.js';
import type { FileGrid, NodeBox } from '../../file-grid.js';
import type { FileCall } from '../call.js';
import type { Task } from './task.js';

export interface ChunkRead {
  /** The chunk's row-major number. */
  readonly chunk: number;
  readonly tasks: readonly Task[];
}

/** One pass over the chunks, in which each is read once. */
export interface Sweep {
  readonly reads: readonly ChunkRead[];
  /** The tasks that found no room, and are left for the next sweep. */
  readonly waiting: readonly Task[];
}

/** The tasks or chunks between two chances to pause. */
const SLICE_ITEMS = 256;

const chunkCounts = ({ chunkBorders }: FileGrid): number[] => chunkBorders.map(({ length }) => length - 1);

export function boxOfChunk(grid: FileGrid, chunk: number): NodeBox {
  const indices = unravel(chunk, chunkCounts(grid));
  const start = indices.map((index, axis) => grid.chunkBorders[axis][index]);
  return { start, shape: indices.map((index, axis) => grid.chunkBorders[axis][index + 1] - start[axis]) };
}

function* tasksByChunk(tasks: readonly Task[]): Pausable<Map<number, Task[]>> {
  const byChunk = new Map<number, Task[]>();
  for (const [index, task] of tasks.entries()) {
    for (const chunk of task.chunks) {
      const known = byChunk.get(chunk);
      if (known) known.push(task);
      else byChunk.set(chunk, [task]);
    }
    if (index % SLICE_ITEMS === 0) yield;
  }
  return byChunk;
}

/** Sweeps along the axis that is longest in stencils, which keeps the front of unfinished tasks small. */
function sortForSweep({ grid, axes }: FileCall, chunks: number[]): number[] {
  const counts = chunkCounts(grid);
  const strides = rowMajorStrides(counts);
  const indexAlong = (axis: number, chunk: number): number => Math.floor(chunk / strides[axis]) % counts[axis];
  const lengths = axes.map(({ taps, nodes }, axis) => {
    const share = new Set(chunks.map((chunk) => indexAlong(axis, chunk))).size / counts[axis];
    return (share * nodes) / taps;
  });
  const sequence = [...axes.keys()].sort((a, b) => lengths[b] - lengths[a]);
  const rankOf = (chunk: number): number =>
    sequence.reduce((rank, axis) => rank * counts[axis] + indexAlong(axis, chunk), 0);
  const byRank = new Map(chunks.map((chunk) => [rankOf(chunk), chunk]));
  return Array.from(Float64Array.from(byRank.keys()).sort(), (rank) => byRank.get(rank) ?? 0);
}

export function* planSweep(call: FileCall, tasks: readonly Task[], mostBytes: number): Pausable<Sweep> {
  const byChunk = yield* tasksByChunk(tasks);
  /** For each task that has been started, how many chunks it still lacks. */
  const lacking = new Map<Task, number>();
  const waiting = new Set<Task>();
  let heldBytes = 0;

  const admits = (task: Task): boolean => {
    if (waiting.has(task)) return false;
    if (lacking.has(task)) return true;
    const fits = lacking.size === 0 || heldBytes + task.bytes <= mostBytes;
    if (fits) {
      lacking.set(task, task.chunks.length);
      heldBytes += task.bytes;
    } else waiting.add(task);
    return fits;
  };
  const serves = (task: Task): boolean => {
    if (!admits(task)) return false;
    const left = (lacking.get(task) ?? 0) - 1;
    if (left > 0) lacking.set(task, left);
    else {
      lacking.delete(task);
      heldBytes -= task.bytes;
    }
    return true;
  };

  const reads: ChunkRead[] = [];
  for (const [index, chunk] of sortForSweep(call, [...byChunk.keys()]).entries()) {
    const served = byChunk.get(chunk)?.filter(serves) ?? [];
    if (served.length > 0) reads.push({ chunk, tasks: served });
    if (index % SLICE_ITEMS === 0) yield;
  }
  return { reads, waiting: [...waiting] };
}
