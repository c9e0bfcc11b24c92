// How exactly an axis is known decides its evenness, its seam, its range and where its cells' edges lie.
import { cellMeans, integrate, interp1d, interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { everyWay, largestError, linspace } from '../../support/grids.js';

const steps = (first, count, step) => Array.from({ length: count }, (_, i) => first + step * i);

test.each([
  [[0, 2.5, 5, 357.5]],
  [[0, 1, 2, 358, 359]],
  [[0, 357.5]],
  [[0, 10, 359.95]],
  [[...steps(0, 41, 0.25), ...steps(357, 12, 0.25)]],
  [[359.75, 359.5, 0.25, 0]],
])('a node near the seam of the region %j is a node of its own', (lon) => {
  const values = lon.map((degrees) => (degrees > 180 ? degrees - 360 : degrees));
  for (const list of [lon, Float32Array.from(lon)]) {
    const results = everyWay((options) => interpn([list], values, { k: 1, wrap: 360, ...options }), [list]);
    expect(largestError(results, (i) => values[i])).toBeLessThan(1e-4);
  }
});

test('a seam that was printed with few digits is still a seam', () => {
  const printed = steps(0, 5, Math.PI / 2).map((angle) => Number(angle.toFixed(3)));
  const f = interpn([printed], [1, 2, 3, 4, Number.NaN], { k: 1, wrap: 2 * Math.PI });
  expect(f(-Math.PI / 4)).toBeCloseTo(2.5, 2);
});

describe.each([
  ['bigints', (n) => 1700000000000000n + BigInt(n)],
  ['doubles', (n) => 1700000000000000 + n],
])('whole %s are exact', (_, time) => {
  test('in their spacing', () => {
    expect(interpn([[0, 20, 43, 60].map(time)], [0, 20, 43, 60], { k: 1 })(time(43))).toBe(43);
    expect(interpn([[0, 20, 40, 61].map(time)], [0, 20, 40, 61], { k: 1 })(time(40))).toBe(40);
  });

  test('at their ends', () => {
    const f = interp1d(time(0), time(60), 20, [0, 1, 2, 3], { outside: -1 });
    expect([...f([-1, 0, 60, 61].map(time))]).toEqual([-1, 0, 3, -1]);
  });
});

test('an uneven periodic axis far from 0 keeps its phase', () => {
  const [start, period, phases] = [2459000.5, 0.566868, [0, 0.1, 0.35, 0.6, 0.8]];
  const nodes = phases.map((phase) => start + period * phase);
  const times = [1100, -1100, 4e6, -4e6].map((turns) => start + period * (turns + 0.2));
  for (const turn of [{ period }, { wrap: period }]) {
    const results = everyWay((options) => interpn([nodes], phases, { k: 1, ...turn, ...options }), [times]);
    expect(largestError(results, () => 0.2)).toBeLessThan(1e-8);
  }
});

describe.each([
  ['single precision', Float32Array, 10, 0.1],
  ['northings', Float64Array, 5_432_100.1, 0.1],
  ['Julian days', Float64Array, 2459000.1, 1 / 24],
  ['epoch seconds', Float64Array, 1.7e9 + 0.1, 0.1],
])('on an axis of %s', (_, Type, first, step) => {
  const edges = (cells) => cells.map((cell) => first + step * cell);
  const centres = (count) => Type.from(steps(0.5, count, 1), (cell) => first + step * cell);

  test('an edge takes nothing from the pixel beyond it', () => {
    for (let hole = 0; hole < 12; hole++) {
      const values = Array(12).fill(2).with(hole, Number.NaN);
      for (const order of [(list) => list, (list) => list.toReversed()]) {
        const means = cellMeans(interpn([order(centres(12))], order(values), { k: 0 }), edges(steps(0, 13, 1)));
        expect([...means]).toEqual(values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(2, 12))));
      }
    }
  });

  test('a cell that is just half valid has a mean', () => {
    for (const pair of [
      [3, null],
      [null, 3],
    ]) {
      const f = interpn([centres(12)], Array(6).fill(pair).flat(), { k: 0, missing: 'reduce' });
      expect(largestError(cellMeans(f, edges(steps(0, 7, 2))), () => 3)).toBeLessThan(1e-12);
    }
  });
});

test('an edge on the seam takes nothing from the other side', () => {
  const f = interp1d(0.1, 0.5, 0.1, [1, 1, 1, null], { k: 1, periodic: true });
  for (let turn = -9; turn < 9; turn++)
    expect(cellMeans(f, [0.1 + 0.4 * turn, 0.3 + 0.4 * turn])[0]).toBeCloseTo(1, 12);
});

describe('an axis of twenty decades', () => {
  const nodes = steps(0, 21, 1).map((power) => 10 ** power);
  const make = (options) =>
    interpn(
      [nodes],
      nodes.map((x) => 1 / x),
      { k: 1, ...options },
    );

  test('is exact at its small end', () => {
    // Each trapezium is 9 x (1 + 1/10)/2.
    expect(integrate(make(), [10, 1e20])).toBeCloseTo(19 * 4.95, 10);
    expect(make({ outside: -1 })(0.999999)).toBe(-1);
  });

  test('takes the largest number as a limit', () => {
    expect(integrate(make({ outside: 0 }), [10, Number.MAX_VALUE])).toBeCloseTo(94.05, 10);
    expect(integrate(make(), [10, Number.MAX_VALUE]) / Number.MAX_VALUE / 1e-20).toBeCloseTo(1, 10);
  });
});

test.each([0, 'clamp'])('a small bump has its integral over all numbers, with outside: %s', (outside) => {
  const values = linspace(0, 8, 9).map((node) => Number(node === 4));
  const f = interp2d([0, 0], [2e-3, 2e-3], [1e-3, 1e-3], values, { k: 1, outside });
  const all = [-Number.MAX_VALUE, Number.MAX_VALUE];
  expect(integrate(f, all, all) / 1e-6).toBeCloseTo(1, 12);
});
