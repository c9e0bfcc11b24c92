import { expect, test } from 'vitest';
import { loadTerrain } from '../examples/load-data.js';
import { output } from './support/process.js';

const runExample = (name) => output(process.execPath, ['--import', 'tsx', `examples/${name}.ts`]);

test('the geoid example gives known heights and a rate', async () => {
  const printed = await runExample('geoid');
  expect(printed).toMatch(/Greenwich +4[56]\.\d\d m/);
  expect(printed).toMatch(/Indian Ocean low +-10[67]\.\d\d m/);
  expect(printed).toMatch(/SIMD path.* million points a second/);
});

test('the NetCDF example follows the formula that its file was made from', async () => {
  const rows = (await runExample('netcdf-track')).trim().split('\n').slice(1);
  const radians = (degrees) => (degrees * Math.PI) / 180;
  expect(rows).toHaveLength(9);
  for (const [hour, level, lat, lon, kelvin] of rows.map((row) => row.trim().split(/ +/).map(Number))) {
    const surface = 250 + 0.1 * hour + Math.cos(radians(lat)) ** 2 * (50 + 5 * Math.sin(radians(lon)));
    expect(Math.abs(kelvin - surface * (level / 1000) ** 0.19)).toBeLessThan(0.2);
  }
});

test('the GeoTIFF example gives the heights of the pixels whose centres it passes', async () => {
  const rows = (await runExample('geotiff-route')).trim().split('\n').slice(1);
  const { data } = loadTerrain();
  const pixels = Array.from({ length: 9 }, (_, stop) => data[(39 + 30 * stop) * 403 + 16 + 45 * stop]);
  expect(rows.map((row) => Number(row.trim().split(/ +/)[2]))).toEqual(pixels);
});
