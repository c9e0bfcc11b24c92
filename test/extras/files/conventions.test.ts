// The less common ways in which files give their coordinates, times and valid values.
import { openGeoTIFF } from 'fast-interp/geotiff';
import { describe, expect, test } from 'vitest';
import {
  AWKWARD,
  FILES,
  near,
  openVariables,
  readJson,
  SERIES,
  tiffAt,
  valuesAtNodes,
  zarrInMemory,
} from '../../support/files.js';

const coordinatesOf = ({ axes }) => axes.map(({ coordinates }) => [...coordinates]);

async function timeAxis(units, more) {
  const { source } = await zarrInMemory(
    [{ name: 'time', list: Int32Array.of(0, 1), units, more }],
    Float32Array.of(0, 1),
    [2],
  );
  return { source, axis: source.axes[0] };
}

test.each([
  ['inner/from_parent', [5, 6, 8]],
  ['inner/from_own_group', [100, 200, 400]],
  ['by_latitude', [50, 40, 30]],
  ['by_longitude', [7, 8, 9]],
  ['forecast', [1000, 2000, 3000]],
  ['table', [0, 40000, 65535]],
  ['weighted', [0, 1, 2]],
  ['track', [0, 1, 2]],
  ['ahead_of_time', [0, 1000]],
])('%s has the coordinates %j', async (name, coordinates) => {
  const source = await openVariables(`${AWKWARD}coordinates.nc`, name);
  expect(coordinatesOf(source)).toEqual([coordinates]);
  expect(await valuesAtNodes(source)).toEqual([10, 20, 30].slice(0, coordinates.length));
});

test("Zarr's dates are times, and its texts count from 0", async () => {
  const source = await openVariables(`${AWKWARD}dates.zarr`, 'v');
  expect(coordinatesOf(source)).toEqual([['2001-01', '2001-02', '2001-04'].map(Date.parse), [0, 1]]);
  expect([...(await source.sample([new Date('2001-02'), 0.5]))]).toEqual([3.5]);
});

test.each([
  [{ scale_factor: 0.01, add_offset: 250, valid_range: [150, 350] }, [3000, -4000, 12000], [280, 210, null]],
  [{ scale_factor: 0.01, valid_range: [150, 350] }, [200, 300, 400], [2, 3, null]],
  [{ scale_factor: 0.01, valid_range: [0, 100] }, [254, 20, 30], [null, 0.2, 0.3]],
  [{ valid_min: 9, valid_max: 1 }, [0, 5, 10], [0, 5, 10]],
])('with %j, the stored %j mean %j', async (attributes, stored, meant) => {
  const { source } = await zarrInMemory(
    [{ name: 'x', list: Int32Array.of(0, 1, 2) }],
    Int16Array.from(stored),
    [3],
    attributes,
  );
  expect(await valuesAtNodes(source)).toEqual(near(meant));
});

test('an epoch may be in the basic format of ISO 8601', async () => {
  const { axis } = await timeAxis('days since 19500101T063000Z');
  expect(axis.coordinates[1]).toBe(Date.parse('1950-01-02T06:30Z'));
});

test.each(['2020-13-45', '2021-02-29', '2020-01-01 1200', '2020-01-01 25:00', '01-01-1900', 'launch'])(
  '"%s" is no epoch',
  async (epoch) => {
    const { source, axis } = await timeAxis(`days since ${epoch}`);
    expect([...axis.coordinates]).toEqual([0, 1]);
    await expect(source.sample([new Date('2020-01-01')])).rejects.toThrow(/no date that can be read/);
    const f = await source.load();
    expect(() => f(new Date('2020-01-01'))).toThrow(/no date that can be read/);
    expect(() => axis.numberOf('2020-01-01')).toThrow(/no date that can be read/);
  },
);

describe('numberOf', () => {
  test.each(readJson(`${SERIES}expected.json`).dates)(
    'agrees with cftime in $calendar, $units',
    async ({ calendar, units, numbers }) => {
      const { axis } = await timeAxis(units, { calendar });
      for (const [date, number] of Object.entries(numbers)) {
        if (number === null) expect(() => axis.numberOf(date), date).toThrow(/calendar.*has no/);
        else expect(axis.numberOf(date), date).toBeCloseTo(number, 7);
      }
    },
  );

  test('counts leap seconds in utc, and in no other calendar', async () => {
    const [utc, tai] = await Promise.all(
      ['utc', 'tai'].map((calendar) => timeAxis('seconds since 1972-01-01', { calendar })),
    );
    const plain = (Date.parse('2017-01-01') - Date.parse('1972-01-01')) / 1000;
    // TAI was 10 seconds ahead of UTC in 1972, and has been 37 ahead since 2017.
    expect(['2016-12-31 23:59:59', '2016-12-31 23:59:60', '2017-01-01'].map(utc.axis.numberOf)).toEqual(
      [25, 26, 27].map((extra) => plain + extra),
    );
    expect(tai.axis.numberOf('2017-01-01')).toBe(plain);
    expect(() => tai.axis.numberOf('2016-12-31 23:59:60')).toThrow(/has no/);
    expect(() => utc.axis.numberOf('2017-12-31 23:59:60')).toThrow(/has no/);
    expect(() => utc.axis.numberOf('1971-12-31')).toThrow(/has no/);
  });

  test('follows a calendar that the file defines', async () => {
    const month_lengths = [34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34];
    const { axis } = await timeAxis('days since 1-1-1', {
      calendar: '126 kyr B.P.',
      month_lengths,
      leap_year: 2,
      leap_month: 1,
    });
    expect(['1-1-34', '1-2-1', '2-1-35', '3-1-1'].map(axis.numberOf)).toEqual([33, 34, 365 + 34, 365 + 366]);
    expect(() => axis.numberOf('1-1-35')).toThrow(/has no 1-1-35/);
  });

  test('refuses what has no dates, and what is no date', async () => {
    const dateOn = async (units, more, date = '2000-01-01') => (await timeAxis(units, more)).axis.numberOf(date);
    await expect(dateOn('days since 1-1-1', { calendar: 'none' })).rejects.toThrow(/calendar is none/);
    await expect(dateOn('months since 1900-1-1')).rejects.toThrow(/months, has no fixed length/);
    await expect(dateOn('m')).rejects.toThrow(/no time axis/);
    await expect(dateOn('days since 1900-1-1', {}, 'noon')).rejects.toThrow(/text such as/);
    await expect(dateOn('days since 1900-1-1', {}, new Date())).rejects.toThrow(TypeError);
  });

  test('leaves an axis plain data', async () => {
    const { axis } = await timeAxis('m');
    expect(structuredClone(axis)).toEqual({ name: 'time', units: 'm', coordinates: Float64Array.of(0, 1) });
  });
});

describe('indices', () => {
  const image = async (name, options) => openGeoTIFF(await tiffAt(FILES + name), options);

  test.each([
    ['a curvilinear grid', (options) => openVariables(`${FILES}classic.nc`, 'bent', options), [3, 2]],
    ['repeated coordinates', (options) => openVariables(`${AWKWARD}coordinates.nc`, 'repeated', options), [3]],
    ['a rotated image', (options) => image('rotated.tif', options), [2, 2]],
    ['an image with no place', (options) => image('plain.tif', options), [2, 2]],
  ])('opens %s, as its refusal says', async (_, open, shape) => {
    await expect(async () => (await open()).load()).rejects.toThrow(/\{ indices: true \}/);
    const source = await open({ indices: true });
    expect(coordinatesOf(source)).toEqual(shape.map((length) => Array.from({ length }, (_, node) => node)));
    expect((await valuesAtNodes(source)).every(Number.isInteger)).toBe(true);
  });

  test('keeps holes and packing, and neither wraps nor takes times', async () => {
    const { values } = readJson(`${FILES}readings.json`).find(({ variable }) => variable === 'packed');
    const source = await openVariables(`${FILES}classic.nc`, 'packed', { indices: true });
    expect(await valuesAtNodes(source)).toEqual(near(values));
    expect(source.axes.map(({ units }) => units)).toEqual([undefined, undefined, undefined]);
    expect(await source.sample([0, 0, 360])).toEqual(Float64Array.of(Number.NaN));
  });

  test('reaches the nodes whose times were never written', async () => {
    expect(
      await valuesAtNodes(await openVariables(`${AWKWARD}coordinates.nc`, 'ahead_of_time', { indices: true })),
    ).toEqual([10, 20, 30]);
  });

  test('is the only option', async () => {
    await expect(openVariables(`${FILES}classic.nc`, 'bent', { index: true })).rejects.toThrow(
      /Unknown option "index"/,
    );
    await expect(image('plain.tif', { indices: 'yes' })).rejects.toThrow(/indices must be true/);
  });
});
