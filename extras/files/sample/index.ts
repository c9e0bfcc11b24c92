// `sample`: the values at some points, from just the chunks that they need.
import type { ArrayData, Coordinate } from '../../../runtime/index.js';
import { copyRuns, movedTo, product, rowMajor } from '../boxes.js';
import type { BoxData, FileGrid } from '../file-grid.js';
import { READS_AT_ONCE, readInOrder, throwIfAborted } from '../reads.js';
import { readSettings } from '../settings.js';
import type { SampleOptions } from '../types.js';
import { evaluateGroup } from './evaluate.js';
import { type Group, groupPoints } from './groups.js';
import { locatePoints, STATE } from './locate.js';
import { type ChunkRead, planSweep } from './schedule.js';

const DEFAULT_CACHE_BYTES = 2 ** 28;

/** The unfinished windows may always take this much, as a chunk would otherwise be read twice to save very little. */
const LEAST_WINDOW_BYTES = 2 ** 24;

const PROGRESS_STEPS = 100;

function checkOwnOptions({ cacheBytes, onProgress, method }: SampleOptions): void {
  if (cacheBytes !== undefined && !(typeof cacheBytes === 'number' && cacheBytes >= 0)) {
    const Refusal = typeof cacheBytes === 'number' ? RangeError : TypeError;
    throw new Refusal(`cacheBytes must be a number of 0 or more, got ${cacheBytes}.`);
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new TypeError(`onProgress must be a function, got ${onProgress}.`);
  }
  if (method?.name === 'spline') {
    throw new RangeError('sample cannot use spline, whose fit takes in the whole grid. Use smooth, or load.');
  }
}

/** Up to half of the bytes go to the chunks that are being read, and the rest to the unfinished windows. */
function divideMemory(
  { chunkShape, channels = 1, Type }: FileGrid,
  bytes: number,
): { atOnce: number; windowNodes: number } {
  const nodeBytes = channels * Type.BYTES_PER_ELEMENT;
  const chunkBytes = product(chunkShape) * nodeBytes;
  const atOnce = Math.max(1, Math.min(READS_AT_ONCE, Math.floor(bytes / 2 / chunkBytes)));
  return { atOnce, windowNodes: Math.max(LEAST_WINDOW_BYTES, bytes - atOnce * chunkBytes) / nodeBytes };
}

function progressCounter(total: number, onProgress: SampleOptions['onProgress']): (points: number) => void {
  let done = 0;
  let reported = 0;
  return (points) => {
    done += points;
    if (points === 0 || (done < total && done - reported < total / PROGRESS_STEPS)) return;
    reported = done;
    onProgress?.(done, total);
  };
}

export async function sample(
  grid: FileGrid,
  points: readonly (Coordinate | ArrayData)[],
  given: SampleOptions,
): Promise<Float64Array> {
  checkOwnOptions(given);
  const { signal, onProgress, cacheBytes = DEFAULT_CACHE_BYTES, ...options } = given;
  const { channels = 1 } = grid;
  const settings = readSettings(grid, options);
  const located = locatePoints(points, settings);
  const { count, axes, states } = located;
  const advance = progressCounter(count, onProgress);

  const results = new Float64Array(count * channels).fill(Number.NaN);
  for (let point = 0; point < count; point++) {
    if (states[point] === STATE.filled)
      results.fill(Number(settings.outside), point * channels, (point + 1) * channels);
  }

  const windows = new Map<Group, BoxData>();
  const finish = async (group: Group, window: BoxData): Promise<void> => {
    windows.delete(group);
    const own = await evaluateGroup(group, window.data, axes, settings);
    throwIfAborted(signal);
    for (const [index, point] of group.points.entries()) {
      for (let channel = 0; channel < channels; channel++)
        results[point * channels + channel] = own[index * channels + channel];
    }
    advance(group.points.length);
  };
  const distribute = async ({ box, parts }: ChunkRead, chunk: BoxData): Promise<void> => {
    throwIfAborted(signal);
    for (const { group, runs, isLast } of parts) {
      const { shape } = group.window;
      const window = windows.get(group) ?? rowMajor(new grid.Type(product(shape) * channels), shape, channels);
      windows.set(group, window);
      const inChunk = runs.map(({ stored }, axis) => stored - box.start[axis]);
      copyRuns(movedTo(chunk, inChunk), window, runs, channels);
      if (isLast) await finish(group, window);
    }
  };

  const { atOnce, windowNodes } = divideMemory(grid, cacheBytes);
  let groups = groupPoints(located, grid.chunkShape);
  advance(count - groups.reduce((total, group) => total + group.points.length, 0));
  while (groups.length > 0) {
    const { reads, waiting } = planSweep(grid, axes, groups, windowNodes);
    await readInOrder(reads, atOnce, ({ box }) => grid.read(box, signal), distribute);
    groups = waiting;
  }
  return results;
}
