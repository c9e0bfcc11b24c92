// A plan in the form that the WebAssembly driver reads. generator/protocol.ts describes it.
import { BLOCK_POINTS, STEP } from '../../../generated/layout.js';
import { formFor, type Jump, type Plan } from '../../plan/plan.js';
import type { Binary, ValueType } from '../../types/generated.js';

export interface EncodedPlan {
  readonly words: Int32Array;
  /** The modules that its stages are in. */
  readonly binaries: ReadonlySet<Binary>;
}

/** The block size of a pass that takes a whole chunk at once. */
const WHOLE_CHUNK = 2 ** 30;

const END_OF_PLAN = 0;

/** A plan belongs to one grid, so it only ever meets one type of value. */
const encoded = new WeakMap<Plan, EncodedPlan>();

/** The driver counts a jump from the step that would have come next, so a loop's is negative. */
function distanceOf(jump: Jump | undefined): number {
  if (!jump) return 0;
  return 'repeat' in jump ? -jump.repeat : jump.skip;
}

export function encode(plan: Plan, valueType: ValueType): EncodedPlan {
  const known = encoded.get(plan);
  if (known) return known;
  const words: number[] = [];
  const binaries = new Set<Binary>();
  for (const pass of plan) {
    if (pass.kind === 'points') throw new Error('A plan for JavaScript cannot run as SIMD code.');
    words.push(pass.kind === 'blocks' ? BLOCK_POINTS : WHOLE_CHUNK, pass.steps.length);
    for (const { stage, unlessFlagged, args } of pass.steps) {
      if (!('binary' in stage)) throw new Error('A step has no SIMD form.');
      const start = words.length;
      words.push(...Array(STEP.words).fill(0));
      words[start + STEP.function] = stage.id + formFor(stage, valueType);
      words[start + STEP.skip] = distanceOf(unlessFlagged);
      words[start + STEP.arity] = args.length;
      for (const [index, arg] of args.entries()) words[start + STEP.arguments + index] = arg;
      binaries.add(stage.binary);
    }
  }
  words.push(END_OF_PLAN);
  const result = { words: new Int32Array(words), binaries };
  encoded.set(plan, result);
  return result;
}
