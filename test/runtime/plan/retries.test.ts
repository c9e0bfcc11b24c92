// SIMD code gathers the points of a block that need a lower order. JavaScript decides point by point.
import { interpn, setThreads } from 'fast-interp';
import { expect, test } from 'vitest';
import { everyWay, linspace, product, uniform } from '../../support/grids.js';
import { stagesOf } from '../../support/simd-steps.js';

setThreads(1);

function coastalGrid(shape, channels) {
  const axes = shape.map((nodes, axis) => linspace(0, 1, nodes).map((x) => (axis === 1 ? x * x : x)));
  const values = uniform(1, product(shape) * channels, 0, 1).map((x) => (x < 0.04 ? Number.NaN : x));
  values.fill(Number.NaN, 0, values.length / 4).fill(Infinity, -3);
  return { axes, values };
}

test.each([
  { shape: [40], k: 7 },
  { shape: [20, 21], k: 1, outside: -1 },
  { shape: [20, 21], k: 5, channels: 3, outside: Number.NaN },
  { shape: [20, 21], k: [3, 0], channels: 2 },
  { shape: [9, 8], k: 3, channels: 600, outside: 2 },
  { shape: [9, 8, 7], k: 3, period: [null, null, 1.5] },
  { shape: [5, 6, 5, 4], k: 3 },
])('gathered points have the bits of single ones, with %j', ({ shape, ...options }) => {
  const { axes, values } = coastalGrid(shape, options.channels ?? 1);
  const points = shape.map((_, axis) => uniform(axis, 64 * 3 + 37, -0.1, 1.1));
  points[0][70] = Number.NaN;
  const make = (more) => interpn(axes, values, { missing: 'reduce', ...options, ...more });
  const results = everyWay(make, points);
  everyWay((more) => make(more).derivative(shape.map((_, axis) => Number(axis === 0))), points);
  const unmended = make({ missing: 'propagate' })(...points);
  expect(results.filter(Number.isNaN).length).toBeLessThan(unmended.filter(Number.isNaN).length);
});

test('each round gathers its points, and the last one is a single step', () => {
  const { axes, values } = coastalGrid([20, 21], 1);
  const f = interpn(axes, values, { missing: 'reduce', backend: 'wasm' });
  const stages = stagesOf(() => f(uniform(1, 99, 0, 1), uniform(2, 99, 0, 1)));
  expect(stages.filter((name) => /Retries|Missing|Corners|splitValid/.test(name))).toEqual([
    'findMissing',
    'startRetries',
    'gatherMissing',
    'mendByCorners2d',
    'endRetries',
  ]);
});
