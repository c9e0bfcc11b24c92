// Grids beyond the cache take paths of their own: a sort by tile, and 16-bit values that are not widened.
import { cellMeans, interp3d, interpn, monotone, smooth } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { build, expectSameBits, linspace, pointAt, product, uniform } from '../../support/grids.js';

/** Whole numbers that fill the range of the array's type. */
function scrambled(Type, length) {
  const values = new Type(length);
  for (let i = 0; i < length; i++) values[i] = Math.imul(i, 0x9e3779b1) >> 12;
  return values;
}

/** Scattered, and a little beyond both ends. */
const pointsIn = (shape, count) => shape.map((nodes, axis) => uniform(axis, count, -2, nodes + 1));

describe('sorted points give the bits of single ones', () => {
  test.each([
    { shape: [70, 64, 60], k: 3, channels: 3 },
    { shape: [70, 64, 60], k: 3, channels: 5 },
    { shape: [30, 330, 320], k: 3, channels: 1 },
    { shape: [400, 380], k: 5, channels: 2 },
  ])('on $shape with $channels channels at k=$k', ({ shape, k, channels }) => {
    const specs = shape.map((nodes, axis) => ({ a: 0, b: nodes - Math.sign(axis), nodes, k, periodic: axis === 0 }));
    const values = new Float64Array(scrambled(Int16Array, product(shape) * channels));
    const f = build(specs, values, { channels, backend: 'wasm' });
    const points = pointsIn(shape, 50_001);
    const [results, { value, gradient }] = [f(...points), f.valueAndGradient(...points)];
    expectSameBits(value, results);
    for (let i = 0; i < points[0].length; i += 100) {
      const own = (all) => all.slice(i * channels, (i + 1) * channels);
      expect({ value: own(value), gradient: gradient.map(own) }).toEqual(f.valueAndGradient(...pointAt(points, i)));
    }
  });
});

describe.each([Int16Array, Uint16Array, Uint8Array])('a large volume in a $name', (Type) => {
  const shape = [256, 256, 257];
  const values = scrambled(Type, product(shape));
  const singles = new Float32Array(values);
  const points = pointsIn(shape, 2001);
  const volume = (given, options) => interp3d([0, 0, 0], [255, 255, 256], [1, 1, 1], given, options);

  test.each([
    ...[0, 1, 3, 5, 7].map((k) => ({ k })),
    { k: 9, extrapolate: 1 },
    { k: 1, scale: 0.5, offset: -1024, outside: -5 },
    { k: 3, method: smooth },
    { k: 3, method: monotone },
    { k: 3, noData: values[1] },
    { k: 5, missing: 'reduce' },
    { k: [1, 3, 5] },
  ])('has the bits of the same values as floats, with %o', (options) => {
    const want = volume(singles, { ...options, backend: 'js' });
    const f = volume(values, { ...options, backend: 'wasm' });
    expectSameBits(f(...points), want(...points));
    expect(f(...pointAt(points, 7))).toBe(want(...pointAt(points, 7)));
  });

  test('in every form of call, and as a snapshot', async () => {
    const lists = shape.map((nodes, axis) =>
      linspace(0, nodes - 1, nodes).map((x) => x + (axis ? 0 : Math.sin(x) / 3)),
    );
    const given = values.slice();
    const options = { period: [null, 256, null] };
    const [f, want] = [interpn(lists, given, { ...options, backend: 'wasm' }), interpn(lists, singles, options)];
    given.fill(0);
    const few = linspace(3.5, 40, 12);
    for (const call of [
      (g) => g(...points),
      (g) => g.evaluateAsync(...points),
      (g) => g.derivative([0, 1, 0])(...points),
      (g) => g.valueAndGradient(...points).gradient[2],
      (g) => g.onGrid(few, few, few),
      (g) => cellMeans(g, few, few, few),
    ])
      expectSameBits(await call(f), await call(want));
  });
});
