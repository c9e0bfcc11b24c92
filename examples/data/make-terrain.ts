// Writes the terrain as a GeoTIFF: `npx tsx examples/data/make-terrain.ts`.
import { writeFileSync } from 'node:fs';
import { writeArrayBuffer } from 'geotiff';
import { loadTerrain } from '../load-data.js';

const { data, shape } = loadTerrain();
const [west, north, step] = [-84.41375, 36.73291666666667, 3 / 3600];

// The writer has no signed integers, and no height here is below the sea.
const file = await writeArrayBuffer(Uint16Array.from(data), {
  height: shape[0],
  width: shape[1],
  ModelPixelScale: [step, step, 0],
  ModelTiepoint: [0, 0, 0, west, north, 0],
  GTModelTypeGeoKey: 2,
  GTRasterTypeGeoKey: 1,
  GeographicTypeGeoKey: 4326,
});
writeFileSync(new URL('terrain.tif', import.meta.url), new Uint8Array(file));
