// Samples a GeoTIFF's heights along a route: `npx tsx examples/geotiff-route.ts`.
import { fileURLToPath } from 'node:url';
import { openGeoTIFF } from 'fast-interp/geotiff';
import { fromFile } from 'geotiff';

const file = await fromFile(fileURLToPath(new URL('data/terrain.tif', import.meta.url)));
const terrain = await openGeoTIFF(file);
const height = await terrain.load({ within: { y: [36.5, 36.7], x: [-84.4, -84.1] } });
await file.close();

const route = Array.from({ length: 9 }, (_, stop) => [36.7 - 0.025 * stop, -84.4 + 0.0375 * stop]);
console.log(['lat', 'lon', 'm'].map((title) => title.padStart(10)).join(''));
for (const [stop, metres] of height.atPoints(route).entries()) {
  console.log([...route[stop], metres].map((value) => value.toFixed(4).padStart(10)).join(''));
}
