// User code can run in the middle of a call, and memory can have two names.

import { interp1d, interp2d, setSerialCutoff, setThreads } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, uniform } from '../../support/grids.js';
import { onThreads } from '../../support/workers.js';

const make = (options) => interp2d([0, 0], [19, 19], [1, 1], uniform(1, 400), options);

/** The list as a plain array, with `meddle` called at every 97th read. */
function meddling(list, meddle) {
  let reads = 0;
  return new Proxy([...list], {
    get(target, key) {
      if (reads++ % 97 === 5) meddle();
      return target[key];
    },
  });
}

describe.each([
  ['js', 1],
  ['auto', 1],
  ['wasm', 1],
  ['wasm', 2],
])('on %s with %i threads, a getter that calls', (backend, threads) => {
  const f = make({ backend, outside: 'throw' });
  let nodes = 2 ** 12;
  const meddlers = {
    'the same interpolator': () => [f(1, 2), f([1, 2, 3], [4, 5, 6]), f.onGrid([1, 2], [3, 4])],
    'another one, with more points': () => make({ backend, k: 5 })(uniform(4, 600, 0, 19), 3),
    'one that grows the memory': () => {
      nodes = Math.min(2 * nodes, 2 ** 22);
      if (nodes < 2 ** 22) interp1d(1, nodes, 1, new Float64Array(nodes), { backend })([1, 2]);
    },
  };

  test.each(Object.entries(meddlers))('%s changes no result', async (_, meddle) => {
    setThreads(threads);
    for (const dimension of [1, 2]) setSerialCutoff(dimension, 0);
    for (const count of [8, 3000]) {
      const [xs, ys] = [uniform(2, count, 0, 19), uniform(3, count, 0, 19)];
      expectSameBits(f(xs, meddling(ys, meddle)), f(xs, ys));
      expectSameBits(await f.evaluateAsync(meddling(xs, meddle), meddling(ys, meddle)), f(xs, ys));
      expect(f.valueAndGradient(xs, meddling(ys, meddle))).toEqual(f.valueAndGradient(xs, ys));
      expectSameBits(f.onGrid(xs.subarray(0, 5), meddling(ys, meddle)), f.onGrid(xs.subarray(0, 5), ys));
    }
    const many = uniform(2, 30_000, 0, 19);
    const want = make({ backend: 'js' })(many, many);
    await onThreads(threads, () => expectSameBits(f(many, meddling(many, meddle)), want));
  });
});

describe.each(BACKENDS)('on %s, out may be another view of shared memory', (backend) => {
  const length = 100_000;
  const xs = uniform(1, length, 0, length - 1);

  function twoViews(data, shift) {
    const memory = new WebAssembly.Memory({ initial: 20, maximum: 21, shared: true });
    const before = new Float64Array(memory.buffer, 0, length);
    before.set(data);
    memory.grow(1);
    return [before, new Float64Array(memory.buffer, 8 * shift, length)];
  }

  test('that holds the values', () => {
    const [values, out] = twoViews(uniform(2, length), 0);
    const f = interp1d(0, length - 1, 1, values, { backend });
    const want = f(xs);
    expectSameBits(f(xs, out), want);
  });

  test('that holds the points', () => {
    const [points, out] = twoViews(xs, 1);
    const f = interp1d(0, length - 1, 1, uniform(2, length), { backend });
    expectSameBits(f(points, out), f(xs));
  });
});
