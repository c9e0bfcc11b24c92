// What differs between Node, Deno, Bun and browsers.
import { WORKER_SOURCE } from '../../../generated/worker.js';

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface Builtins {
  'node:fs': typeof import('node:fs');
  'node:os': typeof import('node:os');
  'node:worker_threads': typeof import('node:worker_threads');
}

/** A worker runs a page of JavaScript. Node's default would reserve 512 MB of address space for it. */
const CODE_RANGE_MEGABYTES = 16;

const hasBuiltins = (): boolean => typeof process === 'object' && process.versions?.node !== undefined;

const imported: Partial<Builtins> = {};

/** No import statement names these, so a bundler for the browser never looks for them. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  if (!hasBuiltins()) return undefined;
  if (process.getBuiltinModule) return process.getBuiltinModule(name) as Builtins[Name];
  if (name in imported) return imported[name];
  // Before Node 20.16 a module arrives only after the current call.
  imported[name] = undefined;
  import(name).then(
    (module) => Object.assign(imported, { [name]: module }),
    () => undefined,
  );
  return undefined;
}

export function availableCores(): number {
  return builtin('node:os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

export function hasWorkers(): boolean {
  if (typeof SharedArrayBuffer !== 'function') return false;
  // Without fs, a limit on the address space would go unseen.
  if (hasBuiltins()) return [builtin('node:worker_threads'), builtin('node:fs')].every(Boolean);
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
    const source = `import { parentPort } from 'node:worker_threads';${WORKER_SOURCE}parentPort.on('message', receive);`;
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

/** A timer that does not keep the process alive. */
export function startBackgroundTimer(callback: () => void, milliseconds: number): void {
  const timer: { unref?(): void } | number = setTimeout(callback, milliseconds);
  if (typeof timer === 'number') (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
  else timer?.unref?.();
}

/** Lets timers, input and rendering run. A timer would be slowed to 4 ms or more, and test runners fake setImmediate. */
export function nextTurn(): Promise<void> {
  const Channel = globalThis.MessageChannel ?? builtin('node:worker_threads')?.MessageChannel;
  return new Promise((resolve) => {
    if (!Channel) return void setTimeout(resolve);
    const { port1, port2 } = new Channel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
