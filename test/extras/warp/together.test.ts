// Seeded mixtures of all options, on untidy axes. The larger grids are copied by window.
import { interpn, monotone, smooth, spline } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { BACKENDS, expectSameBits, product, random, tabulate, uniform } from '../../support/grids.js';
import { asFunction, largestGap, pointByPoint } from './support.js';

const AXES = [
  (nodes) => ({ list: tabulate(nodes, (node) => nodes - node) }),
  (nodes) => ({ list: tabulate(nodes, (node) => node + 0.4 * Math.sin(node)) }),
  (nodes) => ({ list: tabulate(nodes, (node) => node), period: nodes }),
  (nodes) => ({ list: tabulate(nodes, (node) => (node < nodes / 2 ? node : node + nodes)), wrap: 2 * nodes }),
];

test.each(Array.from({ length: 30 }, (_, seed) => seed))('mixture %i gives the results of f', (seed) => {
  const next = random(1000 * seed + 1);
  const pick = (...choices) => choices[Math.floor(next() * choices.length)];
  const axes = pick([40], [30, 33], [12, 13, 14], [520, 530]).map((nodes) => pick(...AXES)(nodes));
  const channels = pick(1, 3, 4);
  const method = pick(undefined, smooth, spline, monotone);
  const length = channels * product(axes.map(({ list }) => list.length));
  const values = new (pick(Float64Array, Uint8Array, Int16Array))(uniform(seed, length, 0, 200).map(Math.round));
  const options = {
    method,
    channels,
    k: method === monotone ? 3 : pick(0, 1, 3, 5),
    period: axes.map(({ period }) => period ?? null),
    wrap: axes.map(({ wrap }) => wrap ?? null),
    outside: pick('clamp', Number.NaN, 7),
    extrapolate: pick(0, 1.5),
    ...(method === spline ? {} : pick({}, { noData: 17, missing: 'reduce' }, { scale: 0.5, offset: 3 })),
  };
  const lists = axes.map(({ list }) => list);
  const [js, wasm] = BACKENDS.map((backend) => interpn(lists, values, { ...options, backend }));
  const shape = pick([1001], [41, 37], [9, 13, 11]);
  const matrix = lists.map((list) => [...shape.map(() => next() - 0.5), pick(...list) + next()]);

  const want = pointByPoint(js, shape, asFunction(matrix));
  expect(largestGap(warp(wasm, shape, matrix), want)).toBeLessThan(1e-7);
  expect(largestGap(warp(wasm, shape, asFunction(matrix)), want)).toBeLessThan(1e-7);
  const Out = pick(Float32Array, Uint8ClampedArray, Int16Array);
  const [first, second] = [js, wasm].map((f) => warp(f, shape, matrix, { out: new Out(want.length), fill: 5 }));
  expectSameBits(first, second);
});
