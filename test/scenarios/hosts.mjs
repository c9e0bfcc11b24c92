// Hosts that lack something, limit something or drop pending work.
import { getEventListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { mock } from 'node:test';
import { runInNewContext } from 'node:vm';
import { interp2d, setSerialCutoff, setThreads } from 'fast-interp';
import { digest } from '../support/digest.mjs';
import { isSame, pauseAtEveryChance, report, until, watchWorkers, wave } from './support.mjs';

const make = (options) => interp2d([0, 0], [1, 1], [1 / 99, 1 / 99], wave(1e4, 0.3), { k: 9, ...options });
const [xs, ys] = [wave(6e4, 1.1), wave(6e4, 2.3)];
const want = make({ backend: 'js' })(xs, ys);
const f = make();

await report({
  async manyThreads() {
    setThreads(16);
    const results = [f(xs, ys), await f.evaluateAsync(xs, ys)];
    setSerialCutoff(2, Infinity);
    results.push(f(xs, ys));
    // Long enough for the workers to have started.
    await new Promise((resolve) => setTimeout(resolve, 700));
    return results.every((got) => isSame(got, want));
  },
  async usesWorkers() {
    const seen = watchWorkers();
    setThreads(2);
    return until(
      () => seen.chunks() > 0,
      () => f(xs, ys),
    );
  },
  async bareLanguage() {
    const build = readFileSync(new URL('../../dist/require/index.js', import.meta.url), 'utf8');
    // The grid is large enough for a memory that would be dropped on a timer.
    const program = `
      const f = module.exports.interp1d(0, 4e6, 1, new Float64Array(4e6 + 1).fill(2), { backend });
      const xs = new Float64Array(1024);
      f.evaluateAsync(xs).then((results) => [results[0], f(xs)[0], f(new Float64Array(1e6))[0]]);`;
    const runWith = (backend) => runInNewContext(`${build};${program}`, { module: {}, backend });
    return [...(await runWith('auto')), ...(await runWith('wasm'))];
  },
  async mockedTimers() {
    const seen = watchWorkers();
    setThreads(2);
    mock.timers.enable();
    let isRight = true;
    while (seen.chunks() < 200) isRight &&= isSame(await f.evaluateAsync(xs, ys), want);
    return isRight;
  },
  async stoppedClock() {
    setThreads(1);
    performance.now = () => 0;
    const signal = AbortSignal.timeout(1);
    return f.evaluateAsync(wave(4e6, 1), 0.5, { signal }).catch(({ name }) => name);
  },
  async idleWorkers() {
    const seen = watchWorkers();
    const { setTimeout: realTimeout } = globalThis;
    globalThis.setTimeout = () => 0;
    setThreads(3);
    f(xs, ys);
    globalThis.setTimeout = realTimeout;
    const areEnded = await until(() => seen.ended === 2);
    const before = seen.chunks();
    const comeBack = await until(
      () => seen.chunks() > before,
      () => f(xs, ys),
    );
    return { areEnded, comeBack };
  },
  async droppedCalls() {
    setThreads(1);
    pauseAtEveryChance();
    const real = { MessageChannel, setImmediate };
    const deaf = class {
      port1 = {};
      port2 = { postMessage() {} };
    };
    Object.assign(globalThis, { MessageChannel: deaf, setImmediate() {} });
    for (let call = 0; call < 4; call++) f.evaluateAsync(xs, ys);
    Object.assign(globalThis, real);
    return isSame(await f.evaluateAsync(xs, ys), want);
  },
  async noWaitAsync() {
    Atomics.waitAsync = undefined;
    const seen = watchWorkers();
    setThreads(2);
    let [timers, isRight] = [0, true];
    globalThis.setTimeout = new Proxy(setTimeout, { apply: (real, _, args) => ++timers && real(...args) });
    await until(
      () => seen.chunks() > 50,
      async () => {
        isRight &&= isSame(await f.evaluateAsync(xs, ys), want);
      },
    );
    return { isRight, timers };
  },
  async sharedSignal() {
    const { signal } = new AbortController();
    const calls = Array.from({ length: 11 }, () => f.evaluateAsync(xs, ys, { signal }));
    const during = getEventListeners(signal, 'abort').length;
    await Promise.all(calls);
    return { during, after: getEventListeners(signal, 'abort').length };
  },
  async onlyEs2022() {
    const before = await digest();
    for (const prototype of [Array.prototype, Object.getPrototypeOf(Float64Array.prototype)]) {
      for (const name of ['findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced', 'with'])
        delete prototype[name];
    }
    AbortSignal.prototype.throwIfAborted = undefined;
    const { signal } = new AbortController();
    return isSame(await digest(), before) && isSame(await f.evaluateAsync(xs, ys, { signal }), want);
  },
  changingThreads() {
    const seen = watchWorkers();
    let isRight = true;
    for (let change = 0; change < 60; change++) {
      setThreads([4, 1, 2, 3][change % 4]);
      isRight &&= isSame(f(xs.subarray(0, 5e4), ys.subarray(0, 5e4)), want.subarray(0, 5e4));
    }
    return { isRight, workers: seen.started };
  },
});
