import { interp1d, interp2d } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { loadTerrain } from '../../../examples/load-data.js';
import {
  build,
  everyWay,
  expectNearOracle,
  expectSameBits,
  linspace,
  mesh,
  ORDERS,
  pointAt,
  random,
  roughCase,
} from '../../support/grids.js';
import { oracle, reducedOracle } from '../../support/oracle.js';

function punch(values, share, marker = Number.NaN) {
  const next = random(5);
  return values.map((value) => (next() < share ? marker : value));
}

describe.each([0, ...ORDERS])('k=%i', (k) => {
  const cases = [
    [['Periodic'], 0.25],
    [['Extrapolating', 'Periodic'], 0.12],
    [['Bounded', 'Periodic', 'Bounded'], 0.05],
  ];

  test.each(cases)('propagate and reduce match the oracle on %j', (modes, share) => {
    const { specs, values, points, axes } = roughCase(modes, k, { count: 41, spare: 9 });
    const holed = punch(values, share);
    for (const [missing, expected] of [
      ['propagate', oracle],
      ['reduce', reducedOracle],
    ]) {
      const results = everyWay((options) => build(specs, holed, { missing, ...options }), points);
      for (const [i, got] of results.entries()) expectNearOracle(got, expected(axes, holed, pointAt(points, i)));
      for (const marked of [punch(values, share, -32768), [...punch(values, share, -32768)]]) {
        expectSameBits(
          everyWay((options) => build(specs, marked, { missing, noData: -32768, ...options }), points),
          results,
        );
      }
    }
  });

  test('reduce changes nothing without holes', () => {
    const { specs, values, points } = roughCase(['Bounded', 'Periodic'], k);
    expectSameBits(
      everyWay((options) => build(specs, values, { missing: 'reduce', ...options }), points),
      build(specs, values)(...points),
    );
  });
});

test('reduce steps down through every order as a point nears a hole', () => {
  const { specs, values, axes } = roughCase(['Bounded'], 9, { spare: 21 });
  values[15] = Number.NaN;
  const xs = [9.5, 10.5, 11.5, 12.5, 13.5, 14.25, 14.75].map((cells) => -1.25 + cells / 2);
  const expected = xs.map((x) => reducedOracle(axes, values, [x]));
  expect(expected.map(({ highest }) => highest)).toEqual([9, 7, 5, 3, 1, 0, undefined]);
  const results = everyWay((options) => build(specs, values, { missing: 'reduce', ...options }), [xs]);
  for (const [i, got] of results.entries()) expectNearOracle(got, expected[i]);
});

test('valid corners count from a total weight of exactly one half', () => {
  const f = interp1d(0, 1, 1, [8, null], { k: 1, missing: 'reduce' });
  expect([f(0), f(0.5), f(0.5 + 2 ** -52), f(Number.NaN)]).toEqual([8, 8, Number.NaN, Number.NaN]);
});

test('each channel has its own holes', () => {
  const { specs, values, points } = roughCase(['Bounded', 'Periodic'], 5, { channels: 5, count: 99 });
  const holed = punch(values, 0.1);
  const results = everyWay((options) => build(specs, holed, { channels: 5, missing: 'reduce', ...options }), points);
  for (const channel of [0, 3, 4]) {
    const pick = (array) => array.filter((_, i) => i % 5 === channel);
    expectSameBits(pick(results), build(specs, pick(holed), { missing: 'reduce' })(...points));
  }
});

test('derivatives under reduce are those of the reduced values', () => {
  const { specs, values } = roughCase(['Periodic', 'Periodic'], 3, { spare: 8 });
  const make = (options) => build(specs, punch(values, 0.15), { missing: 'reduce', ...options });
  const points = mesh([linspace(0.1, 5.1, 11), linspace(0.07, 2.57, 11)]);
  const step = 1e-6;
  for (const [lower, axis] of [
    [[0, 0], 0],
    [[0, 0], 1],
    [[1, 0], 0],
    [[1, 0], 1],
    [[2, 1], 1],
  ]) {
    const shifted = (by) =>
      make().derivative(lower)(
        ...points.with(
          axis,
          points[axis].map((x) => x + by),
        ),
      );
    const [ahead, behind] = [shifted(step), shifted(-step)];
    const results = everyWay((options) => make(options).derivative(lower.with(axis, lower[axis] + 1)), points);
    expect(results.filter(Number.isFinite).length).toBeGreaterThan(80);
    for (const [i, got] of results.entries()) {
      expectNearOracle(got, { value: (ahead[i] - behind[i]) / (2 * step), size: Math.abs(got) }, 1e-6);
    }
  }
  expectSameBits(
    make({ backend: 'wasm' }).valueAndGradient(...points).gradient[1],
    make().derivative([0, 1])(...points),
  );
});

test('noData is compared as it was stored, and is seen when it is written later', () => {
  const values = Float32Array.of(1, 9.96921e36, 3, 4);
  const make = (options) => interp1d(0, 3, 1, values, { k: 1, noData: 9.96921e36, ...options });
  const f = make({ backend: 'wasm' });
  expect([...everyWay(make, [[0.5, 2.5]])]).toEqual([Number.NaN, 3.5]);
  values[3] = 9.96921e36;
  expect([f(2.5), f([2.5])[0]]).toEqual([Number.NaN, Number.NaN]);
  expect(values[1]).toBe(Math.fround(9.96921e36));
});

test('flooded terrain keeps its coastline, and every dry node its height', () => {
  const { data, shape } = loadTerrain();
  const flooded = data.map((height) => (height < 400 ? -32768 : height));
  const f = interp2d([0, 0], [343, 402], [1, 1], { data: flooded, shape }, { k: 5, noData: -32768, missing: 'reduce' });
  const want = Float64Array.from(data, (height) => (height < 400 ? Number.NaN : height));
  const nodes = shape.map((length) => Float64Array.from({ length }, (_, i) => i));
  expect(want.filter(Number.isNaN).length).toBeGreaterThan(10_000);
  expectSameBits(f(...mesh(nodes)), want);
  expectSameBits(f.onGrid(...nodes), want);
});
