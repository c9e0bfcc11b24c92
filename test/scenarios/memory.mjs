import { interp1d, interp2d, interp3d, interpn, monotone, setThreads } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { isSame, report, sleep, until, wave } from './support.mjs';

const MEGABYTE = 2 ** 20;
const square = (nodes, values, options) =>
  interp2d([0, 0], [1, 1], [1 / (nodes - 1), 1 / (nodes - 1)], values, options);

/** Records every WebAssembly memory, without keeping it alive. */
function watchMemories() {
  const memories = [];
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, args) {
      const memory = new Memory(...args);
      memories.push(new WeakRef(memory));
      return memory;
    },
  });
  const megabytes = () =>
    memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0) / MEGABYTE;
  return { memories, megabytes };
}

async function givesBack(threads) {
  setThreads(threads);
  const f = square(4000, new Float64Array(16e6).fill(1), { k: 5 });
  const [xs, ys, out] = [wave(4e6, 1.1), wave(4e6, 2.3), wave(4e6, 1)];
  const resident = () => process.memoryUsage.rss() / MEGABYTE;
  const before = resident();
  f(xs, ys, out);
  const extra = resident() - before;
  const isGivenBack = await until(() => resident() - before < 40);
  return { extra, isGivenBack, worksAgain: isSame(f(xs, ys), out) };
}

/** How many grids are copied in 30 rounds of calls on each in turn, after as many rounds to settle. */
function copiesInTurns(grids, nodes, points) {
  setThreads(1);
  const values = new Float64Array(nodes ** 2);
  const all = Array.from({ length: grids }, () => square(nodes, values, { k: 9, copy: true }));
  const [xs, typed] = [wave(points, 1.1), Object.getPrototypeOf(Float64Array.prototype)];
  const { set } = typed;
  let copies = 0;
  typed.set = function (source, at) {
    if (source.length === values.length) copies++;
    set.call(this, source, at);
  };
  const rounds = () => {
    copies = 0;
    for (let round = 0; round < 30; round++) for (const f of all) f(xs, xs);
    return copies;
  };
  return { settling: rounds(), settled: rounds() };
}

await report({
  allGridsKept: () => copiesInTurns(64, 362, 300),
  tooManyGrids: () => copiesInTurns(70, 362, 300),
  tooManyBytes: () => copiesInTurns(40, 720, 600),
  async smallCallsGoOn() {
    setThreads(1);
    const { memories } = watchMemories();
    const large = square(4000, new Float64Array(16e6), { k: 1, backend: 'wasm' });
    const small = square(2, [1, 2, 3, 4], { k: 1, backend: 'wasm' });
    // The small grid is first used while the large one fills the memory below it.
    await large.evaluateAsync([0, 1], [0, 1], { onProgress: () => small([0], [0]) });
    return until(
      () => memories.length > 1,
      () => small([0], [0]) && sleep(20),
    );
  },
  givesBackSerial: () => givesBack(1),
  givesBackThreaded: () => givesBack(2),
  manyChannels() {
    const values = new Float32Array(4 ** 6 * 1000).map((_, at) => at % 1000);
    const make = (method) =>
      interpn(Array(6).fill([0, 1, 2, 3]), values, { method, channels: 1000, missing: 'reduce' });
    return [monotone, undefined].map((method) => make(method)(...Array(6).fill(1.5))[999]);
  },
  many() {
    const { memories } = watchMemories();
    const all = Array.from({ length: 30_000 }, (_, i) => interp1d(0, 1, 1, [i, i + 1], { k: 1, backend: 'wasm' }));
    const isRight = [1, 2].every(() => all.every((f, i) => f([0.5])[0] === i + 0.5));
    return { isRight, memories: memories.length };
  },
  async droppedSnapshots() {
    const { megabytes } = watchMemories();
    const values = new Float64Array(1e6);
    let isRight = true;
    for (let i = 0; i < 100; i++)
      isRight &&= square(1000, values.fill(i), { k: 1, copy: true, backend: 'wasm' })([0], [0])[0] === i;
    const webAssembly = megabytes();
    await sleep(0);
    globalThis.gc();
    return {
      isRight,
      webAssembly,
      areReclaimed: await until(() => process.memoryUsage().arrayBuffers < 40 * MEGABYTE),
    };
  },
  volume() {
    setThreads(1);
    const values = new Int16Array(2 ** 24).fill(3);
    const { megabytes } = watchMemories();
    const before = process.memoryUsage().arrayBuffers;
    const f = interp3d([0, 0, 0], [255, 255, 255], [1, 1, 1], values, { backend: 'wasm' });
    const snapshot = (process.memoryUsage().arrayBuffers - before) / MEGABYTE;
    return { snapshot, result: f([1.5, 255], [2.5, 255], [3.5, 255])[0], webAssembly: megabytes() };
  },
  tile() {
    const { megabytes } = watchMemories();
    const list = wave(256, 0.006).map((x) => x / 100);
    const f = square(10_000, new Float64Array(1e8), { backend: 'wasm' });
    const tile = f.onGrid(list, list);
    f(list, list);
    warp(f, [256, 256], (i, j) => [0.5 + i / 1e4, Math.hypot(i, j + 99) / 1e4]);
    return { length: tile.length, webAssembly: megabytes() };
  },
  tooLarge() {
    const values = wave(4e6, 0.3);
    const [xs, ys] = [wave(1e6, 1.1), wave(1e6, 2.3)];
    const isRight = isSame(square(2000, values)(xs, ys), square(2000, values, { backend: 'js' })(xs, ys));
    const out = new Float64Array(1e6).fill(7);
    try {
      square(2000, values, { backend: 'wasm' })(xs, ys, out);
    } catch ({ message }) {
      return { isRight, message, isUntouched: out.every((value) => value === 7) };
    }
  },
  async bytesPerPoint() {
    const xs = wave(1e5, 1.1);
    const axis = [0, 0.2, 0.4, 0.6, 0.8, 1];
    const out = new Float64Array(2);
    const calls = [1, 3, 5].flatMap((k) => [
      [square(6, wave(36, 1), { k }), 'f(x, x)'],
      [square(6, Float32Array.from(wave(36, 1)), { k, outside: 'throw' }).derivative([1, 0]), 'f(x, x)'],
      [square(6, [...wave(72, 1)], { k, channels: 2 }), 'f(x, x, out)[0]'],
      [interpn([axis, axis, axis.with(1, 0.1)], wave(216, 1), { k }), 'f(x, x, x)'],
    ]);
    let most = 0;
    for (const [index, [f, call]] of calls.entries()) {
      // Each interpolator gets a loop of its own, as it would in a program.
      const loop = new Function(
        'f',
        'xs',
        'out',
        `for (let i = 0; i < xs.length; i++) { const x = xs[i]; out[0] = ${index} + ${call}; }`,
      );
      const measure = () => {
        globalThis.gc({ type: 'minor' });
        const before = process.memoryUsage().heapUsed;
        loop(f, xs, out);
        return (process.memoryUsage().heapUsed - before) / xs.length;
      };
      most = Math.max(most, Math.min(...Array.from({ length: 8 }, measure).slice(4).map(Math.abs)));
    }
    return most;
  },
});
