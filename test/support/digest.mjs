// One workload over every kind of kernel and stage, which each host runs to show that it gives the same bits.
import {
  cellMeans,
  interp1d,
  interp2d,
  interp3d,
  interpn,
  monotone,
  setSerialCutoff,
  setThreads,
  smooth,
  spline,
} from 'fast-interp';

/** Numbers in [0, 1) from arithmetic alone, as hosts may differ in Math.sin. */
const scatter = (length, step) => Float64Array.from({ length }, (_, i) => ((i * step) % 100_003) / 100_003);

function hash(results) {
  const words = new Uint32Array(results.map((value) => (Number.isNaN(value) ? -1 : value)).buffer);
  return words.reduce((sum, word) => Math.imul(sum ^ word, 16_777_619), 1);
}

export async function digest(backend = 'auto') {
  setThreads(2);
  for (const dimension of [1, 2, 3, 4]) setSerialCutoff(dimension, 1000);
  const values = scatter(4096, 31_337).fill(Number.NaN, 99, 100);
  const [xs, ys, zs] = [7919, 12_553, 27_449].map((step) => scatter(50_001, step).map((x) => 1.2 * x - 0.1));
  const axis = [0, 0.1, 0.15, 0.3, 0.5, 0.6, 0.8, 0.9];
  const results = [];
  for (const k of [1, 3, 5, 7, 9]) {
    const f = interp2d([0, 0], [1, 1], [1 / 63, 1 / 64], values, {
      k,
      backend,
      periodic: [0, 1],
      extrapolate: 1,
      missing: 'reduce',
    });
    results.push(
      interp1d(0, 1, 1 / 2047, Float32Array.from(values), { k, backend, channels: 2 })(xs),
      await f.evaluateAsync(xs, ys),
      f.valueAndGradient(xs, ys).gradient[1],
      f.onGrid(xs.subarray(0, 200), ys.subarray(0, 300)),
      Float64Array.of(f(0.3, 1e9 + 0.1)),
      interp3d([0, 0, 0], [1, 1, 1], [1 / 15, 1 / 15, 1 / 15], values, { k, backend, outside: 0 })(xs, ys, zs),
      interpn([axis, axis, axis, axis], values, { k: [0, 1, 1, k], backend, period: 1 })(xs, ys, zs, xs),
    );
  }
  for (const method of [smooth, spline, monotone]) {
    const f = interpn([axis, [0, 90, 180, 270]], values.subarray(0, 32), {
      method,
      backend,
      wrap: [null, 360],
      scale: 2,
    });
    results.push(f(xs, ys), f.derivative([1, 1])(xs, ys));
  }
  results.push(cellMeans(interp2d([0, 0], [63, 63], [1, 1], values, { backend }), [0, 7.3, 70], [60.1, 20, 0]));
  return results.map(hash);
}

/** Also says how many chunks workers finished, by the count that they keep in the shared memory. */
export async function digestWithWitness(finishedAt, expectsWorkers) {
  const seen = { modules: 0, shared: undefined };
  const { Instance, Memory } = WebAssembly;
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => Object.assign(new Instance(...args), { number: ++seen.modules }),
  });
  WebAssembly.Memory = new Proxy(Memory, {
    construct(_, [limits]) {
      const memory = new Memory(limits);
      if (limits.shared) seen.shared = memory;
      return memory;
    },
  });
  const usedWorkers = () => seen.shared !== undefined && new Int32Array(seen.shared.buffer)[finishedAt] > 0;
  let hashes = await digest();
  for (let round = 0; expectsWorkers && !usedWorkers() && round < 20; round++) hashes = await digest();
  return { hashes, usedSimd: seen.modules > 0, usedWorkers: usedWorkers() };
}
