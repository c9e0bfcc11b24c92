import { integrate, interp1d, interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { everyWay, expectNearOracle, largestError, mesh, rough } from '../../support/grids.js';
import { listedAxis, oracle } from '../../support/oracle.js';

const steps = (first, last, step) => Array.from({ length: (last - first) / step + 1 }, (_, i) => first + step * i);
const sameTurn = (degrees) => ((degrees % 360) + 360) % 360;
const LATITUDES = [0, 1, 2, 3];

/** A list as given, and the nodes that count: in order, and of one turn. */
const CASES = {
  'a region': [steps(165, 185, 5), steps(165, 185, 5)],
  'a list across the seam': [[350, 355, 0, 5, 10], steps(350, 370, 5)],
  'a list in two pieces': [[0, 5, 10, 350, 355], steps(350, 370, 5)],
  'two descending pieces': [[355, 350, 10, 5, 0], steps(10, -10, -5)],
  'two uneven pieces': [
    [-180, -177, -170, 160, 168, 175],
    [160, 168, 175, 180, 183, 190],
  ],
  'two pieces with the seam repeated': [[-180, -175, -170, 170, 175, 180], steps(170, 190, 5)],
  'a gap of three cells': [steps(0, 270, 30), steps(0, 270, 30)],
  'the globe': [steps(0, 330, 30), steps(0, 330, 30), 360],
  'a repeated seam': [steps(-180, 180, 30), steps(-180, 150, 30), 360],
  'halo columns': [steps(-30, 360, 30), steps(0, 330, 30), 360],
  'halo columns round cell centres': [steps(375, -15, -30), steps(345, 15, -30), 360],
  'the globe from the middle': [[...steps(180, 330, 30), ...steps(0, 150, 30)], steps(180, 510, 30), 360],
  'a gap of two cells': [steps(0, 300, 30), steps(0, 300, 30), 360],
  'a narrow cell at the seam': [steps(0, 350, 25), steps(0, 350, 25), 360],
};

describe.each(Object.entries(CASES))('%s', (_, [given, nodes, period]) => {
  const values = rough(1, 4 * nodes.length);
  const isCopy = (lon) =>
    !nodes.includes(lon) && given.some((other) => nodes.includes(other) && sameTurn(other) === sameTurn(lon));
  const columnOf = (lon) => nodes.findIndex((node) => sameTurn(node) === sameTurn(lon));
  const isUnread = (lon, at) =>
    period ? isCopy(lon) : given.findIndex((other) => sameTurn(other) === sameTurn(lon)) < at;
  const stored = Float64Array.from(
    LATITUDES.flatMap((row) =>
      given.map((lon, at) => (isUnread(lon, at) ? Number.NaN : values[row * nodes.length + columnOf(lon)])),
    ),
  );
  const middle = (nodes[0] + nodes.at(-1)) / 2;
  const near = [...rough(2, 8, nodes[0], nodes.at(-1)), ...rough(3, 8, middle - 179, middle + 179)];
  const lons = near.map((lon, i) => lon + 360 * [0, -1, 1, 2 ** 30][i % 4]);
  const lats = rough(4, lons.length, 0, 3);
  const step = given[1] - given[0];
  const isEven = given.every((lon, i) => sameTurn(lon - given[0] - i * step) === 0);
  const constructors = [
    (options) => interpn([LATITUDES, given], stored, { wrap: [null, 360], ...options }),
    ...(isEven
      ? [(options) => interp2d([0, given[0]], [3, given.at(-1)], [1, step], stored, { wrap: [null, 360], ...options })]
      : []),
  ];

  test.each([0, 1, 3])('at k=%i matches the oracle, with its derivatives', (k) => {
    const axes = [listedAxis(LATITUDES, { k }), listedAxis(nodes, { k, period })];
    for (const make of constructors) {
      expect(make({ k }).kernel.periodic).toEqual([false, period !== undefined]);
      for (const derivative of [
        [0, 0],
        [0, 1],
        [1, 2],
      ]) {
        const results = everyWay((options) => make({ k, ...options }).derivative(derivative), [lats, lons]);
        for (const [i, result] of results.entries())
          expectNearOracle(result, oracle(axes, values, [lats[i], near[i]], { derivative }));
      }
    }
  });

  test('is outside only in its gap, in every call', () => {
    const isOutside = (lon) => !period && (lon - nodes[0]) * (lon - nodes.at(-1)) > 0;
    for (const make of constructors) {
      const results = everyWay((options) => make({ outside: 99, ...options }), [lats, lons]);
      expect([...results].map((result) => result === 99)).toEqual(near.map(isOutside));
      const [filled, refusing] = [make({ outside: 99 }), make({ outside: 'throw' })];
      const all = filled(...mesh([lats, lons]));
      expect(largestError(filled.onGrid(lats, lons), (i) => all[i])).toBeLessThan(1e-12);
      for (const [i, lon] of lons.entries()) {
        for (const call of [() => refusing(1, lon), () => refusing([1], [lon])[0], () => refusing.onGrid(1, lon)[0]]) {
          if (isOutside(near[i])) expect(call).toThrow(/outside the range/);
          else expect(call()).toBeCloseTo(filled(1, lon), 12);
        }
      }
    }
  });
});

test('a region in two pieces is read in place', () => {
  const values = Float64Array.of(3, 4, 5, 1, 2);
  const f = interpn([[0, 5, 10, 350, 355]], values, { k: 1, wrap: 360 });
  values[4] = 13;
  expect(f(-2.5)).toBe(8);
});

test('an end that is given a turn away is inside, to rounding', () => {
  const f = interp1d(-0.1, 0.3, 0.1, [1, 2, 3, 4, 5], { wrap: 360, outside: 'throw' });
  expect(largestError(f([359.9, 360.3]), (i) => [1, 5][i])).toBeLessThan(1e-11);
});

test('an infinite coordinate is outside a region, and NaN has no place', () => {
  const make = (outside) => (options) => interp1d(165, 185, 5, [1, 2, 3, 4, 5], { wrap: 360, outside, ...options });
  const points = [[Infinity, -Infinity, Number.NaN]];
  expect([...everyWay(make('clamp'), points)]).toEqual([5, 1, Number.NaN]);
  expect([...everyWay(make(-1), points)]).toEqual([-1, -1, Number.NaN]);
  expect(points[0].map((x) => integrate(make(-1)(), x))).toEqual([-1, -1, Number.NaN]);
  expect(() => make('throw')()(Infinity)).toThrow(/outside the range/);
});
