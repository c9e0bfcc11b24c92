// Reprojecting the geoid with `warp` and proj4, beside GDAL and geowarp.
import { interp2d } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import proj4 from 'proj4';
import { loadGeoid } from '../../examples/load-data.js';
import { type Reprojection, reprojectWithGdal, reprojectWithGeowarp, type Timed } from '../peers/maps.js';
import { largestError } from '../problem.js';
import { type Match, printMatches, type Trial, trialOf } from './errors.js';

/** An equal-area raster of Europe. */
const RASTER = { projection: '+proj=laea +lat_0=52 +lon_0=10 +datum=WGS84', metres: 6e6, side: 1024 } as const;

export function reprojecting(): Promise<void> {
  const { projection, metres, side } = RASTER;
  const { data: values, shape } = loadGeoid();
  const f = interp2d([-90, -180], [90, 180], [0.5, 0.5], values, { periodic: [false, true] });
  const { inverse } = proj4('EPSG:4326', projection);
  const place = (row: number, column: number): [number, number] => {
    const [lon, lat] = inverse([((column + 0.5) / side - 0.5) * metres, (0.5 - (row + 0.5) / side) * metres]);
    return [lat, lon];
  };
  const errorOf = (results: ArrayLike<number>): number =>
    largestError(results, (pixel) => f(...place(Math.floor(pixel / side), pixel % side)));

  const out = new Float32Array(side ** 2);
  const ours = (tolerance?: number): Trial =>
    trialOf(() => warp(f, [side, side], place, { out, tolerance }), side ** 2, errorOf);
  const theirs = (reproject: ((problem: Reprojection) => Timed) | undefined): Trial | undefined =>
    reproject &&
    (async () => {
      const { results, seconds } = reproject({ values, shape, ...RASTER });
      return { nanoseconds: (1e9 * seconds) / side ** 2, error: errorOf(results) };
    });
  const over = (name: string, other: Trial | undefined): Match => ({
    name: `cubic, over ${name}`,
    limit: 10,
    trials: () => [ours(), other],
  });
  return printMatches('Reprojecting the geoid to 1024 x 1024, for each pixel. Errors are in metres', [
    over('the same with `tolerance: 0`', ours(0)),
    over("GDAL's cubic warp", theirs(reprojectWithGdal)),
    over("geowarp's bilinear", theirs(reprojectWithGeowarp)),
  ]);
}
