// The height of the EGM96 geoid above the WGS 84 ellipsoid: at a few places, then at a million.
import { interp2d } from 'fast-interp';
import { loadGeoid } from './load-data.js';

const PLACES: Readonly<Record<string, readonly [latitude: number, longitude: number]>> = {
  Greenwich: [51.4779, -0.0015],
  'Mount Everest': [27.9881, 86.925],
  'Statue of Liberty': [40.6892, -74.0445],
  'Sydney Opera House': [-33.8568, 151.2153],
  'Indian Ocean low': [4.7, 78.8],
};
const POINTS = 1_000_000;

const options = { k: 5, wrap: [null, 360], backend: 'wasm' } as const;
const geoid = interp2d([-90, -180], [90, 179.5], [0.5, 0.5], loadGeoid(), options);

console.log(`EGM96 geoid height, by ${geoid.kernel.name}`);
for (const [name, [latitude, longitude]] of Object.entries(PLACES)) {
  console.log(`  ${name.padEnd(20)}${geoid(latitude, longitude).toFixed(2).padStart(8)} m`);
}

const latitudes = Float64Array.from({ length: POINTS }, () => 180 * Math.random() - 90);
const longitudes = Float64Array.from({ length: POINTS }, () => 360 * Math.random() - 180);
const heights = new Float64Array(POINTS);
// The first runs also compile the kernel and start the workers.
const times = Array.from({ length: 10 }, () => {
  const start = performance.now();
  geoid(latitudes, longitudes, heights);
  return performance.now() - start;
});
const best = Math.min(...times);
const rate = `${(POINTS / best / 1000).toFixed(1)} million points a second`;
console.log(`A million random points on the SIMD path: ${best.toFixed(1)} ms, ${rate} (best of ${times.length})`);
