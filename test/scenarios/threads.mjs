import threads from 'node:worker_threads';
import { interp2d, setSerialCutoff, setThreads } from 'fast-interp';
import { isSame, report, sleep, until, watchWorkers, wave } from './support.mjs';

const make = (options) => interp2d([0, 0], [1, 1], [1 / 99, 1 / 99], wave(1e4, 0.3), { k: 5, ...options });
const [xs, ys] = [wave(2e5, 1.1), wave(2e5, 2.3)];
const want = make({ backend: 'js' })(xs, ys);
const f = make();

/** Calls until the condition holds, and says whether every result was right. `out` is `xs`, so a redo must reload. */
async function isRightUntil(condition, call = (points) => f(points, ys, points)) {
  let isRight = true;
  const act = async () => {
    isRight = isSame(await call(xs.slice()), want) && isRight;
    await sleep(1);
  };
  await act();
  return (await until(condition, act)) && isRight;
}

const callAsync = (points) => f.evaluateAsync(points, ys, { out: points });

async function withFault(fault, call) {
  const seen = watchWorkers(`if (count === 0) { ${fault} }`);
  setThreads(2);
  return { isRight: await isRightUntil(() => seen.chunks() > 20, call), workers: seen.started };
}

async function withBrokenWorkers(Worker) {
  let attempts = 0;
  threads.Worker = new Proxy(threads.Worker, { construct: (Real) => ++attempts && Worker(Real) });
  setThreads(2);
  let calls = 0;
  const isRight = (await isRightUntil(() => ++calls > 20)) && isSame(await f.evaluateAsync(xs, ys), want);
  return { isRight, attempts };
}

const scenarios = {
  async shares() {
    const seen = watchWorkers();
    setThreads(3);
    f(xs.subarray(0, 100), ys.subarray(0, 100));
    const atFirst = seen.started;
    const isRight = await isRightUntil(() => seen.chunks() > 0);
    const workers = seen.started;
    setThreads(1);
    return { atFirst, isRight, workers, areEnded: await until(() => seen.ended === workers) };
  },
  cutoff() {
    const seen = watchWorkers();
    setThreads(2);
    const startedBy = (cutoff) => {
      setSerialCutoff(2, cutoff);
      f(xs, ys);
      return seen.started;
    };
    return [Infinity, xs.length, xs.length - 1].map(startedBy);
  },
  async oldNode() {
    const seen = watchWorkers();
    (await import('node:module')).syncBuiltinESMExports();
    process.getBuiltinModule = undefined;
    setThreads(2);
    return isRightUntil(() => seen.chunks() > 0);
  },
  insideWorker() {
    const worker = new threads.Worker(new URL(import.meta.url), { argv: ['shares'], stdout: true });
    return new Promise((resolve) => worker.stdout.once('data', (text) => resolve(JSON.parse(text))));
  },
  dies: () => withFault('process.exit()'),
  diesDuringAsync: () => withFault('process.exit()', callAsync),
  throws: () => withFault('throw new Error()'),
  stalls: () => withFault('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 800)'),
  refused: () =>
    withBrokenWorkers(() => {
      throw new Error('No workers here.');
    }),
  crashesAtStart: () => withBrokenWorkers((Real) => new Real('throw new Error()', { eval: true })),
  async noSharedMemory() {
    const seen = watchWorkers();
    setThreads(2);
    globalThis.SharedArrayBuffer = undefined;
    return { isRight: isSame(f(xs, ys), want) && isSame(await f.evaluateAsync(xs, ys), want), workers: seen.started };
  },
  async noWebAssembly() {
    const isRight = isSame(f(xs, ys), want) && isSame(await f.evaluateAsync(xs, ys), want);
    const refusal = await make({ backend: 'wasm' })
      .evaluateAsync(xs, ys)
      .catch((error) => error.message);
    return { isRight, refusal };
  },
};

await report(scenarios);
