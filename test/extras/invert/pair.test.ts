import { interp1d, interp2d, interpn, monotone, smooth, spline } from 'fast-interp';
import { invertPair } from 'fast-interp/invert';
import { warp } from 'fast-interp/warp';
import { describe, expect, test, vi } from 'vitest';
import {
  expectSame,
  expectSameBits,
  largestError,
  linspace,
  mesh,
  sample,
  tabulate,
  uniform,
} from '../../support/grids.js';

const DEGREES = 180 / Math.PI;
const SPHERE = { sphere: true };
const indices = (count) => linspace(0, count - 1, count);

/** The two interpolators of a grid whose nodes lie at `place(row, column)`. */
const pairOn = (axes, place, options) =>
  [0, 1].map((part) =>
    interpn(
      axes,
      sample(axes, (row, column) => place(row, column)[part]),
      options,
    ),
  );

const placesOf = (place, [rows, columns]) => [0, 1].map((part) => rows.map((row, at) => place(row, columns[at])[part]));
const inside = (axes, count = 300) => axes.map((list, axis) => uniform(axis + 1, count, list[0], list.at(-1)));
const missOf = (found, points) => Math.max(...found.map((list, axis) => largestError(list, (at) => points[axis][at])));

const horseshoe = (row, column) => [Math.sin(column / 10), Math.cos(column / 10)].map((part) => (10 + row) * part);
const SHOE = [indices(12), indices(56)];

describe.each([{ k: 1 }, { k: 3 }, { k: [1, 5] }, { method: smooth }, { method: spline }, { method: monotone }])(
  'with %o',
  (options) => {
    const axes = [tabulate(12, (node) => 11 - node ** 1.3 / 3), linspace(0.1, 55.1, 51)];

    test('finds the coordinates that `u` and `v` were evaluated at, and every node', () => {
      const [u, v] = pairOn(axes, horseshoe, options);
      const locate = invertPair(u, v);
      for (const points of [inside(axes), mesh(axes)]) {
        expect(missOf(locate(u(...points), v(...points)), points)).toBeLessThan(1e-11);
      }
    });

    test('gives the same bits for a point, a batch and each back end', () => {
      const places = [1, 2].map((seed) => uniform(seed, 300, -22, 22));
      const [js, wasm] = ['js', 'wasm'].map((backend) =>
        invertPair(...pairOn(axes, horseshoe, { ...options, backend })),
      );
      const found = wasm(...places);
      expect(new Set(found[0].map((row) => Number(Number.isNaN(row)))).size).toBe(2);
      for (const axis of [0, 1]) {
        expectSameBits(js(...places)[axis], found[axis]);
        expectSameBits(
          places[0].map((u, at) => js(u, places[1][at])[axis]),
          found[axis],
        );
      }
    });
  },
);

test.each([
  [1, 3e-2],
  [3, 2e-4],
  [7, 1e-8],
])('at k=%i a true place is missed by less than %f cells', (k, bound) => {
  const points = inside([
    [0.1, 10.9],
    [0.1, 54.9],
  ]);
  const found = invertPair(...pairOn(SHOE, horseshoe, { k }))(...placesOf(horseshoe, points));
  expect(missOf(found, points)).toBeLessThan(bound);
});

test('a place that is not covered gives NaN, whatever `extrapolate` and `outside` say', () => {
  const locate = invertPair(...pairOn(SHOE, horseshoe, { extrapolate: 2, outside: 'throw' }));
  const beside = [
    [-0.001, 20],
    [11.001, 20],
    [5, -0.001],
    [5, 59],
    [-10, 0],
  ].map((point) => horseshoe(...point));
  for (const place of [...beside, [Number.NaN, 15], [15, Infinity]])
    expect(locate(...place)).toEqual([Number.NaN, Number.NaN]);
});

test('ghost nodes fill stencils, and cover nothing', () => {
  const [u, v] = [0, 1].map((part) =>
    interp2d(
      [0, 0],
      [11, 55],
      [1, 1],
      sample(SHOE, (row, column) => horseshoe(row, column)[part]),
      { interiorOnly: true },
    ),
  );
  const locate = invertPair(u, v);
  expectSame(locate(u(1, 1.5), v(1, 1.5)), [1, 1.5]);
  expect(locate(...horseshoe(0.9, 20))[0]).toBeNaN();
});

test('the two parts of a plane may have any units', () => {
  const place = (row, column) => [5e9 + 1e6 * horseshoe(row, column)[0], 1e-12 * horseshoe(row, column)[1]];
  const nodes = mesh(SHOE);
  expect(missOf(invertPair(...pairOn(SHOE, place))(...placesOf(place, nodes)), nodes)).toBeLessThan(1e-9);
});

test('a periodic axis has its closing cell, and gives coordinates of its first turn', () => {
  const ring = (row, degrees) => horseshoe(row, (10 * degrees) / DEGREES);
  const axes = [indices(5), linspace(355, 0, 72)];
  const locate = invertPair(...pairOn(axes, ring, { k: [1, 7], period: [null, 360] }));
  const points = [Float64Array.of(2, 2, 2), Float64Array.of(-2, 354.5, 1)];
  expect(missOf(locate(...placesOf(ring, points)), points)).toBeLessThan(1e-7);
});

test('where cells overlap or fold, one of them serves', () => {
  const folded = (row, column) => [Math.abs(row - 6.5) + 0.1 * Math.sin(column), column + Math.sin(3 * row)];
  const [u, v] = pairOn(SHOE, folded);
  const places = [u, v].map((part) => part(...inside(SHOE, 2000)));
  const found = invertPair(u, v)(...places);
  expect(missOf([u(...found), v(...found)], places)).toBeLessThan(1e-11);
});

describe('missing nodes', () => {
  const sheared = (row, column) => [3 * row + column, 3 * column - row];
  const holed = (row, column) => (row === 5 && column === 5 ? [0, Number.NaN] : sheared(row, column));
  const rowAt = (options, row) => invertPair(...pairOn(SHOE, holed, options))(...sheared(row, 5.25))[0];

  test.each([
    [{ k: 1 }, [3.5, 4, Number.NaN, 6, 6.5]],
    [{ k: 3 }, [Number.NaN, Number.NaN, Number.NaN, Number.NaN, Number.NaN]],
    [{ k: 3, missing: 'reduce' }, [3.5, 4, Number.NaN, 6, 6.5]],
  ])('with %o leave the cells in which `u` and `v` are whole', (options, rows) => {
    expectSame(
      [3.5, 4, 4.1, 6, 6.5].map((row) => rowAt(options, row)),
      rows,
    );
  });
});

describe('on a sphere', () => {
  const arctic = (row, column) => {
    const [down, across] = [0.01 * (row - 5.3), 0.01 * (column - 24.6)];
    return [90 - 2 * Math.atan(Math.hypot(down, across) / 2) * DEGREES, Math.atan2(across, down) * DEGREES];
  };

  test('a pole and the date line are ordinary places, and the far side is not covered', () => {
    const locate = invertPair(...pairOn(SHOE, arctic), SPHERE);
    const points = inside([
      [0.1, 10.9],
      [0.1, 54.9],
    ]);
    const [latitudes, longitudes] = placesOf(arctic, points);
    expect(
      missOf(
        locate(
          latitudes,
          longitudes.map((own) => own - 720),
        ),
        points,
      ),
    ).toBeLessThan(1e-6);
    expectSame(locate(90, 123), [5.3, 24.6], 1e-6);
    for (const latitude of [-90, 91]) expect(locate(latitude, 0)[0]).toBeNaN();
  });

  test('cells that collapse at a pole cover it and all around it', () => {
    const axes = [linspace(-90, 90, 19), linspace(0, 360, 37)];
    const locate = invertPair(...pairOn(axes, (lat, lon) => [lat, lon], { k: 7 }), SPHERE);
    const latitudes = tabulate(30, (power) => (90 - 3 ** -power) * (power % 2 ? 1 : -1));
    const [rows, columns] = locate([...latitudes, 90, -90], 47);
    expect(largestError(rows, (at) => [...latitudes, 90, -90][at])).toBeLessThan(1e-6);
    expect(largestError(columns.subarray(0, 10), () => 47)).toBeLessThan(1e-5);
  });

  test('it serves as a map', () => {
    const locate = invertPair(...pairOn(SHOE, arctic), SPHERE);
    const rowOf = interpn(SHOE, mesh(SHOE)[0], { outside: Number.NaN });
    const place = (row, column) => arctic(row / 4 - 1.1, column / 4 + 0.1);
    const expected = sample([indices(60), indices(80)], (row) => (row > 4 && row < 49 ? row / 4 - 1.1 : Number.NaN));
    expectSame(
      warp(rowOf, [60, 80], (row, column) => locate(...place(row, column))),
      expected,
      0.01,
    );
  });
});

test('a place well inside a smooth grid is found without the boxes of its cells', () => {
  const locate = invertPair(...pairOn(SHOE, horseshoe));
  const places = placesOf(
    horseshoe,
    inside([
      [1, 10],
      [1, 54],
    ]),
  );
  // Only the boxes are filled with NaN, besides the two results.
  const fill = vi.spyOn(Float64Array.prototype, 'fill');
  const countFills = (...args) => {
    fill.mockClear();
    locate(...args);
    return fill.mock.calls.filter(([value]) => Number.isNaN(value)).length;
  };
  const counts = [countFills(...places), countFills([0], [0])];
  fill.mockRestore();
  expect(counts[0]).toBe(2);
  expect(counts[1]).toBeGreaterThan(2);
});

test('the results have the form of the places', () => {
  const locate = invertPair(...pairOn(SHOE, (row, column) => [2 * row, column], { k: 1 }));
  expect(locate([[2], [4]], 3)).toEqual([
    [[1], [2]],
    [[3], [3]],
  ]);
  expect(locate([], [])).toEqual([new Float64Array(0), new Float64Array(0)]);
});

const [U, V] = pairOn(SHOE, horseshoe);
const other = (axes, options) => pairOn(axes, horseshoe, options)[1];

test.each([
  [() => invertPair(U, [1]), /v must be an interpolator/],
  [() => invertPair(interp1d(0, 1, 1, [0, 1], { k: 1 }), V), /u must have 2 axes, got 1/],
  [() => invertPair(U, V.derivative([1, 0])), /v must be an interpolator of values/],
  [() => invertPair(other(SHOE, { k: [3, 0] }), V), /axis 1 has k=0/],
  [() => invertPair(U, other(SHOE, { k: 1 })), /same k, got 3 and 1/],
  [() => invertPair(U, other(SHOE, { method: smooth })), /same method, got the default and smooth/],
  [
    () => invertPair(...['flat', 'natural'].map((ends) => other(SHOE, { method: spline.ends(ends) }))),
    /different ends/,
  ],
  [() => invertPair(U, other([indices(12), indices(9)])), /axis 1 has 56 and 9 nodes/],
  [() => invertPair(U, other([linspace(1, 12, 12), SHOE[1]])), /axis 0 differs in its nodes/],
  [() => invertPair(...pairOn(SHOE, (row) => [20 * row, 0]), SPHERE), /latitudes from -90 to 90, got 100/],
  [() => invertPair(U, V, { sphere: 'yes' }), /sphere must be/],
  [() => invertPair(U, V)(1), /got 1 argument/],
  [() => invertPair(U, V)([1, 2], [1]), /same length/],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message);
});

test.each([1, 3])('a periodic grid that collapses at the poles has its places there, at k=%i', (k) => {
  const axes = [indices(181), indices(360)];
  const locate = invertPair(...pairOn(axes, (row, column) => [row - 90, column], { k, period: [null, 360] }), SPHERE);
  const nodes = mesh([[1, 2, 178, 179], indices(359).map((column) => column + 1)]);
  const between = [uniform(1, 2000, 177, 179.9), uniform(2, 2000, 1, 359)];
  for (const [rows, columns] of [nodes, between]) {
    const latitudes = rows.map((row) => row - 90);
    expect(missOf(locate(latitudes, columns), [rows, columns])).toBeLessThan(0.01);
  }
});

test('two splines with the same ends are one method', () => {
  const [u, v] = [0, 1].map((part) => pairOn(SHOE, horseshoe, { method: spline.ends('natural') })[part]);
  expect(invertPair(u, v)(u(0.3, 0.4), v(0.3, 0.4))).toEqual([expect.closeTo(0.3, 9), expect.closeTo(0.4, 9)]);
});
