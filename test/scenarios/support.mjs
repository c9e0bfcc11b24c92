// Scenarios run in a process of their own, so that they can break the host and watch the process end.
import threads from 'node:worker_threads';

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A sine between 0 and 1, by a recurrence that is far quicker than Math.sin. */
export function wave(length, rate) {
  const [values, twiceCosine] = [new Float64Array(length), 2 * Math.cos(rate)];
  for (let i = 0, sine = 0, before = -Math.sin(rate); i < length; i++) {
    values[i] = 0.5 + 0.5 * sine;
    const next = twiceCosine * sine - before;
    before = sine;
    sine = next;
  }
  return values;
}

export function isSame(a, b) {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return a.length === b.length;
}

/** Makes every worker run `beforeChunk`, a piece of source, before each chunk, and counts workers and chunks. */
export function watchWorkers(beforeChunk = '') {
  const chunks = new Int32Array(new SharedArrayBuffer(4));
  const seen = { started: 0, ended: 0, chunks: () => Atomics.load(chunks, 0) };
  const prelude = `
    import { workerData } from 'node:worker_threads';
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...args) {
      const { exports } = new Instance(...args);
      const run = (...ticket) => { const count = Atomics.add(workerData, 0, 1); ${beforeChunk}; exports.run(...ticket); };
      return { exports: { ...exports, run } };
    };`;
  threads.Worker = class extends threads.Worker {
    constructor(url, options) {
      super(new URL(url.href.replace(',', `,${encodeURIComponent(prelude)}`)), { ...options, workerData: chunks });
      seen.started++;
      this.on('exit', () => seen.ended++);
    }
  };
  return seen;
}

/** Repeats the action until the condition holds. It gives true for a report, or throws after a minute. */
export async function until(condition, action = () => sleep(20)) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await action()) if (condition()) return true;
  throw new Error(`This never held: ${condition}`);
}

export async function report(scenarios) {
  console.log(JSON.stringify(await scenarios[process.argv[2]]()));
}

/** Runs the clock so fast that an asynchronous call finds its slice over wherever it can pause. */
export function pauseAtEveryChance() {
  let now = performance.now();
  performance.now = () => {
    now += 5;
    return now;
  };
}

/** Calls `onTurn` in each turn of the event loop until the promise has settled. */
export async function eachTurn(promise, onTurn) {
  let isSettled = false;
  const settled = promise.finally(() => {
    isSettled = true;
  });
  settled.catch(() => undefined);
  for (let turn = 0; !isSettled; turn++) {
    onTurn(turn);
    await new Promise(setImmediate);
  }
  return settled;
}
