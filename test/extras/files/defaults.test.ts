// The defaults that follow a file, and the options that override them.
import { integrate, interpn, smooth } from 'fast-interp';
import { join, openGeoTIFF } from 'fast-interp/geotiff';
import { describe, expect, test } from 'vitest';
import { CONVENTIONS, FILES, near, openVariables, tiffAt, zarrInMemory } from '../../support/files.js';
import { expectSame, linspace, rough } from '../../support/grids.js';

const openImage = async (name, options) => openGeoTIFF(await tiffAt(CONVENTIONS + name), options);

async function line(axis, values = axis.list.map((_, node) => node), attributes = {}) {
  const axes = [{ name: 'x', ...axis, list: Float64Array.from(axis.list) }];
  return (await zarrInMemory(axes, Int16Array.from(values), [values.length], attributes)).source;
}

describe('classes', () => {
  const classes = (attributes) => line({ list: [0, 1, 2, 3, 4, 5] }, [10, 10, 10, 80, 80, 80], attributes);
  const between = async (source, options) => (await source.sample([2.25], options))[0];

  test.each([
    [{ flag_values: [10, 80] }, true],
    [{ flag_masks: [2, 8, 16, 64] }, true],
    [{ flag_values: [251, 252], valid_range: [0, 100] }, false],
    [{ flag_values: [251], add_offset: 1e-9 }, false],
    [{}, false],
  ])('%j: %s', async (attributes, areClasses) => {
    expect((await between(await classes(attributes))) === 10).toBe(areClasses);
  });

  test('are blended if the call gives an order or a method', async () => {
    const source = await classes({ flag_values: [10, 80] });
    expect(await between(source, { k: 1 })).toBe(27.5);
    expect(await between(source, { method: smooth })).toBeGreaterThan(20);
  });

  test.each([
    ['flags.tif', true],
    ['flags-of-holes.tif', false],
  ])('%s: %s', async (name, areClasses) => {
    const [value] = await (await openImage(name)).sample([2, 2.9]);
    expect(value === 10).toBe(areClasses);
  });

  test('of a palette stay classes in a join, and along an axis whose order is left out', async () => {
    const image = await openImage('palette.tif');
    const series = join([image, image], { name: 'time', coordinates: [0, 1] });
    expect([...(await series.sample([0.5, 2, [2.9, 3.1]]))]).toEqual([10, 80]);
    expect((await image.load({ k: [1, undefined] }))(2, 2.9)).toBe(10);
  });
});

describe('poles', () => {
  const ROUND = linspace(15, 345, 12);
  async function globe(latitudes, longitudes = ROUND) {
    const values = Float64Array.from(rough(1, latitudes.length * longitudes.length));
    const axes = [
      { name: 'lat', list: latitudes, units: 'degrees_north' },
      { name: 'lon', list: Float64Array.from(longitudes), units: 'degrees_east' },
    ];
    const { source } = await zarrInMemory(axes, values, [4, 4]);
    return {
      source,
      extrapolated: interpn([latitudes, longitudes], values, { wrap: [null, 360], extrapolate: [1, 0] }),
    };
  }

  test.each([
    ['even', Float64Array.from(linspace(-85, 85, 18))],
    ['descending from a pole', Float64Array.from(linspace(90, -80, 18))],
    ['in single precision', Float32Array.from(linspace(-89.85, 89.85, 600))],
    ['uneven', Float64Array.of(-81, -60, -35, -10, 20, 50, 71, 84)],
  ])('are reached, and not passed, by latitudes that are %s', async (_, latitudes) => {
    const { source, extrapolated } = await globe(latitudes);
    const inside = [-90, -89.9, 0, 89.9, 90];
    for (const lats of [inside, [90], [-90]]) expectSame(await source.sample([lats, 10]), extrapolated(lats, 10));
    const f = await source.load();
    expectSame(f(inside, 10), extrapolated(inside, 10));
    expect([...f([-90.01, 90.01], 10)]).toEqual(near([null, null]));
    expect(integrate(f, [-90, 90], [0, 360])).toBeCloseTo(integrate(extrapolated, [-90, 90], [0, 360]), 6);
    expect((await source.load({ within: { lat: [89.95, 90] } }))(90, 10)).toBeCloseTo(extrapolated(90, 10), 9);
  });

  test('are not reached from a region, from afar, or against the option', async () => {
    const latitudes = Float64Array.from(linspace(-85, 85, 18));
    const atPoles = async ({ source }, options) =>
      [...(await source.sample([[-90, 90], 20], options))].map(Number.isNaN);
    expect(await atPoles(await globe(latitudes, [10, 20, 30, 40]))).toEqual([true, true]);
    expect(await atPoles(await globe(latitudes.subarray(1)))).toEqual([true, false]);
    expect(await atPoles(await globe(latitudes), { extrapolate: 0 })).toEqual([true, true]);
  });

  test('are left to `clamp` where that is given', async () => {
    const { source } = await globe(Float64Array.from(linspace(-85, 85, 18)));
    const [atPole, atEnd] = await source.sample([[90, 85], 20], { outside: 'clamp' });
    expect(atPole).toBe(atEnd);
  });

  test('are reached by an image whose pixels end half a cell short of them', async () => {
    expect([...(await (await openImage('globe.tif')).sample([[90, -90, 91], 0]))]).toEqual(near([7, 7, null]));
  });
});

test.each([
  ['metres', linspace(5e5, 5e5 + 1470, 50), false],
  ['metres from 0', linspace(0, 490, 50), false],
  ['kilometres', [0, 100, 200, 300, 400], false],
  ['degrees', linspace(-280, 70, 36), true],
  ['degrees with a halo', linspace(-15, 375, 14), true],
])('a lon without units that holds %s', async (_, list, wraps) => {
  const source = await line({ name: 'lon', list: [...list] });
  const [inside, turned] = await source.sample([[list[1], list[1] - 3600]], { k: 0 });
  expect([inside, turned]).toEqual([1, wraps ? 1 : Number.NaN]);
});

describe('a Date', () => {
  const date = new Date('2020-01-02');

  test.each([
    { list: [20200101, 20200103], units: 'day as %Y%m%d.%f' },
    { list: [202001010000, 202001030000] },
    { list: [0, 1] },
  ])('is refused on the axis %j', async (axis) => {
    const source = await line(axis);
    await expect(source.sample([date])).rejects.toThrow(/"x" cannot take Dates/);
    await expect(source.load({ within: { x: date } })).rejects.toThrow(/cannot take Dates/);
    const f = await source.load();
    expect(() => f([date])).toThrow(/cannot take Dates/);
  });

  test.each([undefined, 'epoch_ms'])('is taken on an axis that holds the numbers of Dates in %s', async (units) => {
    expect([...(await (await line({ list: [+date - 1000, +date + 3000], units })).sample([date]))]).toEqual([0.25]);
  });
});

describe('indices by name', () => {
  test('leave the other axes as they are', async () => {
    const open = (indices) => openVariables(`${FILES}classic.nc`, 'packed', { indices });
    const [placed, counted] = [await open([]), await open(true)];
    const mixed = await open(placed.axes.slice(1).map(({ name }) => name));
    expect(mixed.axes).toEqual([placed.axes[0], ...counted.axes.slice(1)]);
    const date = new Date(placed.axes[0].coordinates[1]);
    expect(await mixed.sample([date, 1, 2])).toEqual(await counted.sample([1, 1, 2]));
    await expect(counted.sample([date, 1, 2])).rejects.toThrow(/cannot take Dates/);
  });

  test('work on an image', async () => {
    const { axes } = await openImage('globe.tif', { indices: ['y'] });
    expect(axes.map(({ coordinates }) => coordinates[1])).toEqual([1, -45]);
  });

  test('must be a list of axes', async () => {
    await expect(openImage('globe.tif', { indices: ['lat'] })).rejects.toThrow(/no axis "lat". Its axes are y, x/);
    await expect(openImage('globe.tif', { indices: [0] })).rejects.toThrow(/indices\[0\] must be an axis's name/);
  });
});

test('an overview may be a hundredth too coarse', async () => {
  const image = await openImage('odd.tif');
  const valueAt = async (spacing) => (await image.sample([150, 150], { spacing, k: 0 }))[0];
  // Its 101 pixels are 2.98 wide.
  expect([await valueAt(2.96), await valueAt(2.94)]).toEqual([2, 1]);
});

test('an unknown option gets the list of those that the call takes', async () => {
  const image = await openImage('globe.tif');
  const { message } = await image.load({ box: 1 }).catch((error) => error);
  expect(message).toMatch(/spacing, at, within/);
  expect(message).not.toMatch(/channels/);
  await expect(image.sample([0, 0], { within: {} })).rejects.toThrow(/"within".*cacheBytes/);
});

test('a place that misses the grid has a code, and a fault has none', async () => {
  const image = await openImage('palette.tif');
  const codeOf = (options) => image.load(options).catch((error) => error.code);
  expect(await codeOf({ within: { x: [100, 200] } })).toBe('ERR_OUTSIDE_GRID');
  expect(await codeOf({ at: { x: 100 } })).toBe('ERR_OUTSIDE_GRID');
  expect(await codeOf({ within: { x: [1, 2, 3] } })).toBeUndefined();
});
