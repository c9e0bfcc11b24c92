// Runs plans with the generated TypeScript. templates/driver.wat.hbs does the same for WebAssembly.
import { ROW_COUNT } from '../../generated/layout.js';
import { checkAttached } from '../grid/grid.js';
import type { Step } from '../plan/plan.js';
import type { Pausable, Work } from '../plan/work.js';
import type { Block, GridRecord } from '../types/generated.js';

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

/** Runs steps that each take the whole of `io`. */
export function runArraySteps(steps: readonly Step[], record: GridRecord, chunk: Omit<Block, 'rows' | 'start'>): void {
  rows ??= new Float64Array(ROW_COUNT);
  const block = { io: chunk.io, rows, start: 0, count: chunk.count | 0, pitch: chunk.pitch | 0 };
  for (const { stage, args } of steps) {
    if (!('run' in stage)) throw new Error('A step on whole arrays has no JavaScript form.');
    stage.run(record, block, ...args);
  }
}

export function* runInJavaScript({ grid, split }: Work): Pausable {
  const { chunks, ioLength } = split({ language: 'javascript', threads: 1, slots: 1 });
  const io = borrowScratch(ioLength);
  for (const chunk of chunks) {
    const { count, pitch } = chunk;
    chunk.load(() => io);
    checkAttached(grid);
    for (const pass of chunk.plan) {
      if (pass.kind === 'points') pass.run(io, count | 0, pitch | 0);
      else runArraySteps(pass.steps, grid.record, { io, count, pitch });
    }
    chunk.store(io);
    yield;
  }
  returnScratch(io);
}
