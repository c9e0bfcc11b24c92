// Under `ulimit -v`, V8 ends the process when it cannot reserve address space for a thread or a heap.
// So we look before we take any.
import { builtin } from './builtins.js';

const GIGABYTE = 2 ** 30;

/** A worker's code range, heap and stack, and the arenas that malloc opens for it. */
const WORKER_BYTES = GIGABYTE / 4;

/** Left for the rest of the program. */
const HEADROOM = GIGABYTE;

interface Report {
  readonly userLimits?: { readonly virtual_memory_kbytes?: { readonly soft: number | 'unlimited' } };
}

let reportsLimit: boolean | undefined;

/** Node's diagnostic report has the limit too, and needs no permission. It takes milliseconds, so it is asked once. */
function hasReportedLimit(): boolean {
  try {
    reportsLimit ??= typeof (process.report.getReport() as Report).userLimits?.virtual_memory_kbytes?.soft === 'number';
  } catch {
    reportsLimit = true;
  }
  return reportsLimit;
}

/** The address space that the process can spare, beside `workers` that may still be starting. */
function spareBytes(workers: number): number {
  // Deno would prompt for permission.
  const fs = 'Deno' in globalThis ? undefined : builtin('node:fs');
  const read = (file: string, pattern: RegExp): number =>
    Number(fs?.readFileSync(`/proc/self/${file}`, 'utf8').match(pattern)?.[1]);
  try {
    const limit = read('limits', /address space +(\d+)/);
    return limit ? limit - 1024 * read('status', /VmSize:\s+(\d+)/) - HEADROOM - workers * WORKER_BYTES : Infinity;
  } catch {
    // Only Linux has these files. Where they may not be read, nothing tells how much of a limit is left.
    return process.platform === 'linux' && hasReportedLimit() ? 0 : Infinity;
  }
}

/** How many more workers fit. */
export function roomForWorkers(workers: number): number {
  return Math.max(0, Math.floor(spareBytes(workers) / WORKER_BYTES));
}

/** Throws unless a WebAssembly memory fits, with the guard regions that V8 puts round it unless told otherwise. */
export function checkRoomForMemory(workers: number): void {
  const spare = spareBytes(workers);
  if (spare === Infinity) return;
  const isGuarded = !`${process.execArgv} ${process.env.NODE_OPTIONS}`.includes('--disable-wasm-trap-handler');
  const needed = isGuarded ? 10 : 2;
  if (spare >= needed * GIGABYTE) return;
  throw new RangeError(`a WebAssembly memory reserves ${needed} GB of address space, which ulimit -v does not leave.`);
}
