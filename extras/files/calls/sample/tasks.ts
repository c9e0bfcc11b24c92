// Divides the points of a call into tasks, each of the kind that is quicker for its points.
import { type Pausable, product } from '../../../../runtime/for-extras.js';
import type { FileCall } from '../call.js';
import { type FileWindow, shapeOf } from '../window.js';
import { chunksOfGroup, chunksOfRuns, type Group, groupPoints, groupSlice } from './groups.js';
import { type PendingPoints, SLICE_POINTS } from './points.js';
import { bytesOfStencil, Stencils, stencilLength } from './stencil-task.js';
import { pickPoints, type Sampling, type Task } from './task.js';
import { bytesOfWindow, windowAround, windowTask } from './window-task.js';

/** What these take, in the time that it takes to put one value in a window. */
const COST = { stencilValue: 2, stencilStart: 64, windowStart: 2 ** 17 } as const;

/** A task of stencils does not pause, so it costs at most this. */
const MOST_STENCILS_COST = 2 ** 21;

const costOfStencil = (call: FileCall): number => COST.stencilStart + COST.stencilValue * stencilLength(call);

/** The window around some points, if filling it is quicker than copying their stencils, and it has room. */
function* findWindow(call: FileCall, points: PendingPoints, mostBytes: number): Pausable<FileWindow | undefined> {
  const window = yield* windowAround(call, points);
  const cost = COST.windowStart + product(shapeOf(window)) * (call.grid.channels ?? 1);
  const pays = cost < points.indices.length * costOfStencil(call);
  return pays && bytesOfWindow(call, window) <= mostBytes ? window : undefined;
}

/** The chunks that the points' stencils lie in. Once that is every chunk of the window, no more points are looked at. */
function* findChunks(call: FileCall, { columns }: PendingPoints, window: FileWindow): Pausable<number[]> {
  const inWindow = product(window.map(({ runs }, axis) => chunksOfRuns(call.grid.chunkBorders[axis], runs).length));
  const groups = new Map<number, Group>();
  const chunks = new Set<number>();
  for (let start = 0; start < columns[0].length && chunks.size < inWindow; start += SLICE_POINTS) {
    for (const group of groupSlice(call, columns, start, groups)) {
      for (const chunk of chunksOfGroup(call, group)) chunks.add(chunk);
      yield;
    }
    yield;
  }
  return [...chunks];
}

/** No task holds more than `mostBytes`, unless one stencil does. */
export function* planTasks(sampling: Sampling, pending: PendingPoints, mostBytes: number): Pausable<Task[]> {
  const { call } = sampling;
  const isWorthAWindow = (count: number): boolean => count * costOfStencil(call) > COST.windowStart;
  const ofAll = isWorthAWindow(pending.indices.length) ? yield* findWindow(call, pending, mostBytes) : undefined;
  if (ofAll) return [windowTask(sampling, pending, ofAll, yield* findChunks(call, pending, ofAll))];

  const stencils = new Stencils(sampling, pending);
  const fitting = Math.min(mostBytes / bytesOfStencil(call), MOST_STENCILS_COST / costOfStencil(call));
  const mostPoints = Math.max(1, Math.floor(fitting));
  const tasks: Task[] = [];
  for (const group of yield* groupPoints(call, pending.columns)) {
    const chunks = chunksOfGroup(call, group);
    const points = isWorthAWindow(group.points.length) ? pickPoints(pending, group.points) : undefined;
    const window = points && (yield* findWindow(call, points, mostBytes));
    if (points && window) tasks.push(windowTask(sampling, points, window, chunks));
    else {
      for (let start = 0; start < group.points.length; start += mostPoints) {
        tasks.push(stencils.task(group.points.slice(start, start + mostPoints), chunks));
      }
    }
    yield;
  }
  return tasks;
}
