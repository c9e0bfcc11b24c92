// What asynchronous calls have in common, and `evaluateAsync`.
import { checkArgumentCount, readPoints } from '../input/coordinates.js';
import { mustBe } from '../input/describe.js';
import { readOptions } from '../input/options.js';
import type { Query } from '../plan/query.js';
import type { Pausable } from '../plan/work.js';
import type { AsyncOptions } from '../types/public.js';
import { asOuts, evaluateBatch } from './batch.js';
import { abortReason, runInSlices } from './slices.js';

/** Throws for a bad option, and for a signal that has aborted already. */
function checkAsyncOptions({ signal, onProgress }: AsyncOptions): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw new TypeError(mustBe('signal', 'an AbortSignal', signal));
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new TypeError(mustBe('onProgress', 'a function', onProgress));
  }
  if (signal?.aborted) throw abortReason(signal);
}

/** Checks the options, and runs the call with pauses for the event loop, until it ends or is aborted. */
export async function runAsync<Result>(call: Pausable<Result>, options: AsyncOptions): Promise<Result> {
  checkAsyncOptions(options);
  return runInSlices(call, options.signal);
}

export async function evaluateAsync(query: Query, args: readonly unknown[]): Promise<unknown> {
  const dimension = query.grid.axes.length;
  checkArgumentCount(args, dimension, 'options');
  const options: AsyncOptions = readOptions(args[dimension], ['out', 'signal', 'onProgress']);
  checkAsyncOptions(options);
  const { out, signal, onProgress } = options;
  const call = evaluateBatch(query, readPoints(args, dimension), { mayBlock: false, outs: asOuts(out), onProgress });
  const [result] = await runInSlices(call, signal);
  return result;
}
