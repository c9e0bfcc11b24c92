// What happens at and between the pauses of an asynchronous call.
import { getEventListeners } from 'node:events';
import { interp2d, interp3d, setSerialCutoff, setThreads } from 'fast-interp';
import { eachTurn, isSame, pauseAtEveryChance, report, sleep, until, watchWorkers, wave } from './support.mjs';

/** The bytes of all arrays that something still holds. It needs --expose-gc. */
async function heldBytes() {
  for (let round = 0; round < 3; round++) {
    await sleep(5);
    globalThis.gc();
  }
  return process.memoryUsage().arrayBuffers;
}

/** Aborts one call at each of its pauses and progress reports in turn. `out` is the live grid, as that loses most. */
async function abortEverywhere(backend, threads) {
  const memories = [];
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct: (Memory, args) => memories[memories.push(new Memory(...args)) - 1],
  });
  const bytes = () => Math.max(0, ...memories.map(({ buffer }) => buffer.byteLength));
  const seen = watchWorkers();
  setThreads(threads);
  setSerialCutoff(3, 0);
  const [given, xs] = [wave(24 ** 3, 0.3), wave(24 ** 3, 1.1)];
  const values = given.slice();
  const f = interp3d([0, 0, 0], [1, 1, 1], Array(3).fill(1 / 23), values, { k: 9, backend });
  const want = f(xs, xs, xs);
  await until(
    () => threads === 1 || seen.chunks() > 0,
    () => f(xs, xs, xs),
  );
  const bytesBefore = bytes();
  const heldBefore = await heldBytes();
  const listeners = [];
  pauseAtEveryChance();

  const outcome = { aborts: 0, lateWrites: 0 };
  for (const [trigger, out] of ['turn', 'progress'].flatMap((each) => [values, want.slice()].map((to) => [each, to]))) {
    for (let at = 0, isAborted = true; isAborted; at++) {
      out.set(given);
      const controller = new AbortController();
      let [count, atAbort] = [0, undefined];
      const step = (kind) => () => {
        if (kind !== trigger || count++ !== at) return;
        controller.abort();
        atAbort = out.slice();
      };
      const onProgress = step('progress');
      listeners.push(new WeakRef(onProgress));
      const call = f.evaluateAsync(xs, xs, xs, { out, signal: controller.signal, onProgress });
      isAborted = (await eachTurn(call, step('turn')).catch(() => undefined)) !== out;
      await sleep(5);
      // The call takes its listener off the signal once it has cleaned up.
      await until(() => getEventListeners(controller.signal, 'abort').length === 0);
      if (isAborted) outcome.aborts++;
      if (isAborted && !isSame(out, atAbort)) outcome.lateWrites++;
    }
    values.set(given);
  }
  const isRight = isSame(f(xs, xs, xs), want);
  const leaks = {
    // A call that kept its memory would make the next one grow it. Two may overlap, as one cleans up.
    webAssembly: bytes() > 2 * bytesBefore,
    // Each call has a draft as large as the grid.
    arrays: (await heldBytes()) - heldBefore > 8 * given.byteLength,
    calls: listeners.filter((listener) => listener.deref()).length > 2,
  };
  return { ...outcome, isRight, hasLeaked: Object.keys(leaks).find((kind) => leaks[kind]) ?? false };
}

/** The most that `count` rises between two turns of the event loop. */
async function mostInOneTurn(call, count) {
  setThreads(1);
  pauseAtEveryChance();
  let [most, before] = [0, count()];
  const look = () => {
    most = Math.max(most, count() - before);
    before = count();
  };
  await eachTurn(call(), look);
  look();
  return most;
}

function copiedInOneTurn(shape, periodic) {
  const values = new Float32Array(shape[0] * shape[1] * shape[2]);
  const f = interp3d(
    [0, 0, 0],
    shape.map((nodes) => nodes - Number(!periodic)),
    [1, 1, 1],
    values,
    { k: 1, periodic, backend: 'wasm' },
  );
  const typed = Object.getPrototypeOf(Float32Array.prototype);
  const { set, copyWithin } = typed;
  let copied = 0;
  typed.set = function (source, at) {
    copied += source.length;
    set.call(this, source, at);
  };
  typed.copyWithin = function (to, start, end) {
    copied += end - start;
    copyWithin.call(this, to, start, end);
  };
  return mostInOneTurn(
    // The points lie all over the grid, so that no window of it will do.
    () => f.evaluateAsync(...shape.map((nodes) => Array.from({ length: 8 }, (_, at) => (at * (nodes - 1)) / 7))),
    () => copied,
  );
}

/** Counts the rows that are read, and the elements that are put in results. */
function nestedInOneTurn(rows, length) {
  let touched = 0;
  const points = new Proxy(Array(rows).fill(Array(length).fill(0.5)), { get: (list, key) => ++touched && list[key] });
  const { push } = Array.prototype;
  const { from } = Array;
  Array.prototype.push = function (...elements) {
    touched += elements.length;
    return push.apply(this, elements);
  };
  Array.from = (list, ...rest) => {
    touched += list.length;
    return from(list, ...rest);
  };
  const f = interp2d([0, 0], [1, 1], [1, 1], [0, 1, 2, 3], { k: 1 });
  return mostInOneTurn(
    () => f.evaluateAsync(points, 0.5, {}),
    () => touched,
  );
}

await report({
  abortJs: () => abortEverywhere('js', 1),
  abortSimd: () => abortEverywhere('wasm', 1),
  abortThreads: () => abortEverywhere('wasm', 4),
  flatGrid: () => copiedInOneTurn([2, 2000, 2000], false),
  periodicGrid: () => copiedInOneTurn([2, 2, 2e6], true),
  manyRows: () => nestedInOneTurn(4e5, 1),
  oneLongRow: () => nestedInOneTurn(1, 4e5),
});
