// `sample`: the values at some points, from just the chunks that they need.
import { type Pausable, product, progressCounter, readNumber } from '../../../../runtime/for-extras.js';
import type { BoxData, ChunkBorders, FileGrid } from '../../file-grid.js';
import { READS_AT_ONCE, readInOrder } from '../../grid/reads.js';
import type { SampleOptions } from '../../types.js';
import { prepareCall } from '../call.js';
import { readColumns, screenPoints } from './points.js';
import { boxOfChunk, type ChunkRead, planSweep } from './schedule.js';
import type { Gathering, Sampling, Task } from './task.js';
import { planTasks } from './tasks.js';

const DEFAULT_CACHE_BYTES = 2 ** 28;

/** The unfinished tasks may always take this much, as a chunk would otherwise be read twice to save very little. */
const LEAST_TASK_BYTES = 2 ** 24;

/** Smaller tasks take their part of a chunk in less time than a chance to pause costs. */
const PAUSE_AFTER_BYTES = 2 ** 12;

/** How `cacheBytes` is spent. */
interface Budget {
  /** The chunks that are being read at a time. */
  readonly atOnce: number;
  readonly taskBytes: number;
}

function longestChunk(borders: ChunkBorders): number {
  let longest = 0;
  for (let chunk = 1; chunk < borders.length; chunk++) longest = Math.max(longest, borders[chunk] - borders[chunk - 1]);
  return longest;
}

/** Up to half of the bytes go to the chunks that are being read, and the rest to the unfinished tasks. */
function divideMemory({ chunkBorders, channels = 1, Type }: FileGrid, bytes: number): Budget {
  const chunkBytes = product(chunkBorders.map(longestChunk)) * channels * Type.BYTES_PER_ELEMENT;
  const atOnce = Math.max(1, Math.min(READS_AT_ONCE, Math.floor(bytes / 2 / chunkBytes)));
  return { atOnce, taskBytes: Math.max(LEAST_TASK_BYTES, bytes - atOnce * chunkBytes) };
}

function* runTasks({ call, signal }: Sampling, tasks: readonly Task[], { atOnce, taskBytes }: Budget): Pausable {
  const { grid } = call;
  const started = new Map<Task, { readonly gathering: Gathering; lacking: number }>();
  function* distribute(read: ChunkRead, chunk: BoxData): Pausable {
    const box = boxOfChunk(grid, read.chunk);
    for (const task of read.tasks) {
      const state = started.get(task) ?? { gathering: task.start(), lacking: task.chunks.length };
      state.gathering.take(box, chunk);
      state.lacking--;
      if (state.lacking > 0) started.set(task, state);
      else {
        started.delete(task);
        yield* state.gathering.finish();
      }
      if (task.bytes > PAUSE_AFTER_BYTES) yield;
    }
  }
  let left = tasks;
  while (left.length > 0) {
    const { reads, waiting } = yield* planSweep(call, left, taskBytes);
    yield* readInOrder(reads, atOnce, ({ chunk }) => grid.read(boxOfChunk(grid, chunk), signal), distribute);
    left = waiting;
  }
}

export function* sample(file: FileGrid, points: unknown, given: SampleOptions): Pausable<Float64Array> {
  const { signal, onProgress, cacheBytes = DEFAULT_CACHE_BYTES, ...options } = given;
  const mostBytes = readNumber('cacheBytes', cacheBytes, 'a number of 0 or more', (bytes) => bytes >= 0);
  const call = prepareCall(file, options, ['cacheBytes', 'onProgress', 'signal']);
  const { method } = call.maker;
  if (method.isFitted) {
    throw new RangeError(`sample cannot use ${method.name}, whose fit takes in the whole grid. Use smooth, or load.`);
  }
  const budget = divideMemory(call.grid, mostBytes);
  const columns = yield* readColumns(call, points);
  const count = columns[0].length;
  const results = new Float64Array(count * (file.channels ?? 1));
  const pending = yield* screenPoints(call, columns, results);

  const advance = progressCounter(count, onProgress ?? (() => undefined));
  const answered = count - pending.indices.length;
  if (answered > 0) advance(answered);
  if (answered === count) return results;
  const sampling = { call, results, signal, advance };
  yield* runTasks(sampling, yield* planTasks(sampling, pending, budget.taskBytes), budget);
  return results;
}
