// Libraries that reproject a global grid: GDAL, and geowarp in JavaScript. d3 gives world maps.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import proj4 from 'proj4';
import { PYTHON_WITH_GDAL } from './gdal.js';
import { optional } from './npm.js';

/** A grid from latitude -90 and longitude -180 on, and a square raster about the origin of a projection. */
export interface Reprojection {
  readonly values: Float32Array;
  readonly shape: readonly number[];
  readonly projection: string;
  readonly metres: number;
  readonly side: number;
}

export interface Timed {
  readonly results: ArrayLike<number>;
  readonly seconds: number;
}

function runGdal(python: string, { values, ...request }: Reprojection): Timed {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const input = Buffer.concat([Buffer.from(`${JSON.stringify(request)}\n`), bytes]);
  const script = fileURLToPath(new URL('gdal_warp.py', import.meta.url));
  const { buffer } = Uint8Array.from(execFileSync(python, [script], { input, maxBuffer: 2 ** 26, stdio: 'pipe' }));
  return { seconds: new Float64Array(buffer, 0, 1)[0], results: new Float32Array(buffer, 8) };
}

export const reprojectWithGdal = PYTHON_WITH_GDAL === undefined ? undefined : runGdal.bind(undefined, PYTHON_WITH_GDAL);

const geowarp = optional<(options: object) => { data: ArrayLike<number>[] }>('geowarp');

/** Bilinear, as it has no cubic. */
export const reprojectWithGeowarp =
  geowarp &&
  (({ values, shape: [rows, columns], projection, metres, side }: Reprojection): Timed => {
    const half = 180 / columns;
    const northFirst = values.map((_, at) => values[(rows - 1 - Math.floor(at / columns)) * columns + (at % columns)]);
    const { forward, inverse } = proj4('EPSG:4326', projection);
    const start = performance.now();
    const { data } = geowarp({
      forward,
      inverse,
      in_data: [northFirst],
      in_bbox: [-180 - half, -90 - half, 180 - half, 90 + half],
      in_layout: '[band][row,column]',
      in_srs: 4326,
      in_height: rows,
      in_width: columns,
      out_array_types: ['Array', 'Float32Array'],
      out_bbox: [-metres / 2, -metres / 2, metres / 2, metres / 2],
      out_layout: '[band][row,column]',
      out_srs: projection,
      out_height: side,
      out_width: side,
      method: 'bilinear',
    });
    return { results: data[0], seconds: (performance.now() - start) / 1000 };
  });

export interface Projection {
  fitSize(size: [number, number], object: object): Projection;
  rotate(angles: [number, number]): Projection;
  invert(point: [number, number]): [number, number] | undefined;
}

export const PROJECTIONS = ['geoEqualEarth', 'geoNaturalEarth1', 'geoOrthographic', 'geoAzimuthalEqualArea'] as const;

export const d3 = optional<Record<(typeof PROJECTIONS)[number], () => Projection>>('d3-geo');
