// Channels and joins, against xarray's and GDAL's readings of the same files.
import fc from 'fast-check';
import { interpn } from 'fast-interp';
import { join as joinOfGeoTIFF, openGeoTIFF } from 'fast-interp/geotiff';
import { join } from 'fast-interp/netcdf';
import { join as joinOfZarr, openZarr } from 'fast-interp/zarr';
import { describe, expect, test } from 'vitest';
import * as zarr from 'zarrita';
import {
  FILES,
  near,
  openVariables,
  readJson,
  SERIES,
  tiffAt,
  valuesAtNodes,
  zarrInMemory,
} from '../../support/files.js';
import { expectSame, linspace, random, tabulate, uniform } from '../../support/grids.js';

const expected = readJson(`${SERIES}expected.json`);
const numbers = (list) => Float64Array.from(list, (x) => x ?? Number.NaN);
const openDays = (names) =>
  Promise.all(['day-2.nc', 'day-3.zarr', 'day-1.nc'].map((file) => openVariables(SERIES + file, names)));
const openImage = async (name) => openGeoTIFF(await tiffAt(SERIES + name));

async function line(list, { units, calendar, attributes, values = list, name = 'x' } = {}) {
  const axes = [{ name, list: Float64Array.from(list), units, more: { calendar } }];
  return (await zarrInMemory(axes, Float64Array.from(values), [2], attributes)).source;
}

describe('days of wind in three formats, epochs and packings', () => {
  test("are xarray's concatenation", async () => {
    const wind = join(await openDays(['u', 'v']), 'time');
    expect([...wind.axes[0].coordinates]).toEqual(expected.wind.time);
    expect(await valuesAtNodes(wind)).toEqual(near(expected.wind.values, 5));
    expect(wind).toMatchObject({ units: 'm s-1', attributes: { long_name: ['eastward', 'northward'] } });
    expect(wind.attributes).not.toHaveProperty('day');
  });

  test('have stencils that cross from file to file, in a window and in a sample', async () => {
    const [second, third, first] = await openDays(['u', 'v']);
    const wind = joinOfZarr([third, join([second, first], 'time')], 'time');
    const lists = wind.axes.map(({ coordinates }) => coordinates);
    const options = { k: [3, 1, 3, 3], missing: 'reduce', outside: Number.NaN };
    const whole = interpn(lists, numbers(expected.wind.values), {
      ...options,
      channels: 2,
      wrap: [null, null, null, 360],
    });
    const time = [expected.wind.time[1], expected.wind.time[4]];
    const points = [
      uniform(1, 200, ...time),
      uniform(2, 200, 500, 1000),
      uniform(3, 200, 50, 50.3),
      uniform(4, 200, -40, 30),
    ];
    expectSame(await wind.sample(points), whole(...points), 1e-5);
    expectSame((await wind.load({ within: { time, lon: [320, 30] } }))(...points), whole(...points), 1e-5);
  });

  test("are interpolated at a time and a level as by xarray's interp", async () => {
    const wind = join(await openDays(['u', 'v']), 'time');
    const f = await wind.load({
      at: { time: new Date('2024-03-01T21:00Z'), level: 700 },
      k: [1, 1, 0, 0],
      missing: 'propagate',
    });
    expect([...f.onGrid(wind.axes[2].coordinates, wind.axes[3].coordinates)]).toEqual(near(expected.wind.between, 5));
  });

  test('take scale, offset and noData for their stored numbers, as single files do', async () => {
    const options = { scale: [2, 3], noData: 1000 };
    const [second, third, first] = await openDays(['u', 'v']);
    const singly = [];
    for (const day of [first, second, third]) singly.push(...(await valuesAtNodes(day, options)));
    expectSame(await valuesAtNodes(join([third, second, first], 'time'), options), singly);
    const [u] = await openDays('u');
    expectSame(
      singly.slice(240, 480).filter((_, at) => at % 2 === 0),
      await valuesAtNodes(u, { scale: 2, noData: 1000 }),
    );
  });
});

test('variables of every kind keep their own type, packing and holes as channels', async () => {
  const names = ['unsigned', 'markers', 'ranged', 'capped', 'unwritten_short'];
  const readings = readJson(`${FILES}readings.json`);
  const planes = names.map(
    (name) => readings.find(({ file, variable }) => file === 'hdf5.nc' && variable === name).values,
  );
  const interleaved = planes[0].flatMap((_, node) => planes.map((plane) => plane[node]));
  expect(await valuesAtNodes(await openVariables(`${FILES}hdf5.nc`, names))).toEqual(near(interleaved));
  const one = await (await openVariables(`${FILES}hdf5.nc`, ['capped'])).load({ k: 0 });
  expect(one(-2.5, 0.2)).toEqual(Float64Array.of(20));
});

test('variables on other axes are refused', async () => {
  await expect(openVariables(`${SERIES}day-1.nc`, ['u', 'ground'])).rejects.toThrow(
    /"u" and "ground".*"time", "level", "lat", "lon"\] and \["lat", "lon"/,
  );
  await expect(openVariables(`${SERIES}day-3.zarr`, ['u', 'w'])).rejects.toThrow(/no variable "w"/);
  await expect(openVariables(`${SERIES}day-1.nc`, [])).rejects.toThrow(/one name or more/);
});

test('a grid that is cut anywhere and shuffled is the same grid, and only the parts that are needed are read', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 5 }),
    fc.constantFrom(0.1, -3),
    fc.nat(1e6),
    async (lengths, step, seed) => {
      const next = random(seed);
      const nodes = lengths.reduce((sum, length) => sum + length);
      const rows = { name: 'y', list: linspace(4, 0, 5) };
      const xs = tabulate(nodes, (node) => 7 + step * (node + (seed % 2) * 0.3 * next()));
      const values = Int16Array.from({ length: 5 * nodes }, () => (next() < 0.05 ? -1 : 99 * next()));
      const parts = [];
      let start = 0;
      for (const length of lengths) {
        const own = values.filter((_, at) => at % nodes >= start && at % nodes < start + length);
        const chunkShape = [1 + Math.floor(5 * next()), 1 + Math.floor(3 * next())];
        parts.push(
          await zarrInMemory([rows, { name: 'x', list: xs.slice(start, start + length) }], own, chunkShape, {
            _FillValue: -1,
          }),
        );
        start += length;
      }
      const source = join(
        parts.map(({ source }) => source).sort(() => next() - 0.5),
        'x',
      );
      const k = [3, nodes < 4 ? 1 : 3];
      const whole = interpn([rows.list, xs], values, { k, noData: -1, missing: 'reduce' });
      await source.sample([2, xs[0]], { k: 0 });
      expect(parts.map(({ store }) => store.reads.length > 0)).toEqual(parts.map((_, part) => part === 0));
      const points = [uniform(seed, 50, 0, 4), uniform(seed + 1, 50, xs[0], xs.at(-1))];
      expectSame(await source.sample(points), whole(...points));
      expectSame((await source.load())(...points), whole(...points));
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 60 });
});

test('times of another calendar are counted from the epoch of the earliest part', async () => {
  const calendar = '360_day';
  const march = await line([0, 360], { units: 'hours since 2095-03-01', calendar, values: [30, 45] });
  const february = await line([0, 29], { units: 'days since 2095-02-01', calendar });
  const source = join([march, february], 'x');
  expect(source.axes[0]).toEqual({
    name: 'x',
    units: 'days since 2095-02-01',
    coordinates: Float64Array.of(0, 29, 30, 45),
  });
  expect((await source.sample([source.axes[0].numberOf('2095-02-30 12:00')]))[0]).toBeCloseTo(29.5, 12);
});

test('one epoch may be spelled in two ways', async () => {
  const calendar = 'noleap';
  const later = await line([2], { units: 'days since 2000-1-1 00:00:00', calendar });
  const earlier = await line([1], { units: 'days since 2000-01-01', calendar });
  expect(join([later, earlier], 'x').axes).toEqual([
    { name: 'x', units: 'days since 2000-01-01', coordinates: Float64Array.of(1, 2) },
  ]);
});

test('a region of longitudes is joined across the date line', async () => {
  const units = 'degrees_east';
  const source = join(
    [await line([-180, -179], { units, values: [2, 3] }), await line([178, 179], { units, values: [0, 1] })],
    'x',
  );
  expect([...(await source.sample([[179.5, -179.5, 0]]))]).toEqual(near([1.5, 2.5, null]));
});

test('longitudes may be in different turns and spellings', async () => {
  const west = await line([-100, -99], { units: 'degrees_east', values: [0, 1] });
  const east = await line([262, 263], { units: 'degree_E', values: [2, 3] });
  expect([...(await join([east, west], 'x').sample([[-98.5, 262.5]]))]).toEqual(near([1.5, 2.5]));
});

test('each channel must keep its units, and a failed read names its source', async () => {
  const pairAt = async (x, units) => {
    const { group, store } = await zarrInMemory([{ name: 'x', list: Float64Array.of(x) }], Float64Array.of(1), [1], {
      units: 'K',
    });
    await zarr.create(group.resolve('h'), {
      shape: [1],
      chunkShape: [1],
      dtype: 'int16',
      dimensionNames: ['x'],
      attributes: { units },
    });
    return { store, source: await openZarr(group, ['v', 'h']) };
  };
  const [first, second, inMillimetres] = await Promise.all([pairAt(0, 'm'), pairAt(1, 'm'), pairAt(2, 'mm')]);
  expect(() => join([first.source, inMillimetres.source], 'x')).toThrow(/"m" and "mm"/);
  first.store.set('/v/c/0', new Uint8Array(0));
  await expect(join([second.source, first.source], 'x').load()).rejects.toThrow(/sources\[1\] of the join.*cut short/);
});

describe('GeoTIFFs', () => {
  const dates = [new Date('2020-06-01'), new Date('2020-01-01')];
  const openSeries = async () =>
    joinOfGeoTIFF([await openImage('later.tif'), await openImage('masked.tif')], { name: 'time', coordinates: dates });

  test('gain a first axis, and keep their types, masks and no-data values', async () => {
    const series = await openSeries();
    expect(series.axes.map(({ name }) => name)).toEqual(['time', 'y', 'x']);
    expect(series.axes[0].numberOf('2020-06-01')).toBe(series.axes[0].coordinates[1]);
    expect(await valuesAtNodes(series)).toEqual(
      near([...expected['masked.tif'][0].values, ...expected['later.tif'][0].values]),
    );
  });

  test('are read from the coarsest overview that all of them have', async () => {
    const [early, late] = [expected['masked.tif'][1], expected['later.tif'][1]];
    const f = await (await openSeries()).load({
      spacing: 500,
      at: { time: (+dates[0] + +dates[1]) / 2 },
      k: [1, 0, 0],
      missing: 'propagate',
    });
    const means = early.values.map((value, at) =>
      value === null || late.values[at] === null ? null : (value + late.values[at]) / 2,
    );
    expect([...f.onGrid(early.y, early.x)]).toEqual(near(means));
  });

  test('lie side by side', async () => {
    const source = join([await openImage('east.tif'), await openImage('masked.tif')], 'x');
    const [west, east] = [expected['masked.tif'][0], expected['east.tif'][0]];
    const rows = west.y.flatMap((_, row) => [
      ...west.values.slice(21 * row, 21 * row + 21),
      ...east.values.slice(4 * row, 4 * row + 4),
    ]);
    expect(await valuesAtNodes(source, { spacing: 100 })).toEqual(near(rows));
  });
});

test('what does not fit together is refused by name', async () => {
  const [masked, east, otherZone, colours, grey] = await Promise.all(
    ['masked', 'east', 'other-zone', 'colours', 'grey'].map((name) => openImage(`${name}.tif`)),
  );
  const [day] = await openDays('u');
  const time = (calendar, units = 'days since 2000-01-01') => line([0], { units, calendar });
  const pair = { name: 't', coordinates: [0, 1] };
  for (const [sources, axis, message] of [
    [[day, day], 'time', /sources\[0\] and sources\[1\] along "time".*repeat or overlap.*2024-03-02T12/],
    [[await line([0, 2]), await line([5]), await line([1, 3])], 'x', /sources\[0\] and sources\[2\].*overlap/],
    [[await line([0, 7 / 10]), await line([7 * 0.1, 1])], 'x', /repeat or overlap/],
    [[await line([0, 0.3]), await line([Math.fround(0.3), Math.fround(0.7)])], 'x', /repeat or overlap/],
    [[await openImage('own-system.tif'), await openImage('mollweide.tif')], pair, /coordinate systems.*ProjCoordTrans/],
    [[await line([0, 1]), await line([3, 2])], 'x', /ascends.*descends/],
    [[await line([1, 1]), await line([2])], 'x', /sources\[0\] along "x".*repeat/],
    [[await line([0], { units: 'Pa' }), await line([2], { units: 'hPa' })], 'x', /"Pa" and "hPa"/],
    [
      [await line([0], { attributes: { units: 'K' } }), await line([2], { attributes: { units: 'degC' } })],
      'x',
      /"K" and "degC"/,
    ],
    [[await time('noleap'), await time('360_day')], 'x', /calendars noleap and 360_day/],
    [[await time('noleap'), await time('noleap', 'days since 2001-01-01')], pair, /"x" has 0 and 365 at node 0/],
    [[await line([0, 1]), await line([0, 1.01])], pair, /"x" has 1 and 1.01 at node 1/],
    [[masked, east], 'y', /"x" has 21 and 4 nodes/],
    [[masked, otherZone], pair, /EPSG:32633.*EPSG:32632/],
    [[colours, grey], pair, /3 and no channels/],
    [[masked, masked], { name: 't', coordinates: [1, 1] }, /along "t".*repeat/],
    [[masked, masked], { name: 't', coordinates: [1] }, /one entry for each of the 2/],
    [[masked], { name: 't', coordinates: [new Date(Number.NaN)] }, /coordinates\[0\] must be finite/],
    [[masked], { name: 'x', coordinates: [1] }, /has an axis "x" already/],
    [[masked], 'time', /no axis "time". Its axes are y, x/],
    [[masked], undefined, /axis must be/],
    [[Promise.resolve(masked)], 'x', /Await it first/],
    [[], 'x', /at least one/],
  ]) {
    expect(() => join(sources, axis)).toThrow(message);
  }
});
