// Starts threads on Node, Deno, Bun and in browsers.
import { WORKER_SOURCE } from '../../../generated/worker.js';
import { builtin, hasBuiltins } from './builtins.js';

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** A worker runs a page of JavaScript. Node's default would reserve 512 MB of address space for it. */
const CODE_RANGE_MEGABYTES = 16;

export function availableCores(): number {
  return builtin('node:os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

export function hasWorkers(): boolean {
  if (typeof SharedArrayBuffer !== 'function') return false;
  // Without fs, a limit on the address space would go unseen.
  if (hasBuiltins())
    return [builtin('node:worker_threads'), builtin('node:fs')].every((module) => module !== undefined);
  return typeof Worker === 'function' && globalThis.crossOriginIsolated !== false;
}

let mayBlock: boolean | undefined;

/** False on a browser's main thread. */
export function canBlock(): boolean {
  try {
    mayBlock ??= Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 1, 0) === 'not-equal';
  } catch {
    mayBlock = false;
  }
  return mayBlock;
}

/** Starts a worker that never keeps the process alive. One that fails just takes no work. */
export function startThread(): Thread {
  const threads = builtin('node:worker_threads');
  if (threads) {
    const source = `import { parentPort } from 'node:worker_threads';
      const close = () => parentPort.off('message', receive).close();
      ${WORKER_SOURCE}
      parentPort.on('message', receive);`;
    // The program's own flags and NODE_OPTIONS, such as a loader or an agent, mean nothing to this worker.
    const options = { execArgv: [], env: {}, resourceLimits: { codeRangeSizeMb: CODE_RANGE_MEGABYTES } };
    const worker = new threads.Worker(new URL(`data:text/javascript,${encodeURIComponent(source)}`), options);
    worker.on('error', () => undefined).unref();
    return worker;
  }
  const source = `${WORKER_SOURCE}onmessage = ({ data }) => receive(data);`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url);
    worker.onerror = (event) => event.preventDefault();
    return worker;
  } finally {
    URL.revokeObjectURL(url);
  }
}
