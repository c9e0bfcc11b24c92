// Samples a NetCDF temperature field along a flight from London to New York: `npx tsx examples/netcdf-track.ts`.
import { readFileSync } from 'node:fs';
import { openNetCDF } from 'fast-interp/netcdf';
import { NetCDFReader } from 'netcdfjs';

const file = new NetCDFReader(readFileSync(new URL('data/temperature.nc', import.meta.url)));
const temperature = await openNetCDF(file, 'temperature');

const shares = Array.from({ length: 9 }, (_, stop) => stop / 8);
const hours = shares.map((share) => 9 + 8 * share);
const times = hours.map((hour) => new Date(Date.UTC(2024, 0, 1, hour)));
const pressures = shares.map((share) => Math.max(250, 1000 - 5000 * Math.min(share, 1 - share)));
const latitudes = shares.map((share) => 51.5 - 11 * share + 24 * share * (1 - share));
const longitudes = shares.map((share) => -0.5 - 73 * share);

// The file's levels are uneven, its latitudes descend, and its longitudes run from 0 to 345. None of that matters here.
const kelvins = await temperature.sample([times, pressures, latitudes, longitudes], { outside: 'throw' });

console.log(['hour', 'hPa', 'lat', 'lon', 'K'].map((title) => title.padStart(9)).join(''));
for (const [stop, kelvin] of kelvins.entries()) {
  const row = [hours[stop], pressures[stop], latitudes[stop], longitudes[stop], kelvin];
  console.log(row.map((value) => value.toFixed(3).padStart(9)).join(''));
}
