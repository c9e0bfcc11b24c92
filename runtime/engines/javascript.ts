// Runs plans with the generated TypeScript. templates/driver.wat.hbs does the same for WebAssembly.
import { ROW_COUNT } from '../../generated/layout.js';
import { checkAttached } from '../grid/grid.js';
import type { Pausable } from '../plan/task.js';
import type { Work } from '../plan/work.js';
import type { ArrayStage } from '../types/generated.js';

/** An array of this length is kept between calls. */
export const SPARE_DOUBLES = 2 ** 13;

let spare: Float64Array | undefined;

/** Each call has an array to itself, as a getter or a pause may let another call in. */
export function borrowScratch(length: number): Float64Array {
  if (length > SPARE_DOUBLES) return new Float64Array(length);
  const scratch = spare ?? new Float64Array(SPARE_DOUBLES);
  spare = undefined;
  return scratch;
}

export function returnScratch(scratch: Float64Array): void {
  if (scratch.length === SPARE_DOUBLES) spare = scratch;
}

let rows: Float64Array | undefined;

export function* runInJavaScript(work: Work): Pausable {
  const { chunks, ioLength } = work.split({ isSimd: false, threads: 1, slots: 1 });
  const io = borrowScratch(ioLength);
  rows ??= new Float64Array(ROW_COUNT);
  for (const chunk of chunks) {
    const block = { io, rows, start: 0, count: chunk.count | 0, pitch: chunk.pitch | 0 };
    chunk.load(() => io);
    checkAttached(work.grid);
    for (const { steps, eachPoint } of chunk.plan) {
      eachPoint?.(io, block.count, block.pitch);
      for (const { stage, args } of steps) (stage as ArrayStage).run(work.grid.record, block, ...args);
    }
    chunk.store(io);
    yield;
  }
  returnScratch(io);
}
