// Seeded mixtures of `margin` and `background` with holes, channels, untidy axes, windows and narrow results.
import { interpn, monotone, smooth, spline } from 'fast-interp';
import { warp, warpAsync } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { BACKENDS, expectSameBits, product, random, tabulate, uniform } from '../../support/grids.js';
import { asFunction, gapToStored, pointByPoint } from './support.js';

const EVEN_AXES = [
  (nodes) => ({ list: tabulate(nodes, (node) => node) }),
  (nodes) => ({ list: tabulate(nodes, (node) => 7.3 - 0.1 * node) }),
  (nodes) => ({ list: tabulate(nodes, (node) => 0.3 * node - 2), period: 0.3 * nodes }),
  (nodes) => ({ list: tabulate(nodes, (node) => 0.5 * node - 3), wrap: 0.7 * nodes }),
];
const AXES = [
  ...EVEN_AXES,
  (nodes) => ({ list: tabulate(nodes, (node) => node + 0.4 * Math.sin(node)) }),
  (nodes) => ({ list: tabulate(nodes, (node) => -node - 0.4 * Math.sin(node)), wrap: 1.5 * nodes }),
];

/** Moves a coordinate that lies within the margin to the end of the range. */
function pulledIn({ list, period, wrap }, margin, coordinate) {
  if (period) return coordinate;
  const [low, second, lastButOne, high] = [0, 1, -2, -1].map((index) =>
    list.at(list[0] < list[1] ? index : -1 - index),
  );
  const near = wrap ? coordinate - wrap * Math.round((coordinate - (low + high) / 2) / wrap) : coordinate;
  if (near < low && near >= low - margin * (second - low)) return low;
  return near > high && near <= high + margin * (high - lastButOne) ? high : near;
}

const SEEDS = Array.from({ length: 150 }, (_, seed) => seed);

test.each(SEEDS)('mixture %i gives the results of f, with its edges repeated', async (seed) => {
  const next = random(1000 * seed + 7);
  const pick = (...choices) => choices[Math.floor(next() * choices.length)];
  // The loops for images take the plain ones.
  const isPlain = pick(true, false);
  const sizes = isPlain ? pick([30, 33], [30, 33], [30, 33], [520, 530]) : pick([40], [30, 33], [12, 13, 14]);
  const axes = sizes.map((nodes) => pick(...(isPlain ? EVEN_AXES : AXES))(nodes));
  const channels = pick(1, 1, 3, 4);
  const method = isPlain ? undefined : pick(undefined, smooth, spline, monotone);
  const Type = pick(Float64Array, Float32Array, Uint8Array, Int16Array);
  const values = new Type(uniform(seed, channels * product(sizes), 0, 200).map(Math.round));
  const options = {
    method,
    channels,
    k: method === monotone ? 3 : pick(0, 1, 3),
    period: axes.map(({ period }) => period ?? null),
    wrap: axes.map(({ wrap }) => wrap ?? null),
    outside: pick('clamp', Number.NaN, Number.NaN, 7),
    ...(method === spline ? {} : pick({}, {}, { noData: 17 }, { noData: 17, missing: 'reduce' })),
  };
  const lists = axes.map(({ list }) => list);
  const [js, wasm] = BACKENDS.map((backend) => interpn(lists, values, { ...options, backend }));
  const shape = pick([701], [41, 37], [40, 38], [6, 14], [9, 12, 11]);
  const matrix = lists.map((list) => {
    const cell = list[1] - list[0];
    return [...shape.map(() => cell * (next() - 0.5)), pick(list[0], list.at(-1)) + cell * next()];
  });
  const margin = pick(0, 0.5, 2.25);
  const Out = pick(Type, Type, Float64Array, Float32Array, Uint8ClampedArray);
  const levels = [201, 202, 203, 204].slice(0, channels);
  const background = pick(undefined, 201, levels, 'keep');
  const before = uniform(seed + 1, channels * product(shape), 0, 100).map(Math.round);

  const placeOf = (...pixel) => asFunction(matrix)(...pixel).map((place, axis) => pulledIn(axes[axis], margin, place));
  const backgroundAt = (index) =>
    background === 'keep' ? before[index] : (background?.[index % channels] ?? background);
  const want = pointByPoint(js, shape, placeOf).map((x, index) => (Number.isNaN(x) ? (backgroundAt(index) ?? x) : x));
  for (const [map, tolerance] of [[matrix], [asFunction(matrix)], [asFunction(matrix), 0]]) {
    const request = () => ({ out: new Out(before), fill: 5, margin, background, tolerance });
    const results = warp(js, shape, map, request());
    expect(gapToStored(results, want, 5)).toBeLessThan(1e-7);
    expectSameBits(warp(wasm, shape, map, request()), results);
    expectSameBits(await warpAsync(wasm, shape, map, request()), results);
  }
});
