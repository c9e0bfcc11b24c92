// Decides in which sequence the chunks are read, and which windows each of them fills.
import { combinations, counting, product, type Run, runsOf } from '../boxes.js';
import type { Box, FileGrid } from '../file-grid.js';
import type { Group } from './groups.js';
import type { Located } from './locate.js';

/** The part of a group's window that lies in one chunk. */
export interface Part {
  readonly group: Group;
  readonly runs: readonly Run[];
  /** Whether the window is whole once it has this part. */
  readonly isLast: boolean;
}

export interface ChunkRead {
  readonly box: Box;
  readonly parts: readonly Part[];
}

interface Need {
  /** The chunk's index along each axis. */
  readonly chunk: readonly number[];
  readonly parts: Omit<Part, 'isLast'>[];
}

function findNeeds({ chunkShape }: FileGrid, axes: readonly Located[], groups: readonly Group[]): Need[] {
  const needs = new Map<string, Need>();
  for (const group of groups) {
    const { start, shape } = group.window;
    const runsByAxis = axes.map(({ settings: { nodes } }, axis) => {
      const stored = counting(shape[axis]).map((node) => nodes.storedAt(start[axis] + node));
      return runsOf(stored, chunkShape[axis]);
    });
    for (const runs of combinations(runsByAxis)) {
      const chunk = runs.map(({ stored }, axis) => Math.floor(stored / chunkShape[axis]));
      const need = needs.get(chunk.join()) ?? { chunk, parts: [] };
      need.parts.push({ group, runs });
      needs.set(chunk.join(), need);
    }
  }
  return [...needs.values()];
}

/** Sweeps along the axis that is longest in stencils, which keeps the front of unfinished windows small. */
function sortForSweep(needs: Need[], { chunkShape }: FileGrid, axes: readonly Located[]): Need[] {
  const lengths = axes.map(
    ({ taps }, axis) => (new Set(needs.map(({ chunk }) => chunk[axis])).size * chunkShape[axis]) / taps,
  );
  const sequence = [...axes.keys()].sort((a, b) => lengths[b] - lengths[a]);
  return needs.sort((a, b) => {
    const deciding = sequence.find((axis) => a.chunk[axis] !== b.chunk[axis]) ?? 0;
    return a.chunk[deciding] - b.chunk[deciding];
  });
}

function boxOfChunk({ axes, chunkShape }: FileGrid, chunk: readonly number[]): Box {
  const start = chunk.map((index, axis) => index * chunkShape[axis]);
  return {
    start,
    shape: axes.map(({ coordinates }, axis) => Math.min(chunkShape[axis], coordinates.length - start[axis])),
  };
}

/** One sweep over the chunks, each of which is read once. A group whose window finds no room waits for the next. */
export function planSweep(
  grid: FileGrid,
  axes: readonly Located[],
  groups: readonly Group[],
  mostNodes: number,
): { reads: ChunkRead[]; waiting: Group[] } {
  const needs = sortForSweep(findNeeds(grid, axes, groups), grid, axes);
  const lastParts = new Map(needs.flatMap(({ parts }) => parts.map((part) => [part.group, part] as const)));
  const open = new Set<Group>();
  const waiting = new Set<Group>();
  let heldNodes = 0;

  const admits = (group: Group): boolean => {
    if (open.has(group) || waiting.has(group)) return open.has(group);
    const nodes = product(group.window.shape);
    const fits = open.size === 0 || heldNodes + nodes <= mostNodes;
    (fits ? open : waiting).add(group);
    if (fits) heldNodes += nodes;
    return fits;
  };

  const reads: ChunkRead[] = [];
  for (const need of needs) {
    const parts: Part[] = [];
    for (const part of need.parts) {
      if (!admits(part.group)) continue;
      const isLast = lastParts.get(part.group) === part;
      parts.push({ ...part, isLast });
      if (isLast) open.delete(part.group);
      if (isLast) heldNodes -= product(part.group.window.shape);
    }
    if (parts.length > 0) reads.push({ box: boxOfChunk(grid, need.chunk), parts });
  }
  return { reads, waiting: [...waiting] };
}
