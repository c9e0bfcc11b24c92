// Grids beyond the cache take paths of their own: a sort by tile, and 16-bit values that are not widened.
import { cellMeans, interp3d, interpn, monotone, setThreads, smooth } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { build, expectSameBits, linspace, pointAt, product, uniform } from '../../support/grids.js';
import { stagesOf } from '../../support/simd-steps.js';

setThreads(1);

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

describe('on a grid beyond the cache', () => {
  const listOf = (nodes, power = 1) => linspace(0, 1, nodes).map((x) => (nodes - 1) * x ** power);
  const sortsOf = (call) => stagesOf(call).flatMap((name) => name.match(/^(rank|readAhead)/)?.[0] ?? []);

  test.each([
    { shape: [1300, 1300], k: 1, Type: Float64Array },
    { shape: [1300, 1300], k: 3, Type: Float64Array, period: [1300, null], outside: -1 },
    { shape: [1800, 1800], k: 1, Type: Uint8Array, channels: 4, power: 1.5 },
    { shape: [150, 150, 150], k: 1, Type: Float32Array, noData: 0, missing: 'reduce' },
    { shape: [100, 110, 120], k: 3, Type: Int16Array },
    { shape: [1_700_000], k: 3, Type: Float64Array },
  ])('each band is read ahead, and no bit changes: %o', ({ shape, Type, power, ...options }) => {
    const values = new Type(scrambled(Int16Array, product(shape) * (options.channels ?? 1)));
    const lists = shape.map((nodes) => listOf(nodes, power));
    const [js, wasm] = ['js', 'wasm'].map((backend) => interpn(lists, values, { ...options, backend }));
    const points = pointsIn(shape, 150_001);
    points[0].fill(Number.NaN, 5, 9);
    const out = new Float64Array(150_001 * (options.channels ?? 1));
    expect(sortsOf(() => wasm(...points, out))).toEqual(['rank', 'readAhead']);
    expectSameBits(out, js(...points));
  });

  test('large stencils are sorted into strips, and points that are few or in order are left as they are', () => {
    const shape = [128, 128, 128];
    const volume = (k) =>
      interpn(
        shape.map((nodes) => listOf(nodes)),
        new Float64Array(product(shape)),
        { k, backend: 'wasm' },
      );
    expect(sortsOf(() => volume(5)(...pointsIn(shape, 20_000)))).toEqual(['rank']);
    expect(sortsOf(() => volume(1)(...pointsIn(shape, 20_000)))).toEqual([]);
    expect(sortsOf(() => volume(1)(...shape.map(() => linspace(0, 127, 200_000))))).toEqual([]);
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
