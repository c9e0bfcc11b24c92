// A plan in the form that the WebAssembly driver reads. generator/protocol.ts describes it.
import { BLOCK_POINTS, STEP } from '../../../generated/layout.js';
import type { Plan } from '../../plan/plan.js';
import type { Binary, SimdStage } from '../../types/generated.js';

export interface EncodedPlan {
  readonly words: Int32Array;
  readonly binaries: ReadonlySet<Binary>;
}

const PASS_WORDS = 2;

/** The block size of a pass that takes a whole chunk at once. */
const WHOLE_CHUNK = 2 ** 30;

const encoded = [new WeakMap<Plan, EncodedPlan>(), new WeakMap<Plan, EncodedPlan>()];

/** Each stage has a second slot in the table, for single precision values. */
export function encode(plan: Plan, isSingle: boolean): EncodedPlan {
  const variant = Number(isSingle);
  const known = encoded[variant].get(plan);
  if (known) return known;
  const words = new Int32Array(plan.reduce((total, pass) => total + PASS_WORDS + pass.steps.length * STEP.words, 1));
  const binaries = new Set<Binary>();
  let at = 0;
  for (const { inBlocks, steps } of plan) {
    words.set([inBlocks ? BLOCK_POINTS : WHOLE_CHUNK, steps.length], at);
    at += PASS_WORDS;
    for (const { stage, skip, args } of steps) {
      const { id, binary } = stage as SimdStage;
      words[at + STEP.function] = 2 * id + variant;
      words[at + STEP.skip] = skip;
      words[at + STEP.arity] = args.length;
      words.set(args, at + STEP.arguments);
      binaries.add(binary);
      at += STEP.words;
    }
  }
  encoded[variant].set(plan, { words, binaries });
  return { words, binaries };
}
