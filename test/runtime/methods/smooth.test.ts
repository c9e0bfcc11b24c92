import { interp1d, interpn, smooth } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { build, everyWay, expectNearOracle, modeChoices, pointAt, rough, roughCase } from '../../support/grids.js';
import { listedAxis, oracle, reducedOracle } from '../../support/oracle.js';

function expectOracle(make, axes, values, points, derivatives) {
  const smoothAxes = axes.map((axis) => ({ ...axis, isSmooth: true }));
  for (const derivative of derivatives) {
    const results = everyWay((options) => make({ method: smooth, ...options }).derivative(derivative), points);
    for (const [i, result] of results.entries())
      expectNearOracle(result, oracle(smoothAxes, values, pointAt(points, i), { derivative }), 1e-12);
  }
}

describe.each([3, 5, 7, 9])('at k=%i it matches the oracle', (k) => {
  test.each(modeChoices(1))('on an even axis, %s', (mode) => {
    const { specs, values, points, axes } = roughCase([mode], k);
    const nodes = axes[0].coordinates.map(Number);
    expectOracle((options) => build(specs, values, options), axes, values, [[...points[0], ...nodes]], [[0], [1], [2]]);
  });

  test.each([{ extrapolate: 1 }, { period: 32 }])('on an uneven axis, %j', (mode) => {
    const nodes = rough(k, 13, 0, 0.9).map((x, i) => x - 2 * i);
    const [values, points] = [rough(1, 13), [...rough(2, 9, -30, 5), ...nodes]];
    expectOracle(
      (options) => interpn([nodes], values, { k, ...mode, ...options }),
      [listedAxis(nodes, { k, ...mode })],
      values,
      [points],
      [[0], [1], [2]],
    );
  });
});

test.each([
  ...modeChoices(2).map((modes) => [modes, 3]),
  [
    ['Bounded', 'Periodic', 'Extrapolating'],
    [1, 3, 5],
  ],
])('%j at k=%j matches the oracle', (modes, k) => {
  const { specs, values, points, axes } = roughCase(modes, k);
  expectOracle((options) => build(specs, values, options), axes, values, points, [
    modes.map(() => 0),
    modes.map((_, axis) => axis),
  ]);
});

test('beside a hole it takes the highest order that is whole', () => {
  const { specs, values, points, axes } = roughCase(['Bounded', 'Periodic'], 5, { count: 40, spare: 6 });
  const smoothAxes = axes.map((axis) => ({ ...axis, isSmooth: true }));
  const make = (options) =>
    build(specs, values.with(70, -99), { method: smooth, noData: -99, missing: 'reduce', ...options });
  const wanted = Array.from(points[0], (_, i) =>
    reducedOracle(smoothAxes, values.with(70, Number.NaN), pointAt(points, i)),
  );
  for (const [i, result] of everyWay(make, points).entries()) expectNearOracle(result, wanted[i]);
  expect(wanted.map(({ highest }) => highest)).toEqual(expect.arrayContaining([1, 3, 9]));
});

test('at k=3 inside an even axis it is the Catmull-Rom cubic', () => {
  const [a, b, c, d, t] = [2, -1, 5, 3, 0.25];
  const want = b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
  expect(interp1d(-1, 2, 1, [a, b, c, d], { method: smooth })(t)).toBe(want);
});
