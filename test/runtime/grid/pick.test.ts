import { cellMeans, integrate, interp1d, interp2d, interpn, spline } from 'fast-interp';
import { resize, warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, everyWay, expectSame, tabulate, uniform } from '../../support/grids.js';

const PICKS = ['previous', 'next'];

/** Each has its nodes as decimals, and as a program would work them out. */
const AXES = {
  tenths: { nodes: [...tabulate(11, (node) => node / 10)], stored: [...tabulate(11, (node) => node * 0.1)] },
  single: { nodes: [0.1, 0.2, 0.3, 0.7, 0.9], stored: Float32Array.of(0.1, 0.2, 0.3, 0.7, 0.9) },
  uneven: { nodes: [-0.3, 0, 0.3, 0.6, 700], stored: [-3 * 0.1, 0, 3 * 0.1, 6 * 0.1, 700] },
  logarithmic: { nodes: [1e-9, 1e-3, 1e3, 1e9], stored: [1e-9, 1e-3, 1e3, 1e9] },
  milliseconds: { nodes: [1.7e12, 1.7e12 + 1, 1.7e12 + 3], stored: [1.7e12, 1.7e12 + 1, 1.7e12 + 3] },
};

describe.each(PICKS)('%s', (pick) => {
  test.each(Object.keys(AXES))('on %s nodes, in either order', (name) => {
    const { nodes, stored } = AXES[name];
    const values = nodes.map((_, node) => node);
    const inCells = [0.02, 0.5, 0.98].flatMap((share) =>
      nodes.slice(1).map((end, cell) => end - share * (end - nodes[cell])),
    );
    const points = [...nodes, ...inCells, -Infinity, Infinity];
    const indexOf = (x) =>
      pick === 'next' ? nodes.findIndex((node) => node >= x) : nodes.findLastIndex((node) => node <= x);
    const want = points.map((x) => indexOf(Math.min(Math.max(x, nodes[0]), nodes.at(-1))));
    for (const inOrder of [(list) => list, (list) => list.toReversed()]) {
      for (const extrapolate of [0, Infinity]) {
        const make = (more) => interpn([inOrder(stored)], inOrder(values), { k: 0, pick, extrapolate, ...more });
        expect([...everyWay(make, [points])]).toEqual(want);
        const held = pick === 'next' ? values.slice(1) : values.slice(0, -1);
        expectSame(cellMeans(make(), nodes), held, 1e-5);
      }
    }
  });

  test.each([[[0, 90, 180, 270]], [[0, 80, 180, 270]], [[270, 180, 80, 0]]])('goes round %j', (nodes) => {
    const make = (more) => interpn([nodes], nodes, { k: 0, pick, wrap: 360, ...more });
    const want = pick === 'next' ? [0, 0, 0, 0, 270] : [270, 270, 0, 0, 180];
    expect([...everyWay(make, [[300, -1, 360, -720, 200]])]).toEqual(want);
    expect(integrate(make(), [180, 360])).toBeCloseTo(90 * (pick === 'next' ? 270 : 450), 8);
  });

  test.each(BACKENDS)('holds in an image, on %s', (backend) => {
    const levels = Uint8Array.from(uniform(1, 20, 0, 255));
    const f = interp2d([0.4, 0], [0.1, 0.4], [-0.1, 0.1], levels, { k: 0, pick, backend });
    const round = pick === 'next' ? Math.ceil : Math.floor;
    const want = tabulate(7 * 9, (at) => levels[5 * (3 - round(Math.floor(at / 9) / 2)) + round((at % 9) / 2)]);
    const halves = (first, length) => tabulate(length, (at) => first + at * 0.05);
    expectSame(f.onGrid(halves(0.1, 7), halves(0, 9)), want);
    expectSame(
      warp(
        f,
        [7, 9],
        [
          [0.05, 0, 0.1],
          [0, 0.05, 0],
        ],
        { out: new Uint8Array(63) },
      ),
      want,
    );
    expectSame(resize(f, [4, 5]), levels);
  });
});

test('each axis has its own, and one of a higher k is left alone', () => {
  const plane = (options) => interp2d([0, 0], [1, 1], [1, 1], [10, 20, 30, 40], options);
  expect(plane({ k: 0, pick: ['previous', 'next'] })(0.9, 0.1)).toBe(20);
  expect(plane({ k: [0, 3], pick: 'next', method: spline })(0.1, 0.25)).toBe(32.5);
});

test('it is refused without k=0, and with another word', () => {
  expect(() => interp1d(0, 1, 1, [0, 1], { k: 1, pick: 'next' })).toThrow(/pick is for an axis with k=0/);
  expect(() => interp1d(0, 1, 1, [0, 1], { k: 0, pick: 'floor' })).toThrow(/'nearest' or 'previous' or 'next'/);
});

test('a quarter of a cell is more than rounding, even where single precision has no finer step', () => {
  const days = Float32Array.of(2459000.5, 2459001.5, 2459002.5);
  expect(interpn([days], [0, 1, 2], { k: 0, pick: 'previous' })(2459001.25)).toBe(0);
});
