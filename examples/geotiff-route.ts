// Samples a GeoTIFF's heights along a route: `npx tsx examples/geotiff-route.ts`.
import { fileURLToPath } from 'node:url';
import { interp2d } from 'fast-interp';
import { fromFile } from 'geotiff';

const file = await fromFile(fileURLToPath(new URL('data/terrain.tif', import.meta.url)));
const image = await file.getImage();
const [west, south, east, north] = image.getBoundingBox();
const [dx, dy] = image.getResolution();

// The box bounds the pixels, and the nodes are their centres. Rows run from north to south, so dy is negative.
const height = interp2d(
  [north + dy / 2, west + dx / 2],
  [south - dy / 2, east - dx / 2],
  [dy, dx],
  await image.readRasters(),
  {
    wrap: [null, 360],
    noData: image.getGDALNoData(),
    outside: Number.NaN,
  },
);
await file.close();

const route = Array.from({ length: 9 }, (_, stop) => [36.7 - 0.025 * stop, -84.4 + 0.0375 * stop]);
console.log(['lat', 'lon', 'm'].map((title) => title.padStart(10)).join(''));
for (const [stop, metres] of height.atPoints(route).entries()) {
  console.log([...route[stop], metres].map((value) => value.toFixed(4).padStart(10)).join(''));
}
