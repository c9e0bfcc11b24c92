// Runs plans with the generated TypeScript. templates/driver.wat.hbs does the same for WebAssembly.
import { MISSING_ROW, ROW_LENGTH } from '../../generated/layout.js';
import { io, rows } from '../../generated/primitives.js';
import { checkAttached } from '../grid/field.js';
import type { Step } from '../plan/plan.js';
import type { Task } from '../plan/task.js';
import type { Work } from '../plan/work.js';
import type { Block, Grid } from '../types/contract.js';

export function block(start: number, count: number, pitch: number): Block {
  return { start: start | 0, count: count | 0, pitch: pitch | 0 };
}

export function runSteps(steps: readonly Step[], grid: Grid, points: Block): void {
  for (let index = 0; index < steps.length; index++) {
    const { stage, args, skip } = steps[index];
    stage.run(grid, points, args[0], args[1], args[2], args[3], args[4], args[5], args[6], args[7]);
    if (skip > 0 && rows[MISSING_ROW * ROW_LENGTH] === 0) index += skip;
  }
}

export function* runInJavaScript(work: Work): Task {
  for (const chunk of work.split({ isSimd: false, threads: 1, slots: 1 }).chunks) {
    const { plan, count, pitch } = chunk;
    chunk.load(() => io);
    checkAttached(work.field);
    for (const { blockPoints, steps } of plan) {
      for (let start = 0; start < count; start += blockPoints) {
        runSteps(steps, work.field.grid, block(start, Math.min(blockPoints, count - start), pitch));
      }
    }
    chunk.store(io);
    yield;
  }
}
