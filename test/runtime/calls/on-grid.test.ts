import { interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { loadGeoid } from '../../../examples/load-data.js';
import { build, expectSameBits, linspace, mesh, modeChoices, ORDERS, roughCase, uniform } from '../../support/grids.js';

/** Both back ends have the same bits, and agree with point-by-point results to rounding. */
function expectLikePoints(make, lists) {
  const results = make({ backend: 'js' }).onGrid(...lists);
  expectSameBits(make({ backend: 'wasm' }).onGrid(...lists), results);
  const want = make({})(...mesh(lists));
  const size = want.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 1);
  expect(results.length).toBe(want.length);
  expect(results.findIndex((got, i) => !(Object.is(got, want[i]) || Math.abs(got - want[i]) <= 1e-11 * size))).toBe(-1);
}

describe.each([0, ...ORDERS])('k=%i', (k) => {
  test.each([1, 2, 3])('agrees with single points in %iD, in every mode', (dimension) => {
    for (const modes of modeChoices(dimension)) {
      const { specs, values, points } = roughCase(modes, k);
      expectLikePoints(
        (options) => build(specs, values, options),
        points.map((list, axis) => list.subarray(axis)),
      );
    }
  });

  test.each([
    { channels: 3 },
    { outside: Number.NaN },
    { outside: -7, channels: 2 },
    { noData: 0.5 },
    { missing: 'reduce', noData: 0.5, channels: 2, outside: 1 },
  ])('combines with %j and with derivatives', (features) => {
    const { specs, values, points } = roughCase(['Extrapolating', 'Periodic'], k, {
      count: 23,
      spare: 12,
      ...features,
    });
    for (let i = 7; i < values.length; i += 61) values[i] = 0.5;
    points[0][3] = Number.NaN;
    for (const derivative of [
      [0, 0],
      [1, 2],
    ]) {
      expectLikePoints((options) => build(specs, values, { ...features, ...options }).derivative(derivative), points);
    }
  });
});

describe('on the geoid', () => {
  const make = (options) =>
    interp2d([-90, -180], [90, 180], [0.5, 0.5], loadGeoid(), { k: 5, periodic: [false, true], ...options });

  test.each([
    ['finer, across the seam', linspace(-10, 30, 701), linspace(150, 230, 903)],
    ['coarser, over several turns', linspace(90, -90, 91), linspace(-700, 700, 333)],
    ['finer one way and coarser the other', linspace(1, 2, 2500), linspace(-180, 180, 50)],
    ['in no order', uniform(1, 300, -95, 95), uniform(2, 400, -400, 400)],
    ['along one line', [12], linspace(0, 360, 5000)],
    ['along a thin strip', [12, 13], linspace(0, 360, 70_000)],
  ])('%s', (_, lats, lons) => {
    expectLikePoints(make, [lats, lons]);
  });

  test('fills out, takes a number for a list, and gives nothing for an empty one', () => {
    const [f, out] = [make({}), new Float32Array(6)];
    expect(f.onGrid([1, 2], Int16Array.of(3, 4, 5), out)).toBe(out);
    expectSameBits(
      out,
      Float32Array.from(
        f(
          ...mesh([
            [1, 2],
            [3, 4, 5],
          ]),
        ),
      ),
    );
    expect(f.onGrid(1.3, [3.3, 4])).toEqual(f(1.3, [3.3, 4]));
    expect(f.onGrid([], [1, 2])).toEqual(new Float64Array(0));
  });
});

test('out may be the values', () => {
  const values = uniform(1, 400 * 400);
  const f = interp2d([0, 0], [399, 399], [1, 1], values, { extrapolate: 1 });
  const shifted = linspace(-0.5, 398.5, 400);
  const want = f.onGrid(shifted, shifted);
  expectSameBits(f.onGrid(shifted, shifted, values), want);
});

test.each([
  [4, 3],
  [6, 1],
  [6, 7],
])('works on %i uneven axes at k=%i', (dimension, k) => {
  const axes = Array.from({ length: dimension }, () => linspace(1, 2, k + 1).map((x) => x * x));
  const values = uniform(1, (k + 1) ** dimension);
  const lists = axes.map((_, axis) => uniform(axis, k === 7 && axis > 1 ? 1 : 3, 1, 4));
  expectLikePoints((options) => interpn(axes, values, { k, ...options }), lists);
});
