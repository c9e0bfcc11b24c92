// Samples a NetCDF temperature field along a flight from London to New York: `npx tsx examples/netcdf-track.ts`.
import { readFileSync } from 'node:fs';
import { interpn } from 'fast-interp';
import { NetCDFReader } from 'netcdfjs';

const file = new NetCDFReader(readFileSync(new URL('data/temperature.nc', import.meta.url)));

const read = (name: string): number[] => file.getDataVariable(name) as number[];

// The levels are uneven, the latitudes descend, and the longitudes run from 0 to 345.
const temperature = interpn([read('time'), read('level'), read('lat'), read('lon')], read('temperature'), {
  k: [1, 3, 3, 3],
  wrap: [null, null, null, 360],
  outside: 'throw',
});

const shares = Array.from({ length: 9 }, (_, stop) => stop / 8);
const hours = shares.map((share) => 9 + 8 * share);
const pressures = shares.map((share) => Math.max(250, 1000 - 5000 * Math.min(share, 1 - share)));
const latitudes = shares.map((share) => 51.5 - 11 * share + 24 * share * (1 - share));
const longitudes = shares.map((share) => -0.5 - 73 * share);

console.log(['hour', 'hPa', 'lat', 'lon', 'K'].map((title) => title.padStart(9)).join(''));
for (const [stop, kelvin] of temperature(hours, pressures, latitudes, longitudes).entries()) {
  const row = [hours[stop], pressures[stop], latitudes[stop], longitudes[stop], kelvin];
  console.log(row.map((value) => value.toFixed(3).padStart(9)).join(''));
}
