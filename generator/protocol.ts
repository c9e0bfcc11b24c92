// How the runtime, the WebAssembly driver and the workers talk. Places count 32-bit words.
import { MAX_ARGUMENTS } from './layout.js';

/**
 * A program is a list of passes that ends with a 0. A pass is its block size, its number of steps, and the steps.
 * After a step with a `skip`, that many steps are left out unless the flag row is set. A negative `skip` goes back.
 */
export const STEP = { function: 0, skip: 1, arity: 2, arguments: 3, words: 3 + MAX_ARGUMENTS } as const;

/** The start of a shared memory. `posted`, `roused` and `finished` only count up, so that threads can wait on them. */
export const CONTROL = {
  posted: 0,
  modules: 1,
  ticketsInUse: 2,
  activeWorkers: 3,
  roused: 4,
  endedWorkers: 5,
  finished: 16,
  tickets: 32,
} as const;

/** A chunk of work: its state, then the driver's arguments. A ticket fills a cache line. */
export const TICKET = { state: 0, grid: 1, program: 2, io: 3, count: 4, pitch: 5, words: 16 } as const;

export const TICKET_STATE = { idle: 0, ready: 1, taken: 2, done: 3, failed: 4 } as const;

/**
 * An embedded binary adds `shift` to each byte, modulo 256, and spells it as the character `first + byte % radix`, after
 * a `carry` for each whole radix. The shift gives the SIMD opcodes one character. That gzips to 60% of base64, which
 * hides every repeat that is not a multiple of three bytes away.
 */
export const TEXT_CODE = { shift: 16, first: 40, radix: 86, carry: 35 } as const;
