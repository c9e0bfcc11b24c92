// The three entries for files, bundled with their readers and run in Chromium.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { FILES } from '../support/files.js';
import { ROOT } from '../support/process.js';
import { launchChromium } from './browsers.js';

const contents = `
  import { openGeoTIFF } from 'fast-interp/geotiff';
  import { openNetCDF } from 'fast-interp/netcdf';
  import { openZarr } from 'fast-interp/zarr';
  import { fromArrayBuffer } from 'geotiff';
  import { NetCDFReader } from 'netcdfjs';
  import * as zarr from 'zarrita';

  const bytesOf = async (file) => (await fetch(file)).arrayBuffer();
  export async function firstValues() {
    const sources = [
      await openNetCDF(new NetCDFReader(await bytesOf('classic.nc')), 'packed'),
      await openGeoTIFF(await (await fromArrayBuffer(await bytesOf('south-up.tif'))).getImage()),
      await openZarr(await zarr.open(new zarr.FetchStore(new URL('xarray.zarr', location.href)), { kind: 'group' }), 'rain'),
    ];
    const [time] = sources[0].axes;
    if ({ ...time }.numberOf('1970-01-02') !== 86400000) throw new Error('A spread axis has lost numberOf.');
    structuredClone(time);
    const firstOf = async (source) => (await source.sample(source.axes.map(({ coordinates }) => coordinates[0])))[0];
    return Promise.all(sources.map(firstOf));
  }`;

test('each format is read in a browser', async ({ onTestFinished }) => {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
  });
  expect(warnings).toEqual([]);
  const server = createServer(({ url }, response) => {
    if (url === '/') return response.end();
    if (url === '/bundle.js')
      return response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(outputFiles[0].text);
    try {
      response.end(readFileSync(FILES + url.slice(1)));
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => server.close()));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const readings = JSON.parse(readFileSync(`${FILES}readings.json`, 'utf8'));
  const want = ['classic.nc', 'south-up.tif', 'xarray.zarr'].map(
    (name) => readings.find(({ file }) => file === name).values[0],
  );
  expect(await page.evaluate("import('/bundle.js').then(({ firstValues }) => firstValues())")).toEqual(want);
});
