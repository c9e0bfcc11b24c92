// A window that was loaded from a file is warped as the whole grid is.
import { cellMeans, interpn } from 'fast-interp';
import { resize, warp } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { zarrInMemory } from '../../support/files.js';
import { BACKENDS, expectSame, expectSameBits, tabulate, uniform } from '../../support/grids.js';
import { asFunction, largestGap, pointByPoint } from './support.js';

const LATITUDES = tabulate(90, (node) => 61.3 - 0.1 * node);
const LONGITUDES = tabulate(600, (node) => 0.6 * node);
const VALUES = Float32Array.from(uniform(1, 90 * 600, 0, 99), (value) => (value < 0.3 ? -1 : value));
const SHAPE = [61, 75];

async function openGrid() {
  const axes = [
    { name: 'lat', list: LATITUDES },
    { name: 'lon', list: LONGITUDES, units: 'degrees_east' },
  ];
  return (await zarrInMemory(axes, VALUES, [16, 64], { _FillValue: -1 })).source;
}

describe.each([
  ['in the middle', 55, 120],
  ['across the seam', 55, -9],
  ['a turn away', 55, -300],
])('a window %s', (_, south, west) => {
  const within = { lat: [south - 0.05, south + 3.05], lon: [west - 0.3, west + 24] };

  test.each([0, 1, 3])('has the means of the whole grid at k=%i', async (k) => {
    const source = await openGrid();
    const edges = [
      [south, south + 1.23, south + 3],
      [west, west + 10.1, west + 23],
    ];
    expectSame(cellMeans(await source.load({ within, k }), ...edges), cellMeans(await source.load({ k }), ...edges));
  });

  test.each([0, 1, 3])('gives the results of the whole grid at k=%i, and breaks ties alike', async (k) => {
    const source = await openGrid();
    const whole = interpn([LATITUDES, LONGITUDES], VALUES, { k, wrap: [null, 360], noData: -1 });
    const slanted = [
      [0.0313, 0.0117, south + Math.PI / 30],
      [-0.0719, 0.2311, west + Math.E * 2],
    ];
    const onHalfCells = [
      [0.05, 0, south],
      [0, 0.3, west],
    ];
    for (const backend of BACKENDS) {
      const f = await source.load({ within, k, missing: 'propagate', backend });
      expect(largestGap(warp(f, SHAPE, slanted), pointByPoint(whole, SHAPE, asFunction(slanted)))).toBeLessThan(1e-8);
      for (const map of [onHalfCells, asFunction(onHalfCells)]) {
        expectSameBits(warp(f, SHAPE, map), warp(whole, SHAPE, onHalfCells));
      }
    }
  });

  test.each([0, 1, 3])('has a margin and a background beyond its own ends at k=%i', async (k) => {
    const source = await openGrid();
    const load = (options) => source.load({ within, k, missing: 'propagate', ...options });
    const beyond = [
      [0.0913, 0.0117, south - Math.PI / 2],
      [-0.0719, 0.5311, west - Math.E * 2],
    ];
    const clamped = pointByPoint(await load({ outside: 'clamp' }), SHAPE, asFunction(beyond));
    const bare = pointByPoint(await load({ outside: Number.NaN }), SHAPE, asFunction(beyond));
    for (const backend of BACKENDS) {
      const f = await load({ outside: Number.NaN, backend });
      for (const [margin, want] of [
        [0, bare],
        [100, clamped],
      ]) {
        const painted = want.map((value) => (Number.isNaN(value) ? -5 : value));
        expect(largestGap(warp(f, SHAPE, beyond, { margin, background: -5 }), painted)).toBeLessThan(1e-8);
      }
    }
  });
});

test('a window is resized as a grid of its own nodes', async () => {
  const source = await openGrid();
  const window = await source.load({ within: { lat: [61.05, 60.75], lon: [6.3, 8.7] }, k: 1 });
  const nodes = tabulate(5 * 6, (at) => VALUES[(2 + Math.floor(at / 6)) * 600 + 10 + (at % 6)]);
  const alone = interpn([LATITUDES.slice(2, 7), LONGITUDES.slice(10, 16)], nodes, {
    k: 1,
    noData: -1,
    missing: 'reduce',
  });
  expectSame(resize(window, [11, 2]), resize(alone, [11, 2]));
});
