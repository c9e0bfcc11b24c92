// Units, coordinate systems and labels: what a source shows of them, and what `join` and channels make of them.
import { openGeoTIFF } from 'fast-interp/geotiff';
import { join, openZarr } from 'fast-interp/zarr';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import * as zarr from 'zarrita';
import { CONVENTIONS, openVariables, tiffAt, zarrInMemory } from '../../support/files.js';

/** The arrays `v` and `w` each have the grid mapping that is given for them. */
async function plane({ axisUnits, units, mappings = {} }) {
  const axes = ['y', 'x'].map((name) => ({ name, list: Float64Array.of(0, 1), units: axisUnits }));
  const { group } = await zarrInMemory(axes, new Float32Array(4), [2, 2], { units, grid_mapping: 'of_v' });
  const like = { shape: [2, 2], chunkShape: [2, 2], dtype: 'float32', dimensionNames: ['y', 'x'] };
  await zarr.create(group.resolve('w'), { ...like, attributes: { grid_mapping: 'of_w' } });
  for (const [name, attributes] of Object.entries(mappings)) {
    await zarr.create(group.resolve(`of_${name}`), { shape: [], chunkShape: [], dtype: 'int32', attributes });
  }
  return { group, source: await openZarr(group, 'v') };
}

const stack = (sources) => join(sources, { name: 'time', coordinates: sources.map((_, at) => at) });
const stackOf = async (...planes) => stack(await Promise.all(planes.map(async (each) => (await plane(each)).source)));

const UTM = '+proj=utm +zone=33 +datum=WGS84';
const WGS84 = 'GEOGCS["WGS 84",UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';
const wkt1 = (code) => `PROJCS["UTM",${WGS84},UNIT["metre",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","${code}"]]`;
const wkt2 = (code) =>
  `PROJCRS["UTM",BASEGEOGCRS["WGS 84",ID["EPSG",4326]],AXIS["(E)",east,LENGTHUNIT["metre",1]],ID["EPSG",${code}]]`;

describe('crs', () => {
  const crsOf = async (axisUnits, v) => (await plane({ axisUnits, mappings: { v } })).source.crs;

  test.each([
    ['km', UTM, 1000],
    ['100 km', `${UTM} +units=m`, 1e5],
    ['Meters', `${UTM} +units=km`, 1],
    ['US_survey_foot', UTM, 1200 / 3937],
  ])('gives %s from "%s"', async (units, text, metres) => {
    const [x, y] = proj4('EPSG:4326', await crsOf(units, { proj4: text }), [15, 45]);
    expect([x * metres, y * metres]).toEqual(proj4('EPSG:4326', UTM, [15, 45]).map((own) => expect.closeTo(own, 4)));
  });

  test.each([
    ['km', wkt1(32633), false],
    ['km', wkt2(32633), false],
    ['metre', wkt2(32633), true],
    ['m', `COMPD_CS["",${wkt1(32633)},VERT_CS["",UNIT["foot",0.3048]]]`, true],
    ['km', 'EPSG:32633', false],
    ['degrees_east', 'EPSG:3857', false],
    ['m', WGS84, false],
    ['degrees', WGS84, true],
    ['feet', 'EPSG:2263', true],
    ['m', 'EPSG:2263', false],
    ['rad', '+proj=geos +h=35786023', false],
    ['km', '+proj=stere +lat_0=90 +a=6378.137 +b=6356.752', true],
    ['degrees', '+proj=ob_tran +o_proj=longlat +o_lat_p=40', true],
    [undefined, 'EPSG:2263', true],
  ])('beside axes in %s, %s is kept: %s', async (units, crs, isKept) => {
    expect(await crsOf(units, { crs })).toBe(isKept ? crs : undefined);
  });

  test.each([
    ['feet.tif', 'EPSG:2263'],
    ['feet-as-metres.tif', undefined],
    ['metres-as-feet.tif', undefined],
  ])('of %s is %s', async (name, crs) => {
    expect((await openGeoTIFF(await tiffAt(CONVENTIONS + name))).crs).toBe(crs);
  });
});

describe('a join', () => {
  test.each([
    ['m s-1', 'm s**-1'],
    ['m/s', 'meters per second'],
    ['kg m-2 s-1', 'kg/(m^2 s)'],
    ['W/m²', 'W.m-2'],
    ['hPa', 'millibars'],
    ['°C', 'degrees Celsius'],
    ['K', 'Kelvin'],
    ['mm/day', 'mm d-1'],
    ['%', 'percent'],
    ['kg/kg', '1'],
    ['PSU', 'psu'],
    ['m s-1', 'ms-1'],
    ['Wm-2', 'w/m2'],
    ['hPa', 'hpa'],
    ['Km', 'KM'],
  ])('takes "%s" beside "%s"', async (units, other) => {
    expect((await stackOf({ units }, { units: other })).units).toBe(units);
  });

  test.each([
    ['mm/3h', 'mm/h'],
    ['K/100', 'K'],
    ['.1 mm', 'mm'],
    ['kg kg-1', 'mol mol-1'],
    ['uM', 'um'],
    ['Pg', 'pg'],
    ['S/m', 's/m'],
    ['‰', '1'],
    ['m/s', 'm s'],
    ['mm', 'Mm'],
    ['K', 'degC'],
    ['%', '1'],
    ['ft', 'US survey foot'],
    ['psu', 'ppt'],
    ['days since 2000-01-02', 'days since 2000-02-01'],
  ])('refuses "%s" beside "%s"', async (units, other) => {
    await expect(stackOf({ units }, { units: other })).rejects.toThrow(`"${units}" and "${other}"`);
  });

  test('compares the units of axes past a source that states none, and through another join', async () => {
    await expect(stackOf({}, { axisUnits: 'm' }, { axisUnits: 'km' })).rejects.toThrow(
      /sources\[1\] and sources\[2\].*"y" has the units "m" and "km"/,
    );
    const pairs = [await stackOf({}, { axisUnits: 'm' }), await stackOf({}, { axisUnits: 'km' })];
    expect(() => join(pairs, { name: 'run', coordinates: [0, 1] })).toThrow(/"m" and "km"/);
  });

  test.each([
    ['level', '1'],
    ['m', 'meters below sea level'],
    ['degrees_north', 'decimal_degrees_north'],
  ])('takes axes in "%s" beside axes in "%s"', async (axisUnits, other) => {
    expect((await stackOf({ axisUnits }, { axisUnits: other })).axes[1].units).toBe(axisUnits);
  });

  test('leaves out a crs of one source that does not fit the units of another', async () => {
    const placed = { mappings: { v: { epsg: 32633 } } };
    expect((await stackOf(placed, { axisUnits: 'm' })).crs).toBe('EPSG:32633');
    expect((await stackOf(placed, { axisUnits: 'miles' })).crs).toBeUndefined();
  });

  const polar = (more) => ({ grid_mapping_name: 'polar_stereographic', latitude_of_projection_origin: 90, ...more });
  const wgs84 = (inverse) => polar({ semi_major_axis: 6378137, inverse_flattening: inverse });
  const lambert = (more) => ({ grid_mapping_name: 'lambert_conformal_conic', standard_parallel: 25.1, ...more });

  test.each([
    [{ crs_wkt: wkt1(32633) }, { crs_wkt: wkt2(32633) }, undefined],
    [{ crs_wkt: wkt1(32633) }, { epsg: 32633 }, undefined],
    [{ proj4: UTM }, { proj4: '+zone=33 +proj=utm +datum=WGS84 +no_defs' }, undefined],
    [lambert({ longitude_of_central_meridian: 265 }), lambert({ longitude_of_central_meridian: -95 }), undefined],
    [lambert({}), lambert({ standard_parallel: [Math.fround(25.1), 25.1], false_easting: 0, comment: 'a' }), undefined],
    [{ crs_wkt: wkt1(32633) }, { crs_wkt: wkt2(32632) }, /EPSG:32633.*EPSG:32632/],
    [lambert({}), lambert({ standard_parallel: [25.1, 60] }), /standard_parallel/],
    [lambert({}), lambert({ false_easting: 400 }), /false_easting is 0 and 400/],
    [lambert({ earth_radius: 6371229 }), lambert({ earth_radius: 6370000 }), /semi_major_axis/],
    [polar({ earth_radius: 6378137 }), wgs84(298.257), /semi_minor_axis/],
    [wgs84(298.257223563), wgs84(298.257), undefined],
    [polar({ standard_parallel: 70 }), polar({ standard_parallel: '70.0' }), undefined],
    [polar({ standard_parallel: 70 }), polar({ scale_factor_at_projection_origin: 1 }), /scale factor/],
    [polar({ standard_parallel: 90 }), polar({ scale_factor_at_projection_origin: 1 }), undefined],
    [polar({ sweep_angle_axis: 'x' }), polar({ fixed_angle_axis: 'x' }), /sweep_angle_axis/],
    [lambert({}), { grid_mapping_name: 'mercator' }, /grid_mapping_name/],
  ])('and channels treat %j beside %j alike', async (v, w, refusal) => {
    const { group } = await plane({ mappings: { v, w } });
    for (const making of [
      () => openZarr(group, ['v', 'w']),
      () => stackOf({ mappings: { v } }, { mappings: { v: w } }),
    ]) {
      if (refusal) await expect(making()).rejects.toThrow(refusal);
      else expect((await making()).crs).toBe(v.crs_wkt ?? v.proj4);
    }
  });

  test.each([
    'backward.nc',
    'backward-classic.nc',
    'backward-auxiliary.nc',
    'backward-2.zarr',
    'backward-3.zarr',
    'backward-any-length.zarr',
  ])('knows the labels of %s', async (name) => {
    const open = (file, options) => openVariables(CONVENTIONS + file, 'v', options);
    const [own, forward] = [await open(name), await open('forward-classic.nc')];
    expect(() => stack([forward, own])).toThrow(/"station" has "Genève" and "Oslo" at node 0/);
    for (const other of [await open('backward.nc'), await open('forward.nc', { indices: ['station'] })]) {
      expect([...(await stack([own, other]).sample([0.5, 1]))]).toEqual([2]);
    }
  });
});

test('a source and its time axis may be spread, and the axis may still be posted', async () => {
  const time = {
    name: 'time',
    list: Float64Array.of(0, 60),
    units: 'days since 2095-01-01',
    more: { calendar: '360_day' },
  };
  const { source } = await zarrInMemory([time], Float64Array.of(0, 6), [2]);
  const [axis] = source.axes;
  for (let round = 0; round < 2; round++) {
    expect({ ...axis }.numberOf('2095-02-30')).toBe(59);
    expect(structuredClone(axis)).toEqual({ name: 'time', units: time.units, coordinates: time.list });
  }
  const cached = { ...source, load: (options) => source.load(options) };
  expect([...(await join([cached, source], { name: 'run', coordinates: [0, 1] }).sample([0.5, 30]))]).toEqual([3]);
});
