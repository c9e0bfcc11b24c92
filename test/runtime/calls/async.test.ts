import { interp2d, setThreads } from 'fast-interp';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectSameBits, uniform } from '../../support/grids.js';
import { onThreads } from '../../support/workers.js';

const values = uniform(1, 100 * 100);
const [xs, ys] = [uniform(2, 500_000, 0, 99), uniform(3, 500_000, 0, 99)];
const make = (options, from = values) => interp2d([0, 0], [99, 99], [1, 1], from, { k: 9, ...options });
const want = make({ backend: 'js' })(xs, ys);

describe.each([
  ['js', 1],
  ['wasm', 1],
  ['wasm', 3],
])('on %s with %i threads', (backend, threads) => {
  const f = make({ backend });
  beforeAll(() => setThreads(threads));

  test('so many threads take part', () =>
    onThreads(threads, async () => expectSameBits(await f.evaluateAsync(xs, ys), want)));

  test('it gives the same bits, and the event loop turns before the last point is done', async () => {
    const progress = [];
    let doneAtFirstTurn = Infinity;
    setImmediate(() => {
      doneAtFirstTurn = progress.at(-1)?.[0] ?? 0;
    });
    expectSameBits(await f.evaluateAsync(xs, ys, { onProgress: (...report) => progress.push(report) }), want);
    expect(doneAtFirstTurn).toBeLessThan(xs.length);
    expect(progress.at(-1)).toEqual([xs.length, xs.length]);
    expect(progress.every(([done], i) => i === 0 || done > progress[i - 1][0])).toBe(true);
  });

  test('calls overlap each other and synchronous ones, while the memory grows', async () => {
    const some = [xs, ys].map((list) => list.subarray(0, 100_000));
    const scales = [1, 2, 4, 8, 16, 32, 64];
    const calls = scales.map((scale) =>
      make(
        { backend, copy: scale > 4 },
        values.map((value) => scale * value),
      ).evaluateAsync(...some),
    );
    calls.push(f.evaluateAsync(xs, ys, { onProgress: () => expect(f([xs[1]], [ys[1]])[0]).toBe(want[1]) }));
    expect(interp2d([0, 0], [1999, 1999], [1, 1], new Float64Array(4e6), { backend })(...some)[9]).toBe(0);
    for (const [i, got] of (await Promise.all(calls)).entries()) {
      expectSameBits(
        got,
        want.subarray(0, got.length).map((value) => (scales[i] ?? 1) * value),
      );
    }
  });

  test('an abort rejects with its reason, stops the writing, and harms no later call', async () => {
    const [controller, reason, out] = [new AbortController(), new Error('enough'), new Float64Array(xs.length)];
    const options = { out, signal: controller.signal, onProgress: () => controller.abort(reason) };
    const calls = Array.from({ length: 6 }, () => f.evaluateAsync(xs, ys, options).catch((error) => error));
    expect(await Promise.all(calls)).toEqual(Array(6).fill(reason));
    const atAbort = out.slice();
    expectSameBits(await f.evaluateAsync(xs, ys), want);
    expectSameBits(out, atAbort);
    expect(out.includes(0)).toBe(true);
  });

  test('calls that are aborted while they queue pass their turn on', async () => {
    const controller = new AbortController();
    const aborted = Array.from({ length: 9 }, () =>
      f.evaluateAsync(xs, ys, { signal: controller.signal }).catch((error) => error.name),
    );
    const last = f.evaluateAsync(xs, ys);
    controller.abort();
    expect(await Promise.all(aborted)).toEqual(Array(9).fill('AbortError'));
    expectSameBits(await last, want);
  });

  test('an error in onProgress rejects the call', async () => {
    const onProgress = () => {
      throw new Error('in the listener');
    };
    await expect(f.evaluateAsync(xs, ys, { onProgress })).rejects.toThrow('in the listener');
  });
});

test('every call form works', async () => {
  const [f, out] = [make(), new Float32Array(2)];
  expect(await f.evaluateAsync(1.5, 2)).toBe(f(1.5, 2));
  expect(await f.evaluateAsync([[1.5], [2]], 2)).toEqual(f([[1.5], [2]], 2));
  expect(await f.evaluateAsync([], [])).toEqual(new Float64Array(0));
  expect(await f.derivative([1, 0]).evaluateAsync([1.5, 2], 2, { out })).toBe(out);
  expect(out).toEqual(f.derivative([1, 0])([1.5, 2], 2, new Float32Array(2)));
});

test.each([
  [{ signal: AbortSignal.abort('already') }, 'already'],
  [{ signal: true }, /signal must be an AbortSignal/],
  [{ onProgress: 1 }, /onProgress must be a function/],
  [{ output: 1 }, /Unknown option "output"/],
  [new Float64Array(1), /options must be an object with any of out, /],
])('the options %o reject', async (options, message) => {
  await expect(make().evaluateAsync([1], [1], options)).rejects.toThrow(message);
});
