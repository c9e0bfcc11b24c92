import { interp1d, interp2d } from 'fast-interp';
import { expect, test } from 'vitest';
import { build, everyWay, expectSameBits, ORDERS, roughCase } from '../../support/grids.js';

const cases = [0, ...ORDERS].flatMap((k) => [1, 2, 3, 4, 7].map((channels) => ({ k, channels })));

test.each(cases)('each of $channels channels has the bits of a field of its own at k=$k', ({ k, channels }) => {
  for (const modes of [['Periodic'], ['Extrapolating', 'Periodic'], ['Periodic', 'Bounded', 'Extrapolating']]) {
    const { specs, values, points } = roughCase(modes, k, { channels, count: 67 });
    const pick = (array, channel) => array.filter((_, i) => i % channels === channel);
    for (const Type of [Float64Array, Float32Array]) {
      const make = (options) => build(specs, Type.from(values), { channels, ...options });
      const results = everyWay(make, points);
      const { gradient } = make({ backend: 'wasm' }).valueAndGradient(...points);
      for (let channel = 0; channel < channels; channel++) {
        const alone = build(specs, pick(values, channel), { backend: 'js' }).valueAndGradient(...points);
        expectSameBits(pick(results, channel), alone.value);
        for (const axis of modes.keys()) expectSameBits(pick(gradient[axis], channel), alone.gradient[axis]);
      }
    }
  }
});

const wind = [
  [
    [0, 10],
    [1, 20],
  ],
  [
    [2, 30],
    [3, 40],
  ],
];
const f = interp2d([0, 0], [1, 1], [1, 1], wind, { k: 1, channels: 2 });

test('one point gives a Float64Array, or fills out', () => {
  const out = new Float32Array(2);
  expect(f(0.5, 0.5)).toEqual(Float64Array.of(1.5, 25));
  expect(f(0.5, 0.5, out)).toBe(out);
  expect([...out]).toEqual([1.5, 25]);
  expect(() => f(0.5, 0.5, new Float64Array(1))).toThrow(/length 2, 2 channels for each point/);
  expect(() => f(0.5, 0.5, out, 1)).toThrow(/got 4 arguments/);
  expect(f.valueAndGradient(0.5, 0.5).gradient).toEqual([Float64Array.of(2, 20), Float64Array.of(1, 10)]);
  expect(interp1d(0, 1, 1, [0, 2], { k: 1, channels: 1 })(0.5)).toEqual(Float64Array.of(1));
});

test('shaped results gain a last axis', () => {
  expect(f([[0], [1]], 0)).toEqual([[[0, 10]], [[2, 30]]]);
  expect(f({ data: [0, 1], shape: [2] }, 0)).toEqual({ data: Float64Array.of(0, 10, 2, 30), shape: [2, 2] });
});

test('rows may hold the channels interleaved, as in an image', () => {
  const image = wind.map((row) => Uint8Array.from(row.flat()));
  expect(interp2d([0, 0], [1, 1], [1, 1], image, { k: 1, channels: 2 })(0.25, 0.75)).toEqual(f(0.25, 0.75));
});

test('the greatest number of channels works', () => {
  const channels = 16384;
  const values = Float64Array.from({ length: 2 * channels }, (_, i) => i);
  const results = everyWay(
    (options) => interp1d(0, 1, 1, values, { k: 1, channels, ...options }),
    [[0.5, 0, 1, 0.25, 0.5]],
  );
  expectSameBits(
    results.subarray(-channels),
    values.subarray(0, channels).map((value) => value + channels / 2),
  );
});
