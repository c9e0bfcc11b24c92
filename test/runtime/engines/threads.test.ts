import { interp2d, interp3d, interpn, setSerialCutoff, setThreads } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { expectSameBits, linspace, uniform } from '../../support/grids.js';
import { scenario } from '../../support/process.js';
import { onThreads } from '../../support/workers.js';

const inJavaScript = {};

describe.each([1, 2, 4])('%i threads give the bits of JavaScript', (threads) => {
  const values = uniform(1, 64 ** 3).map((value) => (value > 0.999 ? Number.NaN : value));
  const points = [2, 3, 4, 5].map((seed) => uniform(seed, 60_001, -0.1, 1.1).with(seed, Number.NaN).with(99, Infinity));
  const stretched = (nodes) => linspace(0, 1, nodes).map((x) => x * x);
  const square = (options) => interp2d([0, 0], [1, 1], [1 / 511, 1 / 512], values, { periodic: [0, 1], ...options });

  // The grid is beyond the cache, so the wider stencils go through the sort by tile.
  const cases = {
    'at k=1': (options) => [square({ k: 1, ...options })(points[0], points[1])],
    'in place': (options) => [((xs) => square({ k: 7, ...options })(xs, points[1], xs))(points[0].slice())],
    'for a gradient with holes': (options) =>
      square({ k: 5, missing: 'reduce', outside: 2, ...options }).valueAndGradient(points[0], points[1]).gradient,
    'for channels': (options) => [
      interp2d([0, 0], [1, 1], [1 / 255, 1 / 255], values, { channels: 4, copy: true, ...options })(
        points[0],
        points[1],
      ),
    ],
    'in 3D': (options) => [
      interp3d([0, 0, 0], [1, 1, 1], Array(3).fill(1 / 63), values, options)(...points.slice(0, 3)),
    ],
    'in 4D': (options) => [interpn([4, 16, 64, 64].map(stretched), values, { k: [1, 1, 3, 3], ...options })(...points)],
    'for onGrid': (options) => [square({ k: 5, ...options }).onGrid(linspace(0, 1, 900), linspace(0, 1, 1100))],
  };

  test.each(Object.entries(cases))('%s', async (name, evaluate) => {
    setThreads(threads);
    for (const dimension of [2, 3, 4]) setSerialCutoff(dimension, 0);
    inJavaScript[name] ??= evaluate({ backend: 'js' });
    const want = inJavaScript[name];
    await onThreads(threads, () => {
      for (const [output, got] of evaluate({ backend: 'wasm' }).entries()) expectSameBits(got, want[output]);
    });
  });

  test('and sorted points give the bits of single ones', async () => {
    setThreads(threads);
    const f = square({ k: 9 });
    const want = points[0].map((x, i) => f(x, points[1][i]));
    await onThreads(threads, () => expectSameBits(f(points[0], points[1]), want));
  });
});

// Each scenario also shows that the pool lets its process end.
describe.concurrent('the pool', () => {
  const shared = { atFirst: 0, isRight: true, workers: 2, areEnded: true };

  test.for([
    ['starts at first need, takes chunks, and ends with setThreads(1)', 'shares', shared],
    ["works from inside a user's worker", 'insideWorker', shared],
    ['works where Node lacks getBuiltinModule', 'oldNode', true],
    ['stays out of batches up to the cutoff', 'cutoff', [0, 0, 1]],
    ['replaces a worker that dies in a chunk', 'dies', { isRight: true, workers: 2 }],
    ['replaces a worker that dies in an asynchronous call', 'diesDuringAsync', { isRight: true, workers: 2 }],
    ['is not harmed by a worker that wakes up late', 'stalls', { isRight: true, workers: 2 }],
    ['redoes a chunk that fails', 'throws', { isRight: true }],
    ['does without workers that are refused', 'refused', { isRight: true, attempts: 1 }],
    ['does without workers that crash at their start', 'crashesAtStart', { isRight: true, attempts: 1 }],
    ['is not used without shared memory', 'noSharedMemory', { isRight: true, workers: 0 }],
  ])('%s', async ([, name, expected], { expect }) => {
    expect({ result: await scenario('threads', name) }).toMatchObject({ result: expected });
  });
});

test("without WebAssembly or eval, 'auto' works and 'wasm' says why it cannot", async () => {
  expect(await scenario('threads', 'noWebAssembly', ['--jitless', '--disallow-code-generation-from-strings'])).toEqual({
    isRight: true,
    refusal: expect.stringMatching(/backend: 'wasm' cannot run.*WebAssembly is not defined/),
  });
});
