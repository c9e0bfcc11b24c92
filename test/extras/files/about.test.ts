// What a source says of its values: units, attributes and crs.
import { openGeoTIFF } from 'fast-interp/geotiff';
import { openZarr } from 'fast-interp/zarr';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import * as zarr from 'zarrita';
import { FILES, openVariables, SERIES, tiffAt } from '../../support/files.js';

const openImage = async (path) => openGeoTIFF(await tiffAt(path));

test.each(['day-1.nc', 'day-2.nc', 'day-3.zarr'])('%s tells of one variable and of several', async (name) => {
  const day = Number(name[4]) - 1;
  const v = await openVariables(SERIES + name, 'v');
  expect([v.units, v.crs]).toEqual(['m s-1', '+proj=longlat +R=6371229']);
  const { _FillValue, ...attributes } = v.attributes;
  expect(attributes).toEqual({ units: 'm s-1', long_name: 'northward', day, grid_mapping: 'crs' });

  const wind = await openVariables(SERIES + name, ['u', 'v']);
  expect(wind).toMatchObject({ units: 'm s-1', crs: v.crs, attributes: { day, long_name: ['eastward', 'northward'] } });
  expect(await openVariables(SERIES + name, 'ground')).toMatchObject({ units: undefined, crs: undefined });
});

test("a GeoTIFF tells its keys, GDAL's metadata and its bands' units", async () => {
  const file = await tiffAt(`${SERIES}masked.tif`);
  const overview = await openGeoTIFF(await file.getImage(2), { reference: await file.getImage() });
  const attributes = { TITLE: 'Hills & "dales"', DESCRIPTION: 'band 1', ProjectedCSTypeGeoKey: 32633 };
  for (const source of [await openGeoTIFF(file), overview])
    expect(source).toMatchObject({ units: 'm', crs: 'EPSG:32633', attributes });
  expect(await openImage(`${SERIES}colours.tif`)).toMatchObject({
    units: undefined,
    attributes: { DESCRIPTION: ['band 1', 'band 2', 'band 3'] },
  });
});

test('the crs of a GeoTIFF is what it states, and nothing is derived', async () => {
  expect((await openImage(`${FILES}point.tif`)).crs).toBe('EPSG:4326');
  expect((await openImage(`${SERIES}own-system.tif`)).crs).toBeUndefined();
  // The equator of Mollweide's projection is 4 sqrt(2) radii long.
  const { crs } = await openImage(`${SERIES}mollweide.tif`);
  expect(proj4(crs, [90, 0])[0]).toBeCloseTo(Math.SQRT2 * 6378137, 3);
});

const WKT = 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]]]';

test.each([
  [{ grid_mapping: 'a' }, { crs_wkt: WKT, proj4: '+proj=merc' }, WKT],
  [{ grid_mapping: 'a' }, { EPSG_code: 3035 }, 'EPSG:3035'],
  [{ grid_mapping: 'b: lat lon a: x y' }, { spatial_ref: WKT }, WKT],
  [{ grid_mapping: 'a: lat lon' }, { spatial_ref: WKT }, undefined],
  [{ grid_mapping: 'a' }, { grid_mapping_name: 'mercator', proj4: 'none' }, undefined],
  [{ grid_mapping: 'absent' }, { crs_wkt: WKT }, undefined],
  [{ coordinates: 'a' }, { crs_wkt: WKT }, WKT],
  [{ crs: '+init=epsg:32618' }, {}, 'EPSG:32618'],
  [{ 'proj:code': 'EPSG:3857', nested: { list: [1, 'two'] } }, {}, 'EPSG:3857'],
  [{ _CRS: { wkt: WKT } }, {}, WKT],
])('an array with %j beside one with %j', async (attributes, ofMapping, crs) => {
  const group = await zarr.create(zarr.root(new Map()));
  await zarr.create(group.resolve('a'), { shape: [], chunkShape: [], dtype: 'int32', attributes: ofMapping });
  await zarr.create(group.resolve('v'), {
    shape: [2, 2],
    chunkShape: [2, 2],
    dtype: 'int32',
    dimensionNames: ['y', 'x'],
    attributes,
  });
  const source = await openZarr(group, 'v');
  expect([source.crs, source.attributes]).toEqual([crs, attributes]);
});
